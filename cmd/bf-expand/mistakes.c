/*
 * The language leaves a word that names nothing in the output, where its letters are comments and
 * its commands run. That allows prose, so a word draws a warning only when it looks like a slip.
 */
#include "cmd/bf-expand/mistakes.h"

#include "cmd/bf-expand/standard_library.h"
#include "cmd/bf-expand/structured/habits.h"
#include "common/base/unicode.h"
#include "common/frontend/dialect.h"

enum {
	BARE = 1,
	UNMATCHED = 2,
	MISSING = 4,
	EXTRA = 8,
	SUSPECT = 16 /* a bare word drew a warning */
};

/* Every bare word is compared with parameters, so with no more than this many. */
enum { NEAREST_PARAMETERS = 32 };

static bool first_time(Token *token, uint8_t kind)
{
	bool first = !(token->reported & kind);

	token->reported |= kind;
	return first;
}

static const char *spelling(TokenUse word)
{
	Span span = word.token->span;

	return written_name(
	    word.program,
	    names_find(&word.program->names, program_text(word.program, span), span.length));
}

static void note_definition(const MacroProgram *program, const Macro *macro)
{
	diag_note(program->diag, macro->span, "'%s' is defined here",
	          written_name(program, macro->name));
}

static bool warn_of_lookalike(TokenUse word)
{
	Span span = word.token->span;
	const char *text = program_text(word.program, span);

	for (uint32_t at = 0; at < span.length;) {
		Character character = utf8_decode(text + at, span.length - at);
		const Lookalike *lookalike =
		    character.length > 1 ? unicode_lookalike(character.code) : NULL;

		if (lookalike && *lookalike->ascii) {
			diag_warning(word.program->diag, (Span){span.start + at, character.length},
			             "'%.*s' (U+%04X %s) has no effect; type %s instead",
			             character.length, text + at, (unsigned)character.code,
			             lookalike->name, lookalike->ascii);
			diag_mend(word.program->diag, (Span){span.start + at, character.length},
			          "%s", lookalike->ascii);
			return true;
		}
		at += character.length;
	}
	return false;
}

static bool warn_of_glue(TokenUse word)
{
	Diag *diag = word.program->diag;

	if (word.token->value == NO_NAME)
		return false;
	diag_warning(diag, word.token->span,
	             "'%s' is one unknown name, so '%s' is not expanded in it", spelling(word),
	             written_name(word.program, word.token->value));
	diag_hint(diag, "put a space between a name and the commands beside it");
	return true;
}

static bool warn_of_literal(TokenUse word)
{
	const char *text = program_text(word.program, word.token->span);
	uint32_t length = word.token->span.length;

	if (text[0] != '"' && (text[0] != '\'' || length < 3 || text[length - 1] != '\''))
		return false;
	diag_warning(word.program->diag, word.token->span,
	             "quoted text means nothing here; pass the program through bf-text first");
	return true;
}

/* Short words of prose, such as "in" and "to", are one slip away from a name of one letter. */
static bool is_worth_suggesting(const Parameter *parameter)
{
	return parameter->name != NO_NAME && parameter->span.length > 1;
}

static bool warn_of_misspelt_parameter(TokenUse word)
{
	const MacroProgram *program = word.program;
	Nearest nearest = {.word = spelling(word)};
	unsigned offered = 0;

	for (const Macro *block = word.block; block->level && offered < NEAREST_PARAMETERS;
	     block = &program->macros.items[block->parent]) {
		const Parameter *parameters = &program->parameters.items[block->first_parameter];

		for (uint32_t i = 0; i < block->parameter_count && offered++ < NEAREST_PARAMETERS;
		     i++)
			if (is_worth_suggesting(&parameters[i]))
				nearest_offer(&nearest, written_name(program, parameters[i].name));
	}
	if (!nearest.best)
		return false;
	diag_warning(program->diag, word.token->span, "no parameter is named '%s'", nearest.word);
	diag_suggest(program->diag, &nearest);
	return true;
}

static void warn_of_bare_macro(TokenUse word)
{
	Diag *diag = word.program->diag;
	const char *name = spelling(word);

	diag_warning(diag, word.token->span, "the macro '%s' is not called: it needs parentheses",
	             name);
	explain_bare_count(diag, name);
}

bool check_bare_word(TokenUse word)
{
	if (!first_time(word.token, BARE))
		return word.token->reported & SUSPECT;
	if (word.token->kind == TOKEN_MACRO)
		warn_of_bare_macro(word);
	else if (!warn_of_lookalike(word) && !warn_of_literal(word) && !warn_of_glue(word) &&
	         !warn_of_misspelt_parameter(word))
		return false;
	diag_calls(word.program->diag, word.call);
	word.token->reported |= SUSPECT;
	return true;
}

void refuse_bare_macro(TokenUse word)
{
	const MacroProgram *program = word.program;

	diag_error(program->diag, word.token->span,
	           "the macro '%s' needs its parentheses: write %s()", spelling(word),
	           spelling(word));
	diag_mend(program->diag, word.token->span, "%s()", spelling(word));
	note_definition(program, &program->macros.items[word.token->value]);
	diag_calls(program->diag, word.call);
}

