#include "cmd/bf-gen/analysis/def_use.h"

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

DefUse find_def_use(const Module *module)
{
	return (DefUse){module, tabulate(module, false), tabulate(module, true),
	                count_before(module, OP_CALL), count_before(module, OP_NOTE)};
}

void release_def_use(DefUse *def_use)
{
	release(def_use->mentions.starts);
	release(def_use->mentions.places);
	release(def_use->writes.starts);
	release(def_use->writes.places);
	release(def_use->calls);
	release(def_use->notes);
}

static Mentions look_up(MentionTable table, Operand operand)
{
	size_t row = is_variable(operand) ? operand : 0;

	return (Mentions){table.places + table.starts[row],
	                  table.starts[row + 1] - table.starts[row]};
}

Mentions mentions_of(const DefUse *def_use, Operand operand)
{
	return look_up(def_use->mentions, operand);
}

Mentions writes_of(const DefUse *def_use, Operand operand)
{
	return look_up(def_use->writes, operand);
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

bool stays_unchanged(const DefUse *def_use, Operand operand, size_t first, size_t end)
{
	if (!is_variable(operand) || first >= end)
		return true;
	const Variable *variable = variable_of(def_use->module, operand);

	return !is_mailbox(variable) &&
	       !(variable->shared && def_use->calls[first] != def_use->calls[end]) &&
	       !(variable->observed && def_use->notes[first] != def_use->notes[end]) &&
	       !mentions_within(writes_of(def_use, operand), first, end).count;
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
bool reaches_unchanged(const DefUse *def_use, Operand operand, size_t earlier, size_t later)
{
	const Module *module = def_use->module;
	size_t end = later;

	if (!dominates(module, earlier, later))
		return false;
	for (size_t at = later, levels = 0; (at = module->code.items[at].stretch) > earlier;) {
		if (++levels > FARTHEST_CLIMB)
			return !is_variable(operand);
		if (block_kind(module, at) == OP_LOOP)
			end = block_at(module, at).close;
	}
	return stays_unchanged(def_use, operand, earlier + 1, end);
}

const Instruction *sole_definition(const DefUse *def_use, Operand operand, size_t at)
{
	Mentions writes = writes_of(def_use, operand);

	if (writes.count != 1 || !reaches_unchanged(def_use, operand, writes.at[0], at))
		return NULL;
	return &def_use->module->code.items[writes.at[0]];
}

Range range_before(const DefUse *def_use, Operand operand, size_t at)
{
	const Module *module = def_use->module;
	Mentions writes = mentions_within(writes_of(def_use, operand), 0, at);

	if (writes.count) {
		size_t last = writes.at[writes.count - 1];
		const Instruction *write = &module->code.items[last];

		if (is_arithmetic(write->op) && reaches_unchanged(def_use, operand, last, at))
			return range_meet(wrap_range(exact_result(module, write),
			                             variable_of(module, operand)->type),
			                  operand_range(module, operand, 0));
	}
	return operand_range(module, operand, 0);
}
