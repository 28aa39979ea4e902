/*
 * Constant and range propagation, copy propagation and common subexpressions, in one forward pass
 * that copies out simpler code:
 *
 *	n = 3;  t = x;  u = t / n;  v = x / 3	becomes    n = 3;  t = x;  u = x / 3;  v = u
 *
 * It leaves what has become useless to prune. At the end, each variable's own range shrinks to what
 * was stored in it, which gives the next run more to go on in loops and across calls.
 */
#include <stdlib.h>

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
	if (is_bracket(instruction.op))
		folder->bracket_time = folder->facts.time;
	bool stops = instruction.op == OP_NOTE && !module->options.traceable;
	if (is_bracket(instruction.op) || has_effect(instruction.op) || stops)
		folder->open_text = 0;
	if (is_bracket(instruction.op) || instruction.op == OP_CALL || stops)
		folder->last_barrier = folder->emitter.code.count;
}

void record_write(Folder *folder, Operand variable, Range range, AvailableExpression definition)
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

	AvailableExpression copy = known_definition(&folder->facts, operand);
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

/* Whether the holder of an expression has all the bytes of it that `to` can take. */
static bool holds_enough(const Folder *folder, AvailableExpression held, Operand holder, Operand to)
{
	return !held.wraps || variable_of(folder->module, holder)->type.bytes >=
	                          variable_of(folder->module, to)->type.bytes;
}

/* Sums are cheap, but sharing them lets the loads that they index be seen to be the same. */
bool reuse_expression(Folder *folder, Instruction *instruction)
{
	if (instruction->op == OP_COPY || is_comparison(instruction->op))
		return false;
	uint32_t *slot = holder_of(folder, instruction);
	Operand holder = *slot;
	AvailableExpression held = known_definition(&folder->facts, holder);

	if (held.op != instruction->op || held.a != instruction->a || held.b != instruction->b ||
	    age_of(&folder->facts, holder) > OLDEST_REUSED ||
	    !holds_enough(folder, held, holder, instruction->to)) {
		*slot = instruction->to;
		return false;
	}
	instruction->op = OP_COPY;
	instruction->a = holder;
	instruction->b = 0;
	return true;
}

/*
 * Whether "x = constant" is better done as a step from the constant that x is known to hold. If
 * that was stored outside this block, x has it in its cell anyway. And if x is a loop's flag, "x -=
 * 1" lets the loop turn on that very cell.
 */
static bool is_short_step(Folder *folder, const Instruction *store)
{
	const Instruction *last = &LAST(folder->emitter.code);
	Range old = known_range(&folder->facts, store->to);
	const Variable *variable = variable_of(folder->module, store->to);

	if (store->op != OP_COPY || store->a >= FIRST_VARIABLE || !is_exact(old) ||
	    most_of(old) <= 0 || variable->type.bytes > 1 || is_exposed(variable) ||
	    folder->is_unrolling)
		return false;
	if (last->op == OP_WHILE && last->a == store->to)
		return most_of(old) == 1;
	return known_definition(&folder->facts, store->to).op == OP_COPY &&
	       age_of(&folder->facts, store->to) >= folder->facts.time - folder->bracket_time &&
	       llabs(most_of(old) - store->a) <= store->a + 2;
}

static void write_step(Folder *folder, Instruction store)
{
	int64_t step = store.a - most_of(known_range(&folder->facts, store.to));

	if (step)
		write_out(folder, (Instruction){step < 0 ? OP_SUBTRACT : OP_ADD, store.to, store.to,
		                                (Operand)llabs(step), .place = store.place});
	record_write(folder, store.to, between(store.a, store.a),
	             (AvailableExpression){OP_COPY, store.a, .wraps = false});
}

/*
 * After a use of a[i + 1], reuse makes "t = i + 1;  ...  i = t" of a loop's step. That is put back
 * as "i = i + 1", which is cheaper, and which a cursor can follow.
 */
static void restore_step(Folder *folder, Instruction *copy)
{
	if (copy->op != OP_COPY || !is_variable(copy->a) || copy->relocates)
		return;
	AvailableExpression sum = known_definition(&folder->facts, copy->a);

	if ((sum.op == OP_ADD || sum.op == OP_SUBTRACT) && sum.a == copy->to && sum.b == 1 &&
	    holds_enough(folder, sum, copy->a, copy->to)) {
		copy->op = sum.op;
		copy->a = sum.a;
		copy->b = sum.b;
	}
}

void fold_arithmetic(Folder *folder, Instruction instruction)
{
	simplify(folder, &instruction);
	if (is_short_step(folder, &instruction)) {
		write_step(folder, instruction);
		return;
	}
	reuse_expression(folder, &instruction);
	restore_step(folder, &instruction);
	if (instruction.op == OP_COPY && instruction.a == instruction.to)
		return;
	write_out(folder, instruction);
	record_write(folder, instruction.to,
	             result_range(instruction.op, known_range(&folder->facts, instruction.a),
	                          known_range(&folder->facts, instruction.b)),
	             (AvailableExpression){instruction.relocates ? OP_NOTHING : instruction.op,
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

size_t fold_instruction(Folder *folder, size_t at)
{
	const Module *module = folder->module;
	Instruction instruction = module->code.items[at];

	narrow_range(&folder->facts, instruction.a, range_of_a(module, &instruction));
	narrow_range(&folder->facts, instruction.b, range_of_b(module, &instruction));
	instruction.a = resolve(folder, instruction.a);
	instruction.b = resolve(folder, instruction.b);
	folder->emitter.place = instruction.place;
	if (is_bracket(instruction.op))
		at = fold_bracket(folder, instruction, at);
	else if (is_arithmetic(instruction.op))
		fold_arithmetic(folder, instruction);
	else
		fold_other(folder, instruction);
	return at;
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
		at = fold_instruction(&folder, at);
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
