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

#include "cmd/bf-gen/passes/passes.h"
#include "cmd/bf-gen/propagate/propagator.h"

/* Holding a result for longer than this many writes costs more travel than working it out again. */
enum { OLDEST_REUSED = 96 };

void write_out(Propagator *pass, Instruction instruction)
{
	Module *module = pass->module;
	Operand named[] = {instruction.to, instruction.a};

	instruction.range_a =
	    range_id(module, instruction.a, known_range(&pass->facts, instruction.a));
	instruction.range_b =
	    range_id(module, instruction.b, known_range(&pass->facts, instruction.b));
	emit_again(&pass->emitter, instruction);
	for (size_t i = 0; i < COUNT_OF(named); i++)
		if (named[i] < pass->old_variables)
			pass->stored[named[i]].fill = 0;
	if (is_bracket(instruction.op))
		pass->bracket_time = pass->facts.time;
	bool stops = instruction.op == OP_NOTE && module->kept.calls;
	if (is_bracket(instruction.op) || has_effect(instruction.op) || stops)
		pass->open_text = 0;
	if (is_bracket(instruction.op) || instruction.op == OP_CALL || stops)
		pass->last_barrier = pass->emitter.code.count;
}

void record_write(Propagator *pass, Operand variable, Range range, AvailableExpression definition)
{
	const Variable *target = variable_of(pass->module, variable);

	definition.wraps = !range_within(range, type_range(target->type));
	range = range_meet(wrap_range(range, target->type), target->range);
	note_write(&pass->facts, variable, range, definition);
	if (variable < pass->old_variables) {
		Stored *stored = &pass->stored[variable];

		stored->range = stored->seen ? range_hull(stored->range, range) : range;
		stored->seen = true;
	}
}

/* A variable that is written again is best left as it is, since it can then change in place. */
Operand resolve(Propagator *pass, Operand operand)
{
	if (!is_variable(operand))
		return operand;
	const Variable *variable = variable_of(pass->module, operand);
	Range range = known_range(&pass->facts, operand);
	if (!variable->is_array && is_exact(range))
		return constant_operand(pass->module, range.least);

	AvailableExpression copy = known_definition(&pass->facts, operand);
	if ((copy.op != OP_COPY && copy.op != OP_COPY_ITEMS) || copy.wraps ||
	    (operand < pass->old_variables && writes_of(&pass->def_use, operand).count > 1))
		return operand;
	if (!variable->is_array)
		narrow_range(&pass->facts, copy.a, range);
	return copy.a;
}

static uint32_t *holder_of(Propagator *pass, const Instruction *instruction)
{
	return map_slot(&pass->holders,
	                ((uint64_t)instruction->a << 32 | instruction->b) * 61 + instruction->op);
}

/* Whether the holder of an expression has all the bytes of it that `to` can take. */
static bool holds_enough(const Propagator *pass, AvailableExpression held, Operand holder,
                         Operand to)
{
	return !held.wraps || variable_of(pass->module, holder)->type.bytes >=
	                          variable_of(pass->module, to)->type.bytes;
}

