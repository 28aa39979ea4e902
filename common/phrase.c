/* Prints every byte from one cell, with a neighbour as the scratch cell for large changes. */
#include "common/phrase.h"

#include "common/constant.h"

static bool is_usable(const Phrase *phrase, size_t cell)
{
	return cell < phrase->width &&
	       (phrase->cells[cell].content.known || phrase->cells[cell].leave != LEAVE_AS_FOUND);
}

PhraseResult phrase_emit(const Phrase *phrase, Buffer *code)
{
	Constants constants = {.cell_bits = phrase->cell_bits, .step_weight = phrase->step_weight};
	Pen pen = {code, phrase->cell_bits, (int64_t)phrase->start, {0, 0}};
	PhraseResult result = {0};
	size_t cell = 0;

	for (size_t i = 0; i < phrase->width; i++)
		result.cells[i] = phrase->cells[i].content;
	while (!is_usable(phrase, cell))
		cell++;
	for (size_t i = 0; i < phrase->length; i++) {
		ConstantGoal goal = {true, (unsigned char)phrase->bytes[i], result.cells[cell],
		                     .start = pen.at - (int64_t)cell};

		if (is_usable(phrase, cell + 1)) {
			goal.scratch_at = 1;
			goal.scratch = result.cells[cell + 1];
		}
		Constant constant = constant_emit(&constants, &goal, code);
		if (constant.uses_scratch)
			result.cells[cell + 1] = known_content(0);
		result.cells[cell] = known_content(goal.amount);
		pen.cost.size += constant.cost.size;
		pen.cost.steps += constant.cost.steps;
		pen.at = (int64_t)cell;
		pen_print(&pen);
	}
	for (size_t i = phrase->width; i--;) {
		PhraseCell rule = phrase->cells[i];
		uint32_t wanted = rule.leave == LEAVE_ZERO ? 0 : rule.content.value;

		if (rule.leave == LEAVE_ANYTHING || !is_usable(phrase, i) ||
		    (result.cells[i].known && result.cells[i].value == wanted))
			continue;
		pen_move(&pen, (int64_t)i);
		pen_set(&pen, result.cells[i], wanted, phrase->step_weight);
		result.cells[i] = known_content(wanted);
	}
	if (!phrase->ends_anywhere)
		pen_move(&pen, (int64_t)phrase->end);
	constants_release(&constants);
	result.cost = pen.cost;
	result.end = (size_t)pen.at;
	return result;
}

Cost phrase_emit_program(const Phrase *phrase, Buffer *code)
{
	Phrase windowed = *phrase;

	windowed.width = 2;
	windowed.start = 0;
	windowed.ends_anywhere = true;
	windowed.cells[0] = windowed.cells[1] = (PhraseCell){known_content(0), LEAVE_ANYTHING};
	return phrase_emit(&windowed, code).cost;
}
