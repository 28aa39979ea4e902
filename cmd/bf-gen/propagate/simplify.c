/*
 * Algebraic simplification, by the ranges of the operands and by how they were made:
 *
 *	t = x + 1;  u = t - 3      becomes   u = x - 2
 *	t = x - y;  u = t < 0      becomes   u = x < y
 *	u = x & 15                 becomes   u = x % 16
 *	u = x % 10, x from -1 up   becomes   t = x + 10;  u = t % 10
 *
 * Afterwards a constant is the second operand wherever it can be, and is not negative in a sum.
 */
#include "cmd/bf-gen/propagate/propagator.h"

static void become(Instruction *instruction, Opcode op, Operand a, Operand b)
{
	instruction->op = op;
	instruction->a = a;
	instruction->b = b;
}

static Operand constant(Propagator *pass, Integer value)
{
	return constant_operand(pass->module, value);
}

static Range range_of(Propagator *pass, Operand operand)
{
	return known_range(&pass->facts, operand);
}

/* One that gave exactly the operand's value. */
static AvailableExpression exact_definition(Propagator *pass, Operand operand)
{
	AvailableExpression definition = known_definition(&pass->facts, operand);

	return definition.wraps ? (AvailableExpression){.op = OP_NOTHING} : definition;
}

/* Whether "a op b" adds a constant to a, and which. */
static bool adds_constant(Propagator *pass, Opcode op, Operand b, Integer *amount)
{
	if ((op != OP_ADD && op != OP_SUBTRACT) || is_variable(b))
		return false;
	*amount = compute(op, integer_of(0), constant_integer(pass->module, b));
	return true;
}

static void put_constant_second(Propagator *pass, Instruction *instruction)
{
	Opcode op = instruction->op;
	Operand a = instruction->a, b = instruction->b;

	if (is_variable(a) || !is_variable(b))
		return;
	if (op == OP_LESS || op == OP_AT_LEAST)
		become(
		    instruction, opposite_of(op), b,
		    constant(pass, integer_add(constant_integer(pass->module, a), integer_of(1))));
	else if (has_trait(op, TRAIT_COMMUTATIVE))
		become(instruction, op, b, a);
}

static void simplify_twins(Propagator *pass, Instruction *instruction)
{
	Opcode op = instruction->op;
	Operand a = instruction->a;

	if (op == OP_ADD)
		become(instruction, OP_MULTIPLY, a, 2);
	else if (op == OP_DIVIDE)
		become(instruction, OP_UNEQUAL, a, 0);
	else if (op == OP_AND || op == OP_OR)
		become(instruction, OP_COPY, a, 0);
	else if (op != OP_MULTIPLY && op != OP_SHIFT_LEFT && op != OP_SHIFT_RIGHT)
		become(instruction, OP_COPY,
		       constant(pass, compute(op, integer_of(1), integer_of(1))), 0);
}

static void simplify_sum(Propagator *pass, Instruction *instruction, Integer amount)
{
	AvailableExpression inner = exact_definition(pass, instruction->a);
	NumberType type = variable_of(pass->module, instruction->to)->type;
	Operand a = instruction->a;
	Integer earlier;

	if (a != instruction->to && adds_constant(pass, inner.op, inner.b, &earlier)) {
		a = inner.a;
		amount = integer_add(amount, earlier);
	}
	bool subtracts = integer_is_negative(amount);
	bool wraps = !range_within(result_range(OP_ADD, range_of(pass, a), exactly(amount)),
	                           type_range(type));
	amount = subtracts ? integer_subtract(integer_of(0), amount) : amount;
	if (wraps)
		amount = wrap_integer(amount, (NumberType){type.bytes, false});
	if (integer_equal(amount, integer_of(0)))
		become(instruction, OP_COPY, a, 0);
	else
		become(instruction, subtracts ? OP_SUBTRACT : OP_ADD, a, constant(pass, amount));
}

/* Shifts and masks are products, quotients and remainders. */
static void simplify_bits(Propagator *pass, Instruction *instruction, Integer b)
{
	Opcode op = instruction->op;
	Operand a = instruction->a;
	int count = (uint8_t)b.low < 8 * WIDEST_NUMBER ? (uint8_t)b.low : 8 * WIDEST_NUMBER;
	Integer next = integer_add(b, integer_of(1));

	if (op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT)
		become(instruction, op == OP_SHIFT_LEFT ? OP_MULTIPLY : OP_DIVIDE, a,
		       constant(pass, integer_shift(integer_of(1), count)));
	else if (op == OP_AND && power_of_two(next) >= 0)
		become(instruction, OP_REMAINDER, a, constant(pass, next));
	else if (instruction->b == 0 || (op == OP_AND && integer_equal(next, integer_of(0))))
		become(instruction, OP_COPY, a, 0);
}

/* Adding a multiple of the divisor makes the dividend positive, which spares all work on signs. */
static void lift_dividend(Propagator *pass, Instruction *instruction, Integer divisor)
{
	Range range = range_of(pass, instruction->a);
	Integer times = integer_subtract(integer_of(0), compute(OP_DIVIDE, range.least, divisor));
	Integer lift = integer_multiply(times, divisor);

	if (type_for(result_range(OP_ADD, range, exactly(lift))).bytes > type_for(range).bytes)
		return;
	instruction->a = fold_value(pass, OP_ADD, instruction->a, constant(pass, lift));
	if (instruction->op != OP_DIVIDE)
		return;
	Operand excess = constant(pass, times);
	become(instruction, OP_SUBTRACT,
	       fold_value(pass, OP_DIVIDE, instruction->a, instruction->b), excess);
}

