/* Symbols: what the parser knows of each binding that common/frontend/scopes.c has made. */
#include <assert.h>

#include "cmd/bf-lower/mistakes/mistakes.h"

SbfSymbol *new_symbol(SbfParser *parser, const Word *name, SymbolKind kind, const Type *type)
{
	const char *spelling = word_text(parser->reader, name);

	if (is_reserved(name->spelling)) {
		diag_error(parser->diag, name->span,
		           "'%s' is a word of the language; choose another name", spelling);
		excuse_word(parser, name);
		return NULL;
	}
	if (!is_name(parser->diag, name)) {
		report_unfit_name(parser, name);
		return NULL;
	}
	assert(name->binding && name->binding->word == name);
	SbfSymbol *symbol = ARENA_NEW(&parser->reader->arena, SbfSymbol);
	*symbol = (SbfSymbol){kind, name->binding, spelling, name->span, .type = type};
	parser->names[name->spelling].latest = symbol;
	return symbol;
}

void note_declaration(Diag *diag, const SbfSymbol *symbol)
{
	diag_note(diag, symbol->span, "'%s' is declared here", symbol->spelling);
}

void bind_symbol(SbfParser *parser, SbfSymbol *symbol)
{
	const Binding *twin = symbol->binding->twin;

	if (twin && parser->symbols[twin->number]) {
		if (twin->kind == BINDS_FUNCTION)
			diag_error(parser->diag, symbol->span,
			           "'%s' is already the name of a function", symbol->spelling);
		else if (twin->kind == BINDS_RECORD || twin->kind == BINDS_CONSTANT ||
		         symbol->kind > SYMBOL_COUNTER)
			diag_error(parser->diag, symbol->span,
			           "'%s' is already declared in this scope; choose another name",
			           symbol->spelling);
		else
			diag_error(parser->diag, symbol->span,
			           "'%s' is already declared in this scope; to change it, write "
			           "'%s = ...' alone",
			           symbol->spelling, symbol->spelling);
		note_declaration(parser->diag, parser->symbols[twin->number]);
	}
	parser->symbols[symbol->binding->number] = symbol;
}
