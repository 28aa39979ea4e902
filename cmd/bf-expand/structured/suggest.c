/*
 * bf-lower reports the names that mean nothing, along with the program's other errors, but by then
 * macros and their parameters are gone. So the nearest of those is handed on with each such name.
 */
#include "cmd/bf-expand/structured/pieces.h"

/* Each search looks at all macros, and bf-lower shows only the first few messages. */
enum { MOST_SEARCHES = 2 * MAX_MESSAGES };

static const char *nearest_macro_word(const MacroProgram *program, Name name, const Macro *block)
{
	const Macro *macros = program->macros.items;
	Nearest nearest = {.word = names_text(&program->names, name)};

	for (;; block = &macros[block->parent]) {
		for (uint32_t child = block->first_child; child; child = macros[child].next_sibling)
			nearest_offer(&nearest, names_text(&program->names, macros[child].name));
		for (uint32_t i = 0; i < block->parameter_count; i++) {
			Name parameter = program->parameters.items[block->first_parameter + i].name;

			if (parameter != NO_NAME)
				nearest_offer(&nearest, names_text(&program->names, parameter));
		}
		if (!block->level)
			return nearest.best;
	}
}

void suggest_macros(PieceList *list)
{
	const MacroProgram *program = list->program;
	bool *settled = allocate(program->names.spellings.count, sizeof *settled);
	size_t searches = 0;

	list->suggestions = allocate(program->names.spellings.count, sizeof *list->suggestions);
	for (size_t i = 0; i < list->functions.count; i++)
		settled[list->functions.items[i]] = true;
	for (size_t i = 0; i < list->pieces.count && searches < MOST_SEARCHES; i++) {
		const ExpandedPiece *piece = &list->pieces.items[i];
		Name name = piece_token(list, piece)->value;

		if (!is_name_piece(list, piece) || piece->variable || name < KEYWORD_COUNT ||
		    settled[name])
			continue;
		list->suggestions[name] =
		    nearest_macro_word(program, name, piece->written_in->macro);
		settled[name] = true;
		searches++;
	}
	release(settled);
}
