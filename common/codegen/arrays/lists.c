/*
 * Loop idiom recognition. Many programs end by printing an array of bytes as numbers:
 *
 *	i = 0;  k times { t = a[i];  print t;  print ", ";  i += 1 }
 *
 * Each item would be carried home to be printed. If nothing needs the array afterwards, the loop
 * becomes one OP_PRINT_LIST, which prints each item where it lies, over those already printed.
 */
#include "common/codegen/analysis/survey.h"
#include "common/codegen/passes/passes.h"

enum { LONGEST_SEPARATOR = 2 };

/* The body of such a loop, in order. */
enum { COUNT, LOAD, PRINT, SEPARATE, STEP, PARTS };

/* False unless the body has just those instructions, beside notes and assumptions. */
static bool find_parts(const Module *module, Block loop, Instruction *parts[PARTS])
{
	static const Opcode wanted[PARTS] = {OP_SUBTRACT, OP_LOAD, OP_PRINT_NUMBER, OP_PRINT_TEXT,
	                                     OP_ADD};
	size_t found = 0;

	for (size_t at = loop.middle + 1; at < loop.close; at++) {
		Instruction *next = &module->code.items[at];

		if (next->op == OP_NOTE || next->op == OP_ASSUME)
			continue;
		if (found == PARTS || next->op != wanted[found])
			return false;
		parts[found++] = next;
	}
	return found == PARTS;
}

static bool changes_by_one(const Instruction *step, Operand variable)
{
	return step->to == variable && step->a == variable && step->b == 1;
}

/* The loop runs only once, so what is not named after it is dead. */
static bool dies_in(const Survey *survey, Operand variable, Block loop)
{
	Mentions mentions = mentions_of(survey, variable);

	return !is_exposed(variable_of(survey->module, variable)) &&
	       mentions.at[mentions.count - 1] < loop.close;
}

static bool prints_list(const Survey *survey, Block loop, Instruction *parts[PARTS])
{
	const Module *module = survey->module;
	const Instruction *test = &module->code.items[loop.middle];

	if (loop.middle != loop.open + 1 || test->b != 0 || !find_parts(module, loop, parts))
		return false;
	Operand counter = test->a, index = parts[LOAD]->b, item = parts[LOAD]->to;
	const Variable *array = variable_of(module, parts[LOAD]->a);

	return changes_by_one(parts[COUNT], counter) && changes_by_one(parts[STEP], index) &&
	       index != counter && item != counter && item != index && parts[PRINT]->a == item &&
	       parts[SEPARATE]->bytes.length <= LONGEST_SEPARATOR &&
	       range_within(range_before(survey, index, loop.open), between(0, 0)) &&
	       range_within(variable_of(module, counter)->range, between(0, UINT8_MAX)) &&
	       array->type.bytes == 1 && !array->type.is_signed && most_of(array->range) >= 10 &&
	       range_within(array->range, type_range(variable_of(module, item)->type)) &&
	       dies_in(survey, parts[LOAD]->a, loop) && dies_in(survey, counter, loop) &&
	       dies_in(survey, index, loop) && dies_in(survey, item, loop);
}

static void replace_loop(Module *module, Block loop, Instruction *parts[PARTS])
{
	Instruction *code = module->code.items;
	Instruction list = {OP_PRINT_LIST,
	                    0,
	                    parts[LOAD]->a,
	                    parts[COUNT]->to,
	                    .place = parts[PRINT]->place,
	                    .bytes = parts[SEPARATE]->bytes};

	for (size_t at = loop.open; at <= loop.close; at++)
		if (code[at].op != OP_NOTE)
			code[at].op = OP_NOTHING;
	*parts[PRINT] = list;
}

void recognize_lists(Module *module)
{
	Survey survey = survey_code(module);

	for (size_t at = 0; at < block_at(module, 0).close; at++) {
		Instruction *parts[PARTS];

		if (module->code.items[at].op != OP_LOOP)
			continue;
		Block loop = block_at(module, at);
		if (prints_list(&survey, loop, parts))
			replace_loop(module, loop, parts);
		at = loop.close;
	}
	release_survey(&survey);
	link_blocks(module);
}
