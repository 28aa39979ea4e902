/*
 * Constant and range propagation, copy propagation and common subexpressions, in one forward pass
 * that copies out simpler code:
 *
 *	n = 3;  t = x;  u = t / n;  v = x / 3	becomes    n = 3;  t = x;  u = x / 3;  v = u
 *
 * It leaves what has become useless to prune. At the end, each variable's own range shrinks to what
 * was stored in it, which gives the next run more to go on in loops and across calls.
 */
#include "common/codegen/fold/folder.h"
#include "common/codegen/passes/passes.h"

/* Holding a result for longer than this many writes costs more travel than working it out again. */
enum { OLDEST_REUSED = 96 };

void write_out(Folder *folder, Instruction instruction)
{
	Module *module = folder->module;
	Operand named[] = {instruction.to, instruction.a};

	instruction.range_a =
	    range_id(module, instruction.a, known_range(&folder->facts, instruction.a));
	instruction.range_b =
	    range_id(module, instruction.b, known_range(&folder->facts, instruction.b));
	emit_again(&folder->emitter, instruction);
	for (size_t i = 0; i < COUNT_OF(named); i++)
		if (named[i] < folder->old_variables)
			folder->stored[named[i]].fill = 0;
	bool stops = instruction.op == OP_NOTE && !module->options.traceable;
	if (is_bracket(instruction.op) || has_effect(instruction.op) || stops)
		folder->open_text = 0;
	if (is_bracket(instruction.op) || instruction.op == OP_CALL || stops)
		folder->last_barrier = folder->emitter.code.count;
}

void record_write(Folder *folder, Operand variable, Range range, Definition definition)
{
	const Variable *target = variable_of(folder->module, variable);

	definition.wraps = !range_within(range, type_range(target->type));
	range = range_meet(wrap_range(range, target->type), target->range);
	note_write(&folder->facts, variable, range, definition);
	if (variable < folder->old_variables) {
		Stored *stored = &folder->stored[variable];

		stored->range = stored->seen ? range_hull(stored->range, range) : range;
		stored->seen = true;
	}
}

/* A variable that is written again is best left as it is, since it can then change in place. */
Operand resolve(Folder *folder, Operand operand)
{
	if (!is_variable(operand))
		return operand;
	const Variable *variable = variable_of(folder->module, operand);
	Range range = known_range(&folder->facts, operand);
	if (!variable->is_array && is_exact(range))
		return constant_operand(folder->module, range.least);

	Definition copy = known_definition(&folder->facts, operand);
	if ((copy.op != OP_COPY && copy.op != OP_COPY_ITEMS) || copy.wraps ||
	    (operand < folder->old_variables && writes_of(&folder->survey, operand).count > 1))
		return operand;
	if (!variable->is_array)
		narrow_range(&folder->facts, copy.a, range);
	return copy.a;
}

static uint32_t *holder_of(Folder *folder, const Instruction *instruction)
{
	return map_slot(&folder->holders,
	                ((uint64_t)instruction->a << 32 | instruction->b) * 61 + instruction->op);
}

/* Sums are cheap, but sharing them lets the loads that they index be seen to be the same. */
bool reuse_expression(Folder *folder, Instruction *instruction)
{
	if (instruction->op == OP_COPY || is_comparison(instruction->op))
		return false;
	uint32_t *slot = holder_of(folder, instruction);
	Operand holder = *slot;
	Definition held = known_definition(&folder->facts, holder);
	NumberType mine = variable_of(folder->module, instruction->to)->type;

	if (held.op != instruction->op || held.a != instruction->a || held.b != instruction->b ||
	    age_of(&folder->facts, holder) > OLDEST_REUSED ||
	    (held.wraps && variable_of(folder->module, holder)->type.bytes < mine.bytes)) {
		*slot = instruction->to;
		return false;
	}
	instruction->op = OP_COPY;
	instruction->a = holder;
	instruction->b = 0;
	return true;
}

/* A flag that was just tested is 1, and "flag -= 1" lets the test be a plain loop on its cell. */
static bool lowers_tested_flag(Folder *folder, const Instruction *instruction)
{
	const Instruction *last = &LAST(folder->emitter.code);

	return instruction->op == OP_COPY && instruction->a == 0 && last->op == OP_WHILE &&
	       last->a == instruction->to &&
	       range_within(known_range(&folder->facts, last->a), between(1, 1));
}

void fold_arithmetic(Folder *folder, Instruction instruction)
{
	simplify(folder, &instruction);
	if (lowers_tested_flag(folder, &instruction))
		instruction = (Instruction){OP_SUBTRACT, instruction.to, instruction.to, 1,
		                            .place = instruction.place};
	reuse_expression(folder, &instruction);
	if (instruction.op == OP_COPY && instruction.a == instruction.to)
		return;
	write_out(folder, instruction);
	record_write(folder, instruction.to,
	             result_range(instruction.op, known_range(&folder->facts, instruction.a),
	                          known_range(&folder->facts, instruction.b)),
	             (Definition){instruction.relocates ? OP_NOTHING : instruction.op,
	                          instruction.a, instruction.b, .wraps = false});
}

Operand fold_value(Folder *folder, Opcode op, Operand a, Operand b)
{
	Range range =
	    result_range(op, known_range(&folder->facts, a), known_range(&folder->facts, b));
	Operand value = new_bounded(folder->module, KIND_VALUE, range);

	fold_arithmetic(folder, (Instruction){op, value, a, b, .place = folder->emitter.place});
	return resolve(folder, value);
}

static void shrink_ranges(Folder *folder)
{
	for (Operand operand = FIRST_VARIABLE; operand < folder->old_variables; operand++) {
		Variable *variable = variable_of(folder->module, operand);
		Stored stored = folder->stored[operand];

		if (variable->kind == KIND_DECLARED)
			stored.range =
			    stored.seen ? range_hull(stored.range, between(0, 0)) : between(0, 0);
		if (!variable->observed && (stored.seen || variable->kind == KIND_DECLARED))
			variable->range = range_meet(stored.range, variable->range);
	}
}

void fold(Module *module)
{
	Folder folder = {module,
	                 {.module = module},
	                 survey_code(module),
	                 module->variables.count,
	                 {.module = module},
	                 .stored = allocate(module->variables.count, sizeof(Stored))};

	for (size_t at = 0; at < module->code.count; at++) {
		Instruction instruction = module->code.items[at];

		narrow_range(&folder.facts, instruction.a, range_of_a(module, &instruction));
		narrow_range(&folder.facts, instruction.b, range_of_b(module, &instruction));
		instruction.a = resolve(&folder, instruction.a);
		instruction.b = resolve(&folder, instruction.b);
		folder.emitter.place = instruction.place;
		if (is_bracket(instruction.op))
			at = fold_bracket(&folder, instruction, at);
		else if (is_arithmetic(instruction.op))
			fold_arithmetic(&folder, instruction);
		else
			fold_other(&folder, instruction);
		if (!folder.blocks.count)
			folder.facts.trail.count = 0;
	}
	shrink_ranges(&folder);
	release_survey(&folder.survey);
	replace_by_emitted(&folder.emitter);
	release_facts(&folder.facts);
	release(folder.stored);
	map_release(&folder.holders);
	release(folder.blocks.items);
}