static void simplify_division(Propagator *pass, Instruction *instruction, Integer divisor)
{
	Range a = range_of(pass, instruction->a);
	Range quotient = result_range(OP_DIVIDE, a, exactly(divisor));
	bool divides = instruction->op == OP_DIVIDE;

	if (divides ? instruction->b == 1 : is_exact(quotient) && !most_of(quotient))
		become(instruction, OP_COPY, instruction->a, 0);
	else if (integer_is_negative(divisor) || instruction->b == 0)
		return;
	else if (divides && range_within(quotient, between(0, 1)) && power_of_two(divisor) < 8)
		become(instruction, OP_AT_LEAST, instruction->a, instruction->b);
	else if (may_be_negative(a) && power_of_two(divisor) < 0)
		lift_dividend(pass, instruction, divisor);
}

static bool is_only_read_once(Propagator *pass, Operand operand)
{
	return operand >= pass->old_variables || mentions_of(&pass->def_use, operand).count == 2;
}

/* A comparison of a result with a constant can be one of what that result was made from. */
static bool look_through(Propagator *pass, Instruction *test, Integer b)
{
	AvailableExpression source = known_definition(&pass->facts, test->a);
	bool tests_equality = has_trait(test->op, TRAIT_EQUALITY);
	Integer amount;

	if (!is_only_read_once(pass, test->a) || !is_variable(source.a))
		return false;
	if (!source.wraps && adds_constant(pass, source.op, source.b, &amount))
		become(test, test->op, source.a, constant(pass, integer_subtract(b, amount)));
	else if (test->b == 0 && source.op == OP_SUBTRACT && !source.wraps)
		become(test, test->op, source.a, source.b);
	else if (test->b == 0 && tests_equality && is_comparison(source.op))
		become(test, test->op == OP_EQUAL ? opposite_of(source.op) : source.op, source.a,
		       source.b);
	else
		return false;
	return true;
}

/* A bound that cuts one value off a range is a test for that value, and a flag tests itself. */
static void simplify_comparison(Propagator *pass, Instruction *instruction, Integer b)
{
	Range range = range_of(pass, instruction->a);
	Opcode op = instruction->op;
	Operand a = instruction->a;

	if (has_trait(op, TRAIT_ORDERING) &&
	    integer_equal(b, integer_add(range.least, integer_of(1))))
		become(instruction, op == OP_LESS ? OP_EQUAL : OP_UNEQUAL, a,
		       constant(pass, range.least));
	else if (has_trait(op, TRAIT_ORDERING) && integer_equal(b, range.most))
		become(instruction, op == OP_LESS ? OP_UNEQUAL : OP_EQUAL, a, instruction->b);
	if (range_within(range, between(0, 1)) && has_trait(instruction->op, TRAIT_EQUALITY) &&
	    instruction->b == 1)
		become(instruction, opposite_of(instruction->op), a, 0);
}

static void simplify_excess(Propagator *pass, Instruction *instruction)
{
	AvailableExpression inner = exact_definition(pass, instruction->a);
	Range b = range_of(pass, instruction->b);

	if (!integer_less(range_of(pass, instruction->a).least, b.most))
		instruction->op = OP_SUBTRACT;
	else if (inner.op == OP_SUBTRACT && instruction->b == 0)
		become(instruction, OP_EXCESS, inner.a, inner.b);
	else if (inner.op == OP_SUBTRACT && !may_be_negative(b))
		become(instruction, OP_EXCESS, inner.a,
		       fold_value(pass, OP_ADD, inner.b, instruction->b));
}

static void simplify_by_constant(Propagator *pass, Instruction *instruction)
{
	Integer amount;

	if (has_trait(instruction->op, TRAIT_BITWISE | TRAIT_SHIFT))
		simplify_bits(pass, instruction, constant_integer(pass->module, instruction->b));
	Integer b = constant_integer(pass->module, instruction->b);
	if (adds_constant(pass, instruction->op, instruction->b, &amount))
		simplify_sum(pass, instruction, amount);
	else if (instruction->op == OP_MULTIPLY && instruction->b == 1)
		become(instruction, OP_COPY, instruction->a, 0);
	else if (is_division(instruction->op))
		simplify_division(pass, instruction, b);
	if (is_comparison(instruction->op))
		simplify_comparison(pass, instruction,
		                    constant_integer(pass->module, instruction->b));
}

static bool becomes_constant(Propagator *pass, Instruction *instruction)
{
	Range a = range_of(pass, instruction->a), b = range_of(pass, instruction->b);
	Range result = is_exact(a) && is_exact(b)
	                   ? exactly(compute(instruction->op, a.least, b.least))
	                   : result_range(instruction->op, a, b);

	if (!is_exact(result))
		return false;
	become(instruction, OP_COPY,
	       constant(pass, wrap_integer(result.least,
	                                   variable_of(pass->module, instruction->to)->type)),
	       0);
	return true;
}

void simplify(Propagator *pass, Instruction *instruction)
{
	enum { MOST_LOOKS = 4 };

	for (int looks = 0; looks < MOST_LOOKS; looks++) {
		if (becomes_constant(pass, instruction) || instruction->op == OP_COPY)
			return;
		if (instruction->a == instruction->b)
			simplify_twins(pass, instruction);
		put_constant_second(pass, instruction);
		if (instruction->op == OP_EXCESS)
			simplify_excess(pass, instruction);
		if (!is_variable(instruction->a) || is_variable(instruction->b))
			return;
		simplify_by_constant(pass, instruction);
		if (!is_comparison(instruction->op) || looks == MOST_LOOKS - 1 ||
		    !look_through(pass, instruction,
		                  constant_integer(pass->module, instruction->b)))
			break;
	}
	if (instruction->op == OP_UNEQUAL && instruction->b == 0 &&
	    range_within(range_of(pass, instruction->a), between(0, 1)))
		instruction->op = OP_COPY;
}
