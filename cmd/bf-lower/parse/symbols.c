/* The symbol table. Each name has a stack of meanings, and a scope pops what it pushed. */
#include "cmd/bf-lower/mistakes/mistakes.h"

void enter_scope(SbfParser *parser)
{
	parser->depth++;
}

bool leave_scope(SbfParser *parser)
{
	size_t count = parser->live.count;

	while (parser->live.count && LAST(parser->live)->depth == parser->depth) {
		SbfSymbol *ended = POP(parser->live);

		ended->has_ended = true;
		parser->names[ended->name].meaning = ended->hidden;
	}
	parser->depth--;
	return parser->live.count < count;
}

SbfSymbol *new_symbol(SbfParser *parser, const Word *name, SymbolKind kind, Keyword type)
{
	const char *spelling = word_text(parser->reader, name);

	if (name->spelling < RESERVED_COUNT) {
		diag_error(parser->diag, name->span,
		           "'%s' is a word of the language; choose another name", spelling);
		excuse_word(parser, name);
		return NULL;
	}
	if (!is_name(parser->reader, name)) {
		report_unfit_name(parser, name);
		return NULL;
	}
	SbfSymbol *symbol = ARENA_NEW(&parser->reader->arena, SbfSymbol);
	*symbol = (SbfSymbol){kind, name->name, spelling, name->span, type, .operand = NO_OPERAND};
	parser->names[name->spelling].latest = symbol;
	return symbol;
}

void note_declaration(Diag *diag, const SbfSymbol *symbol)
{
	diag_note(diag, symbol->span, "'%s' is declared here", symbol->spelling);
}

void bind_symbol(SbfParser *parser, SbfSymbol *symbol)
{
	SbfSymbol **meaning = &parser->names[symbol->name].meaning;

	if (*meaning && (*meaning)->depth == parser->depth) {
		if ((*meaning)->kind == SYMBOL_FUNCTION)
			diag_error(parser->diag, symbol->span,
			           "'%s' is already the name of a function", symbol->spelling);
		else
			diag_error(parser->diag, symbol->span,
			           "'%s' is already declared in this scope; to change it, write "
			           "'%s = ...' alone",
			           symbol->spelling, symbol->spelling);
		note_declaration(parser->diag, *meaning);
	}
	symbol->depth = parser->depth;
	symbol->hidden = *meaning;
	*meaning = symbol;
	PUSH(parser->live, symbol);
}
