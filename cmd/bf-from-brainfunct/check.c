/*
 * The language has two types, code and macros, and a parameter may hold either. So the expander
 * checks each use as it comes to it, when it also knows the chain of calls. The same check then
 * covers the code that was never expanded, as far as no parameter is involved.
 */
#include "cmd/bf-from-brainfunct/syntax.h"

static void explain_unknown(const SyntaxTree *program, const CodeItem *use)
{
	Nearest nearest = {.word = names_text(&program->names, use->name)};
	Span elsewhere = program->defined_at.items[use->name];

	if (elsewhere.length) {
		diag_note(program->diag, elsewhere,
		          "this definition holds only from its ';' to the end of its block");
		return;
	}
	for (const FunctSymbol *seen = use->scope; seen; seen = seen->previous)
		nearest_offer(&nearest, names_text(&program->names, seen->name));
	nearest_offer(&nearest, "zero");
	if (!nearest.best && use->arguments && !nearest.word[strspn(nearest.word, "0123456789")])
		diag_hint(program->diag, "did you mean '%sx'?", nearest.word);
	diag_suggest(program->diag, &nearest);
}

static void report_mismatch(const SyntaxTree *program, const CodeItem *use, unsigned long wanted)
{
	const char *name = names_text(&program->names, use->name), *plural = wanted == 1 ? "" : "s";

	if (!wanted)
		diag_error(program->diag, use->span,
		           "'%s' is code, not a macro, so it takes no arguments", name);
	else if (!use->arguments)
		diag_error(program->diag, use->span,
		           "'%s' is a macro, not code, so it needs %lu argument%s", name, wanted,
		           plural);
	else
		diag_error(program->diag, use->span, "'%s' takes %lu argument%s, not %lu", name,
		           wanted, plural, (unsigned long)use->argument_count);
}

void report_use(const SyntaxTree *program, CodeItem *use, const FunctSymbol *macro,
                const FunctArgument *passed, const Call *call)
{
	const char *name = names_text(&program->names, use->name);

	if (use->reported)
		return;
	use->reported = true;
	if (use->symbol)
		report_mismatch(program, use, macro ? macro->parameters : 0);
	else if (diag_error(program->diag, use->span, "unknown name '%s'", name))
		explain_unknown(program, use);
	if (passed)
		diag_note(program->diag, passed->span, "'%s' got its value here", name);
	else if (use->symbol && use->symbol->kind == SYMBOL_DEFINITION)
		diag_note(program->diag, use->symbol->span, "it is defined here");
	diag_calls(program->diag, call);
}

void check_remaining_uses(const SyntaxTree *program)
{
	for (size_t i = 0; i < program->uses.count; i++) {
		CodeItem *use = program->uses.items[i];
		const FunctSymbol *symbol = use->symbol;

		if (!symbol || (symbol->kind != SYMBOL_PARAMETER && !use->is_whole_argument &&
		                symbol->parameters != use->argument_count))
			report_use(program, use, symbol, NULL, NULL);
	}
}
