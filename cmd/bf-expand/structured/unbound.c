/*
 * Names that mean nothing are left for bf-lower, along with the program's other errors. But by then
 * macros and their parameters are gone, so a name that was meant as one of those is refused here.
 */
#include <stdio.h>

#include "cmd/bf-expand/mistakes.h"
#include "cmd/bf-expand/structured/pieces.h"
#include "common/frontend/habits.h"

/* Each search looks at all macros and variables, and only the first few messages are shown. */
enum { MOST_SEARCHES = 2 * MAX_MESSAGES };

static void offer_macro_words(const MacroProgram *program, const Macro *block, Nearest *nearest)
{
	const Macro *macros = program->macros.items;

	for (;; block = &macros[block->parent]) {
		for (uint32_t child = block->first_child; child; child = macros[child].next_sibling)
			nearest_offer(nearest, written_name(program, macros[child].name));
		for (uint32_t i = 0; i < block->parameter_count; i++) {
			Name parameter = program->parameters.items[block->first_parameter + i].name;

			if (parameter != NO_NAME)
				nearest_offer(nearest, written_name(program, parameter));
		}
		if (!block->level)
			return;
	}
}

/* bf-lower has more to say of "true", "count," and "count-1". */
static bool may_be_misspelt(const MacroProgram *program, const Word *word, const char *text)
{
	size_t first_part = strcspn(text, "-.?");

	return is_name(program->diag, word) &&
	       !find_habit(text, word->span.length, is_parentheses(word->next)) &&
	       (!text[first_part] || names_find(&program->names, text, first_part) == NO_NAME);
}

static void refuse_misspelling(const MacroProgram *program, const ExpandedPiece *piece,
                               const Word *word)
{
	Nearest nearest = {.word = written_name(program, word->name)};
	char stem[64];

	if (!may_be_misspelt(program, word, nearest.word))
		return;
	/* Of "qaud.x", the "qaud". */
	if (strchr(nearest.word, '.')) {
		snprintf(stem, sizeof stem, "%.*s", (int)strcspn(nearest.word, "."), nearest.word);
		nearest.word = stem;
	}
	offer_names_in_scope(&program->names, word, &nearest);
	const char *variable = nearest.best;
	offer_macro_words(program, piece->written_in->macro, &nearest);
	if (nearest.best == variable)
		return;
	report_misspelling(program->diag, word->span, nearest.word, nearest.best);
	diag_calls(program->diag, piece->call);
}

/* Where the top level has the word's name with another suffix; of length 0 if it does not. */
static Span foreign_definition(const PieceList *list, const Word *word, const char *name)
{
	const MacroProgram *program = list->program;
	const Macro *macros = program->macros.items;

	for (uint32_t child = macros[TOP_LEVEL].first_child; child;
	     child = macros[child].next_sibling)
		if (macros[child].name != word->name &&
		    written_name(program, macros[child].name) == name)
			return macros[child].span;
	for (size_t i = 0; i < list->pieces.count; i++) {
		const Binding *binding = binding_of(&list->words[i]);

		if (binding && !binding->scope && binding->kind != BINDS_FIELD &&
		    binding->word->name != word->name &&
		    written_name(program, binding->word->name) == name)
			return binding->word->span;
	}
	return (Span){0, 0};
}

static bool refuse_foreign_name(const PieceList *list, const ExpandedPiece *piece, const Word *word)
{
	const char *name = written_name(list->program, word->name);
	Span definition = foreign_definition(list, word, name);
	Diag *diag = list->program->diag;

	if (!definition.length)
		return false;
	if (*name == '_')
		diag_error(diag, word->span,
		           "'%s' starts with '_', so it is private to its own file", name);
	else
		diag_error(diag, word->span,
		           "'%s' belongs to a file that this one does not import; move it to a "
		           "file that both import",
		           name);
	diag_calls(diag, piece->call);
	diag_note(diag, definition, "'%s' is defined here", name);
	return true;
}

void refuse_unbound_names(const PieceList *list)
{
	MacroProgram *program = list->program;
	bool *is_settled = allocate(program->names.spellings.count, sizeof *is_settled);
	size_t searches = 0;

	for (size_t i = 0; i < list->pieces.count; i++)
		if (binding_of(&list->words[i]))
			is_settled[list->words[i].name] = true;
	for (size_t i = 0; i < list->pieces.count; i++) {
		const ExpandedPiece *piece = &list->pieces.items[i];
		const Word *word = &list->words[i];
		Token *token = piece_token(list, piece);

		if (!is_name_piece(list, piece) ||
		    (word->binding && word->binding->kind != BINDS_FUNCTION))
			continue;
		if (token->kind == TOKEN_MACRO)
			refuse_bare_macro((TokenUse){program, token, NULL, piece->call});
		else if (word->spelling >= KEYWORD_COUNT && !is_settled[word->name] &&
		         searches++ < MOST_SEARCHES && !refuse_foreign_name(list, piece, word))
			refuse_misspelling(program, piece, word);
		is_settled[word->name] = true;
	}
	release(is_settled);
}
