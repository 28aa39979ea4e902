/*
 * Finds how often a loop runs. Its test must do nothing but compare two operands: one that the loop
 * leaves alone and one that each trip changes once, unconditionally, by a constant. Both are known
 * at the start, so it is enough to try the test until it fails.
 */
#include "common/codegen/passes/facts.h"

typedef struct {
	size_t count;
	const Instruction *unconditional; /* the last one, if it is */
} Writes;

static Writes writes_in(const Program *program, Block loop, Operand operand)
{
	Writes writes = {0};
	size_t depth = 0;

	for (size_t at = loop.open + 1; is_variable(operand) && at < loop.close; at++) {
		const Instruction *instruction = &program->code.items[at];

		depth += opens_block(instruction->op);
		depth -= closes_block(instruction->op);
		if (instruction->to == operand)
			writes = (Writes){writes.count + 1,
			                  depth || at < loop.middle ? NULL : instruction};
	}
	return writes;
}

static bool is_step(const Instruction *step)
{
	return step && step->op >= OP_ADD && step->op <= OP_DIVIDE && step->a == step->to &&
	       !is_variable(step->b);
}

bool count_trips(const Program *program, Facts *facts, Block loop, Trips *trips)
{
	Instruction test = program->code.items[loop.middle];
	const Instruction *before = &program->code.items[loop.middle - 1];

	test.op = OP_UNEQUAL;
	if (loop.middle == loop.open + 2 && before->op >= OP_ADD && before->op <= OP_AT_LEAST &&
	    before->to == test.a && test.b == 0)
		test = *before;
	else if (loop.middle != loop.open + 1)
		return false;
	Fact a = fact_of(facts, test.a), b = fact_of(facts, test.b);
	if (!is_exact(a) || !is_exact(b))
		return false;
	Writes of_a = writes_in(program, loop, test.a), of_b = writes_in(program, loop, test.b);
	const Instruction *step = of_a.count ? of_a.unconditional : of_b.unconditional;
	if (of_a.count + of_b.count != 1 || !is_step(step))
		return false;

	uint8_t *value = of_a.count ? &a.least : &b.least;
	*trips = (Trips){step->to, 0, between(*value, *value), 0};
	for (; compute(test.op, a.least, b.least); *value = compute(step->op, *value, step->b)) {
		if (++trips->trips > UINT8_MAX)
			return false;
		trips->inside = either(trips->inside, between(*value, *value));
	}
	trips->final = *value;
	return true;
}