/* Points to a macro of that very name in another's body, or else to a visible one spelt alike. */
static void suggest_macro(TokenUse word)
{
	const MacroProgram *program = word.program;
	const Macro *macros = program->macros.items;
	Nearest nearest = {.word = spelling(word)};

	for (size_t i = TOP_LEVEL + 1; i < program->macros.count; i++) {
		if (written_name(program, macros[i].name) == nearest.word) {
			diag_note(program->diag, macros[i].span, "this '%s' holds only inside '%s'",
			          nearest.word,
			          written_name(program, macros[macros[i].parent].name));
			return;
		}
	}
	for (const Macro *block = word.block;; block = &macros[block->parent]) {
		for (uint32_t child = block->first_child; child; child = macros[child].next_sibling)
			nearest_offer(&nearest, written_name(program, macros[child].name));
		if (!block->level)
			break;
	}
	nearest_offer(&nearest, "debug");
	diag_suggest(program->diag, &nearest);
}

static void hint_at_structured(TokenUse word)
{
	MacroProgram *program = word.program;

	if (program->told_of_route || !program->diag->showing ||
	    !dialect_word_is_structured(spelling(word), word.token->span.length))
		return;
	program->told_of_route = true;
	dialect_explain(program->diag, DIALECT_STRUCTURED);
}

static void warn_of_unknown_macro(TokenUse word)
{
	Diag *diag = word.program->diag;

	if (!diag_warning(diag, word.token->span, "no macro is named '%s'", spelling(word)))
		return;
	if (!explain_large_count(diag, spelling(word)))
		suggest_macro(word);
}

void report_unmatched_call(TokenUse word)
{
	Diag *diag = word.program->diag;

	if (!first_time(word.token, UNMATCHED) ||
	    warn_of_missing_library(word.program, word.token->span, spelling(word)))
		return;
	if (!warn_of_lookalike(word) && !warn_of_literal(word) && !warn_of_glue(word))
		warn_of_unknown_macro(word);
	diag_calls(diag, word.call);
	hint_at_structured(word);
}

/* A library's call is right for its own macro, so the fault is with the one that replaced it. */
static bool blame_replacement(TokenUse open, const Macro *macro)
{
	Diag *diag = open.program->diag;

	if (!is_library_file(source_place(diag->source, open.token->span.start).line.file) ||
	    is_library_file(source_place(diag->source, macro->span.start).line.file))
		return false;
	diag_error(diag, macro->span,
	           "this '%s' replaces a macro that the library needs; give it another name",
	           written_name(open.program, macro->name));
	diag_calls(diag, open.call);
	return true;
}

static void report_missing_arguments(TokenUse open, Span site, const Macro *macro, uint32_t given)
{
	const MacroProgram *program = open.program;

	if (!first_time(open.token, MISSING) || blame_replacement(open, macro))
		return;
	if (!program->structured ||
	    !refuse_commas(program, (uint32_t)(open.token - program->tokens.items)))
		diag_error(program->diag, site,
		           "too few arguments: '%s' takes %lu and is given %lu",
		           written_name(program, macro->name),
		           (unsigned long)macro->parameter_count, (unsigned long)given);
	note_definition(program, macro);
	diag_calls(program->diag, open.call);
}

static void report_extra_arguments(TokenUse open, Span first_extra, const Macro *macro)
{
	const MacroProgram *program = open.program;
	bool takes_none = macro->parameter_count == 1 &&
	                  program->parameters.items[macro->first_parameter].name == NO_NAME;

	if (!first_time(open.token, EXTRA))
		return;
	unsigned long wanted = takes_none ? 0 : macro->parameter_count;
	if (program->structured)
		diag_error(program->diag, first_extra, "too many arguments: '%s' takes %lu",
		           written_name(program, macro->name), wanted);
	else
		diag_warning(program->diag, first_extra,
		             "too many arguments: '%s' takes %lu, and the rest are dropped",
		             written_name(program, macro->name), wanted);
	note_definition(program, macro);
	diag_calls(program->diag, open.call);
}

bool check_argument_count(TokenUse open, Span site, const Macro *macro)
{
	const Token *tokens = open.program->tokens.items, *at = open.token, *first_extra = NULL;
	uint32_t given = 0;

	for (; at->kind != TOKEN_CLOSE; at = &tokens[at->value])
		if (given++ == macro->parameter_count)
			first_extra = &tokens[at->value] > at + 1 ? at + 1 : at;
	if (macro->parameter_count == 1 && &tokens[open.token->value] > open.token + 1 &&
	    open.program->parameters.items[macro->first_parameter].name == NO_NAME)
		first_extra = open.token + 1;
	if (first_extra)
		report_extra_arguments(open, first_extra->span, macro);
	if (given < macro->parameter_count)
		report_missing_arguments(open, site, macro, given);
	return given >= macro->parameter_count;
}
