#include "common/codegen/analysis/survey.h"

/* Questions give up, with the safe answer, rather than climb out of more blocks than this. */
enum { FARTHEST_CLIMB = 64 };

/* Gives the distinct variables that an instruction names. */
static size_t variables_of(const Instruction *instruction, bool only_written, Operand found[3])
{
	Operand to = instruction->to, a = instruction->a, b = instruction->b;
	size_t count = 0;

	if (is_variable(to))
		found[count++] = to;
	if (!only_written && is_variable(a) && a != to)
		found[count++] = a;
	if (!only_written && is_variable(b) && b != to && b != a)
		found[count++] = b;
	return count;
}

static MentionTable tabulate(const Module *module, bool only_written)
{
	size_t variables = module->variables.count;
	uint32_t *starts = allocate(variables + 1, sizeof *starts);
	Operand found[3];

	for (size_t at = 0; at < module->code.count; at++)
		for (size_t i = variables_of(&module->code.items[at], only_written, found); i--;)
			starts[found[i]]++;
	for (size_t variable = 0; variable < variables; variable++)
		starts[variable + 1] += starts[variable];
	uint32_t *places = allocate(starts[variables] + 1, sizeof *places);
	for (size_t at = module->code.count; at--;)
		for (size_t i = variables_of(&module->code.items[at], only_written, found); i--;)
			places[--starts[found[i]]] = (uint32_t)at;
	return (MentionTable){starts, places};
}

static uint32_t *count_before(const Module *module, Opcode op)
{
	uint32_t *counts = allocate(module->code.count + 1, sizeof *counts);

	for (size_t at = 0; at < module->code.count; at++)
		counts[at + 1] = counts[at] + (module->code.items[at].op == op);
	return counts;
}

Survey survey_code(const Module *module)
{
	return (Survey){module, tabulate(module, false), tabulate(module, true),
	                count_before(module, OP_CALL), count_before(module, OP_NOTE)};
}

void release_survey(Survey *survey)
{
	release(survey->mentions.starts);
	release(survey->mentions.places);
	release(survey->writes.starts);
	release(survey->writes.places);
	release(survey->calls);
	release(survey->notes);
}

static Mentions look_up(MentionTable table, Operand operand)
{
	size_t row = is_variable(operand) ? operand : 0;

	return (Mentions){table.places + table.starts[row],
	                  table.starts[row + 1] - table.starts[row]};
}

Mentions mentions_of(const Survey *survey, Operand operand)
{
	return look_up(survey->mentions, operand);
}

Mentions writes_of(const Survey *survey, Operand operand)
{
	return look_up(survey->writes, operand);
}

static size_t count_below(Mentions mentions, size_t end)
{
	return end ? count_up_to(mentions.at, mentions.count, sizeof *mentions.at, (Offset)end - 1)
	           : 0;
}

Mentions mentions_within(Mentions mentions, size_t first, size_t end)
{
	size_t skipped = count_below(mentions, first), below = count_below(mentions, end);

	return (Mentions){mentions.at + skipped, below > skipped ? below - skipped : 0};
}

bool stays_unchanged(const Survey *survey, Operand operand, size_t first, size_t end)
{
	if (!is_variable(operand) || first >= end)
		return true;
	const Variable *variable = variable_of(survey->module, operand);

	return !is_mailbox(variable) &&
	       !(variable->shared && survey->calls[first] != survey->calls[end]) &&
	       !(variable->observed && survey->notes[first] != survey->notes[end]) &&
	       !mentions_within(writes_of(survey, operand), first, end).count;
}

size_t stretch_end(const Module *module, size_t bracket)
{
	Block block = block_at(module, bracket);

	return bracket == block.middle ? block.close : block.middle;
}

bool dominates(const Module *module, size_t earlier, size_t later)
{
	return earlier < later && later <= stretch_end(module, module->code.items[earlier].stretch);
}

size_t statement_end(const Module *module, size_t stretch, size_t at, int64_t *climbed)
{
	const Instruction *code = module->code.items;

	for (size_t levels = 0; code[at].stretch != stretch; at = code[at].stretch) {
		if (climbed)
			++*climbed;
		else if (++levels > FARTHEST_CLIMB)
			return stretch_end(module, stretch) - 1;
	}
	return is_bracket(code[at].op) ? block_at(module, at).close : at;
}

size_t loop_around(const Module *module, size_t at)
{
	for (size_t levels = 0; levels < FARTHEST_CLIMB; levels++) {
		at = module->code.items[at].stretch;
		if (block_kind(module, at) == OP_FUNCTION)
			break;
		if (block_kind(module, at) == OP_LOOP)
			return block_at(module, at).open;
	}
	return 0;
}

/* If `later` is in a loop that `earlier` is not in, the whole of that loop may come in between. */
bool reaches_unchanged(const Survey *survey, Operand operand, size_t earlier, size_t later)
{
	const Module *module = survey->module;
	size_t end = later;

	if (!dominates(module, earlier, later))
		return false;
	for (size_t at = later, levels = 0; (at = module->code.items[at].stretch) > earlier;) {
		if (++levels > FARTHEST_CLIMB)
			return !is_variable(operand);
		if (block_kind(module, at) == OP_LOOP)
			end = block_at(module, at).close;
	}
	return stays_unchanged(survey, operand, earlier + 1, end);
}

const Instruction *sole_definition(const Survey *survey, Operand operand, size_t at)
{
	Mentions writes = writes_of(survey, operand);

	if (writes.count != 1 || !reaches_unchanged(survey, operand, writes.at[0], at))
		return NULL;
	return &survey->module->code.items[writes.at[0]];
}

Range range_before(const Survey *survey, Operand operand, size_t at)
{
	const Module *module = survey->module;
	Mentions writes = mentions_within(writes_of(survey, operand), 0, at);

	if (writes.count) {
		size_t last = writes.at[writes.count - 1];
		const Instruction *write = &module->code.items[last];

		if (is_arithmetic(write->op) && reaches_unchanged(survey, operand, last, at))
			return range_meet(wrap_range(exact_result(module, write),
			                             variable_of(module, operand)->type),
			                  operand_range(module, operand, 0));
	}
	return operand_range(module, operand, 0);
}
