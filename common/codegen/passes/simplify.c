/*
 * Arithmetic on ranges, and the identities that they allow. Afterwards a constant is always the
 * second operand of a sum, product or comparison, and only a product has one variable as both.
 */
#include "common/codegen/passes/facts.h"

Opcode opposite_of(Opcode comparison)
{
	static const Opcode opposites[] = {[OP_EQUAL] = OP_UNEQUAL,
	                                   [OP_UNEQUAL] = OP_EQUAL,
	                                   [OP_LESS] = OP_AT_LEAST,
	                                   [OP_AT_LEAST] = OP_LESS};

	return opposites[comparison];
}

/* A range survives only if both of its ends wrap equally often. */
static Fact wrapped(unsigned least, unsigned most)
{
	return least >> 8 == most >> 8 ? between(least, most) : ANY_VALUE;
}

static Fact comparison_of(Opcode op, Fact a, Fact b)
{
	bool apart = a.most < b.least || b.most < a.least;
	bool decided = op <= OP_UNEQUAL ? apart : a.most < b.least || a.least >= b.most;
	unsigned outcome = compute(op, a.least, b.least);

	return decided ? between(outcome, outcome) : between(0, 1);
}

Fact result_of(Opcode op, Fact a, Fact b)
{
	if (is_exact(a) && is_exact(b))
		return between(compute(op, a.least, b.least), compute(op, a.least, b.least));
	switch (op) {
	case OP_COPY:
		return a;
	case OP_ADD:
		return wrapped((unsigned)a.least + b.least, (unsigned)a.most + b.most);
	case OP_SUBTRACT:
		return wrapped(256U + a.least - b.most, 256U + a.most - b.least);
	case OP_MULTIPLY:
		return wrapped((unsigned)a.least * b.least, (unsigned)a.most * b.most);
	case OP_DIVIDE:
		return b.least ? between(a.least / b.most, a.most / b.least)
		               : between(0, b.most ? a.most : 0);
	case OP_REMAINDER:
		return between(0, b.least && b.most <= a.most ? b.most - 1U : a.most);
	default:
		return comparison_of(op, a, b);
	}
}

static void become(Instruction *instruction, Opcode op, Operand a, Operand b)
{
	instruction->op = op;
	instruction->a = a;
	instruction->b = b;
}

static void put_constant_second(Instruction *instruction)
{
	Opcode op = instruction->op;
	Operand a = instruction->a, b = instruction->b;

	if (is_variable(a) || !is_variable(b))
		return;
	if (op == OP_ADD || op == OP_MULTIPLY || op == OP_EQUAL || op == OP_UNEQUAL)
		become(instruction, op, b, a);
	else if ((op == OP_LESS || op == OP_AT_LEAST) && a < UINT8_MAX)
		become(instruction, opposite_of(op), b, a + 1);
}

static void simplify_twins(Instruction *instruction)
{
	Opcode op = instruction->op;

	if (op == OP_ADD)
		become(instruction, OP_MULTIPLY, instruction->a, 2);
	else if (op == OP_DIVIDE)
		become(instruction, OP_UNEQUAL, instruction->a, 0);
	else if (op != OP_MULTIPLY)
		become(instruction, OP_COPY, compute(op, 1, 1), 0);
}

/* A bound that cuts one value off a range is a test for that value. */
static void simplify_bound(Instruction *instruction, Fact a)
{
	Opcode op = instruction->op;

	if (instruction->b == a.least + 1U)
		become(instruction, op == OP_LESS ? OP_EQUAL : OP_UNEQUAL, instruction->a, a.least);
	else if (instruction->b == a.most)
		become(instruction, op == OP_LESS ? OP_UNEQUAL : OP_EQUAL, instruction->a, a.most);
}

static void simplify_by_constant(Instruction *instruction, Fact range)
{
	Opcode op = instruction->op;
	Operand a = instruction->a, b = instruction->b;

	if (op == OP_SUBTRACT)
		become(instruction, OP_ADD, a, (uint8_t)-b);
	else if (op == OP_DIVIDE && b > 1 && range.most < 2 * b)
		become(instruction, OP_AT_LEAST, a, b);
	if (((op == OP_ADD || op == OP_SUBTRACT || op == OP_REMAINDER) && b == 0) ||
	    ((op == OP_MULTIPLY || op == OP_DIVIDE) && b == 1))
		become(instruction, OP_COPY, a, 0);
	if (instruction->op == OP_LESS || instruction->op == OP_AT_LEAST)
		simplify_bound(instruction, range);
	if (range.most != 1)
		return;
	if ((instruction->op == OP_EQUAL || instruction->op == OP_UNEQUAL) && instruction->b == 1)
		become(instruction, opposite_of(instruction->op), a, 0);
	if (instruction->op == OP_UNEQUAL && instruction->b == 0)
		become(instruction, OP_COPY, a, 0);
}

void simplify(Facts *facts, Instruction *instruction)
{
	Fact a = fact_of(facts, instruction->a), b = fact_of(facts, instruction->b);
	Fact result = result_of(instruction->op, a, b);

	if (is_exact(result)) {
		become(instruction, OP_COPY, result.least, 0);
		return;
	}
	if (instruction->op == OP_REMAINDER && a.most < b.least)
		become(instruction, OP_COPY, instruction->a, 0);
	if (instruction->a == instruction->b)
		simplify_twins(instruction);
	put_constant_second(instruction);
	if (is_variable(instruction->a) && !is_variable(instruction->b))
		simplify_by_constant(instruction, fact_of(facts, instruction->a));
}