/* Sums are cheap, but sharing them lets the loads that they index be seen to be the same. */
bool reuse_expression(Propagator *pass, Instruction *instruction)
{
	if (instruction->op == OP_COPY || is_comparison(instruction->op))
		return false;
	uint32_t *slot = holder_of(pass, instruction);
	Operand holder = *slot;
	AvailableExpression held = known_definition(&pass->facts, holder);

	if (held.op != instruction->op || held.a != instruction->a || held.b != instruction->b ||
	    age_of(&pass->facts, holder) > OLDEST_REUSED ||
	    !holds_enough(pass, held, holder, instruction->to)) {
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
 * 1" lets the loop test that very cell.
 */
static bool is_short_step(Propagator *pass, const Instruction *store)
{
	const Instruction *last = &LAST(pass->emitter.code);
	Range old = known_range(&pass->facts, store->to);
	const Variable *variable = variable_of(pass->module, store->to);

	if (store->op != OP_COPY || store->a >= FIRST_VARIABLE || !is_exact(old) ||
	    most_of(old) <= 0 || variable->type.bytes > 1 || is_exposed(variable) ||
	    pass->is_unrolling)
		return false;
	if (last->op == OP_WHILE && last->a == store->to)
		return most_of(old) == 1;
	return known_definition(&pass->facts, store->to).op == OP_COPY &&
	       age_of(&pass->facts, store->to) >= pass->facts.time - pass->bracket_time &&
	       llabs(most_of(old) - store->a) <= store->a + 2;
}

static void write_step(Propagator *pass, Instruction store)
{
	int64_t step = store.a - most_of(known_range(&pass->facts, store.to));

	if (step)
		write_out(pass, (Instruction){step < 0 ? OP_SUBTRACT : OP_ADD, store.to, store.to,
		                              (Operand)llabs(step), .place = store.place});
	record_write(pass, store.to, between(store.a, store.a),
	             (AvailableExpression){OP_COPY, store.a, .wraps = false});
}

/*
 * After a use of a[i + 1], reuse makes "t = i + 1;  ...  i = t" of a loop's step. That is put back
 * as "i = i + 1", which is cheaper, and which a cursor can follow.
 */
static void restore_step(Propagator *pass, Instruction *copy)
{
	if (copy->op != OP_COPY || !is_variable(copy->a) || copy->relocates)
		return;
	AvailableExpression sum = known_definition(&pass->facts, copy->a);

	if ((sum.op == OP_ADD || sum.op == OP_SUBTRACT) && sum.a == copy->to && sum.b == 1 &&
	    holds_enough(pass, sum, copy->a, copy->to)) {
		copy->op = sum.op;
		copy->a = sum.a;
		copy->b = sum.b;
	}
}

void fold_arithmetic(Propagator *pass, Instruction instruction)
{
	simplify(pass, &instruction);
	if (is_short_step(pass, &instruction)) {
		write_step(pass, instruction);
		return;
	}
	reuse_expression(pass, &instruction);
	restore_step(pass, &instruction);
	if (instruction.op == OP_COPY && instruction.a == instruction.to)
		return;
	write_out(pass, instruction);
	record_write(pass, instruction.to,
	             result_range(instruction.op, known_range(&pass->facts, instruction.a),
	                          known_range(&pass->facts, instruction.b)),
	             (AvailableExpression){instruction.relocates ? OP_NOTHING : instruction.op,
	                                   instruction.a, instruction.b, .wraps = false});
}

Operand fold_value(Propagator *pass, Opcode op, Operand a, Operand b)
{
	Range range = result_range(op, known_range(&pass->facts, a), known_range(&pass->facts, b));
	Operand value = new_bounded(pass->module, KIND_VALUE, range);

	fold_arithmetic(pass, (Instruction){op, value, a, b, .place = pass->emitter.place});
	return resolve(pass, value);
}

size_t fold_instruction(Propagator *pass, size_t at)
{
	const Module *module = pass->module;
	Instruction instruction = module->code.items[at];

	narrow_range(&pass->facts, instruction.a, range_of_a(module, &instruction));
	narrow_range(&pass->facts, instruction.b, range_of_b(module, &instruction));
	instruction.a = resolve(pass, instruction.a);
	instruction.b = resolve(pass, instruction.b);
	pass->emitter.place = instruction.place;
	if (is_bracket(instruction.op))
		at = fold_bracket(pass, instruction, at);
	else if (is_arithmetic(instruction.op))
		fold_arithmetic(pass, instruction);
	else
		fold_other(pass, instruction);
	return at;
}

static void shrink_ranges(Propagator *pass)
{
	for (Operand operand = FIRST_VARIABLE; operand < pass->old_variables; operand++) {
		Variable *variable = variable_of(pass->module, operand);
		Stored stored = pass->stored[operand];

		if (variable->kind == KIND_DECLARED)
			stored.range =
			    stored.seen ? range_hull(stored.range, between(0, 0)) : between(0, 0);
		if (!variable->observed && !variable->is_table &&
		    (stored.seen || variable->kind == KIND_DECLARED))
			variable->range = range_meet(stored.range, variable->range);
	}
}

void propagate(Module *module)
{
	Propagator pass = {module,
	                   {.module = module},
	                   find_def_use(module),
	                   module->variables.count,
	                   {.module = module},
	                   .stored = allocate(module->variables.count, sizeof(Stored))};

	for (size_t at = 0; at < module->code.count; at++) {
		at = fold_instruction(&pass, at);
		if (!pass.blocks.count)
			pass.facts.trail.count = 0;
	}
	shrink_ranges(&pass);
	release_def_use(&pass.def_use);
	replace_by_emitted(&pass.emitter);
	release_facts(&pass.facts);
	release(pass.stored);
	map_release(&pass.holders);
	release(pass.blocks.items);
}
