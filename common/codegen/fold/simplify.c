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
#include "common/codegen/fold/folder.h"

static void become(Instruction *instruction, Opcode op, Operand a, Operand b)
{
	instruction->op = op;
	instruction->a = a;
	instruction->b = b;
}

static Operand constant(Folder *folder, Integer value)
{
	return constant_operand(folder->module, value);
}

static Range range_of(Folder *folder, Operand operand)
{
	return known_range(&folder->facts, operand);
}

/* One that gave exactly the operand's value. */
static AvailableExpression exact_definition(Folder *folder, Operand operand)
{
	AvailableExpression definition = known_definition(&folder->facts, operand);

	return definition.wraps ? (AvailableExpression){.op = OP_NOTHING} : definition;
}

/* Whether "a op b" adds a constant to a, and which. */
static bool adds_constant(Folder *folder, Opcode op, Operand b, Integer *amount)
{
	if ((op != OP_ADD && op != OP_SUBTRACT) || is_variable(b))
		return false;
	*amount = compute(op, integer_of(0), constant_integer(folder->module, b));
	return true;
}

static void put_constant_second(Folder *folder, Instruction *instruction)
{
	Opcode op = instruction->op;
	Operand a = instruction->a, b = instruction->b;

	if (is_variable(a) || !is_variable(b))
		return;
	if (op == OP_LESS || op == OP_AT_LEAST)
		become(instruction, opposite_of(op), b,
		       constant(folder,
		                integer_add(constant_integer(folder->module, a), integer_of(1))));
	else if (op == OP_ADD || op == OP_MULTIPLY || (op >= OP_AND && op <= OP_XOR) ||
	         is_comparison(op))
		become(instruction, op, b, a);
}

static void simplify_twins(Folder *folder, Instruction *instruction)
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
		       constant(folder, compute(op, integer_of(1), integer_of(1))), 0);
}

static void simplify_sum(Folder *folder, Instruction *instruction, Integer amount)
{
	AvailableExpression inner = exact_definition(folder, instruction->a);
	NumberType type = variable_of(folder->module, instruction->to)->type;
	Operand a = instruction->a;
	Integer earlier;

	if (a != instruction->to && adds_constant(folder, inner.op, inner.b, &earlier)) {
		a = inner.a;
		amount = integer_add(amount, earlier);
	}
	bool subtracts = integer_is_negative(amount);
	bool wraps = !range_within(result_range(OP_ADD, range_of(folder, a), exactly(amount)),
	                           type_range(type));
	amount = subtracts ? integer_subtract(integer_of(0), amount) : amount;
	if (wraps)
		amount = wrap_integer(amount, (NumberType){type.bytes, false});
	if (integer_equal(amount, integer_of(0)))
		become(instruction, OP_COPY, a, 0);
	else
		become(instruction, subtracts ? OP_SUBTRACT : OP_ADD, a, constant(folder, amount));
}

/* Shifts and masks are products, quotients and remainders. */
static void simplify_bits(Folder *folder, Instruction *instruction, Integer b)
{
	Opcode op = instruction->op;
	Operand a = instruction->a;
	int count = (uint8_t)b.low < 8 * WIDEST_NUMBER ? (uint8_t)b.low : 8 * WIDEST_NUMBER;
	Integer next = integer_add(b, integer_of(1));

	if (op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT)
		become(instruction, op == OP_SHIFT_LEFT ? OP_MULTIPLY : OP_DIVIDE, a,
		       constant(folder, integer_shift(integer_of(1), count)));
	else if (op == OP_AND && power_of_two(next) >= 0)
		become(instruction, OP_REMAINDER, a, constant(folder, next));
	else if (instruction->b == 0 || (op == OP_AND && integer_equal(next, integer_of(0))))
		become(instruction, OP_COPY, a, 0);
}

/* Adding a multiple of the divisor makes the dividend positive, which spares all work on signs. */
static void lift_dividend(Folder *folder, Instruction *instruction, Integer divisor)
{
	Range range = range_of(folder, instruction->a);
	Integer times = integer_subtract(integer_of(0), compute(OP_DIVIDE, range.least, divisor));
	Integer lift = integer_multiply(times, divisor);

	if (type_for(result_range(OP_ADD, range, exactly(lift))).bytes > type_for(range).bytes)
		return;
	instruction->a = fold_value(folder, OP_ADD, instruction->a, constant(folder, lift));
	if (instruction->op != OP_DIVIDE)
		return;
	Operand excess = constant(folder, times);
	become(instruction, OP_SUBTRACT,
	       fold_value(folder, OP_DIVIDE, instruction->a, instruction->b), excess);
}

static void simplify_division(Folder *folder, Instruction *instruction, Integer divisor)
{
	Range a = range_of(folder, instruction->a);
	Range quotient = result_range(OP_DIVIDE, a, exactly(divisor));
	bool divides = instruction->op == OP_DIVIDE;

	if (divides ? instruction->b == 1 : is_exact(quotient) && !most_of(quotient))
		become(instruction, OP_COPY, instruction->a, 0);
	else if (integer_is_negative(divisor) || instruction->b == 0)
		return;
	else if (divides && range_within(quotient, between(0, 1)) && power_of_two(divisor) < 8)
		become(instruction, OP_AT_LEAST, instruction->a, instruction->b);
	else if (may_be_negative(a) && power_of_two(divisor) < 0)
		lift_dividend(folder, instruction, divisor);
}

static bool is_only_read_once(Folder *folder, Operand operand)
{
	return operand >= folder->old_variables || mentions_of(&folder->survey, operand).count == 2;
}

/* A comparison of a result with a constant can be one of what that result was made from. */
static bool look_through(Folder *folder, Instruction *test, Integer b)
{
	AvailableExpression source = known_definition(&folder->facts, test->a);
	bool tests_equality = test->op <= OP_UNEQUAL;
	Integer amount;

	if (!is_only_read_once(folder, test->a) || !is_variable(source.a))
		return false;
	if (!source.wraps && adds_constant(folder, source.op, source.b, &amount))
		become(test, test->op, source.a, constant(folder, integer_subtract(b, amount)));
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
static void simplify_comparison(Folder *folder, Instruction *instruction, Integer b)
{
	Range range = range_of(folder, instruction->a);
	Opcode op = instruction->op;
	Operand a = instruction->a;

	if (op >= OP_LESS && integer_equal(b, integer_add(range.least, integer_of(1))))
		become(instruction, op == OP_LESS ? OP_EQUAL : OP_UNEQUAL, a,
		       constant(folder, range.least));
	else if (op >= OP_LESS && integer_equal(b, range.most))
		become(instruction, op == OP_LESS ? OP_UNEQUAL : OP_EQUAL, a, instruction->b);
	if (range_within(range, between(0, 1)) && instruction->op <= OP_UNEQUAL &&
	    instruction->b == 1)
		become(instruction, opposite_of(instruction->op), a, 0);
}

static void simplify_excess(Folder *folder, Instruction *instruction)
{
	AvailableExpression inner = exact_definition(folder, instruction->a);
	Range b = range_of(folder, instruction->b);

	if (!integer_less(range_of(folder, instruction->a).least, b.most))
		instruction->op = OP_SUBTRACT;
	else if (inner.op == OP_SUBTRACT && instruction->b == 0)
		become(instruction, OP_EXCESS, inner.a, inner.b);
	else if (inner.op == OP_SUBTRACT && !may_be_negative(b))
		become(instruction, OP_EXCESS, inner.a,
		       fold_value(folder, OP_ADD, inner.b, instruction->b));
}

static void simplify_by_constant(Folder *folder, Instruction *instruction)
{
	Integer amount;

	if (instruction->op >= OP_AND && instruction->op <= OP_SHIFT_RIGHT)
		simplify_bits(folder, instruction,
		              constant_integer(folder->module, instruction->b));
	Integer b = constant_integer(folder->module, instruction->b);
	if (adds_constant(folder, instruction->op, instruction->b, &amount))
		simplify_sum(folder, instruction, amount);
	else if (instruction->op == OP_MULTIPLY && instruction->b == 1)
		become(instruction, OP_COPY, instruction->a, 0);
	else if (is_division(instruction->op))
		simplify_division(folder, instruction, b);
	if (is_comparison(instruction->op))
		simplify_comparison(folder, instruction,
		                    constant_integer(folder->module, instruction->b));
}

static bool becomes_constant(Folder *folder, Instruction *instruction)
{
	Range a = range_of(folder, instruction->a), b = range_of(folder, instruction->b);
	Range result = is_exact(a) && is_exact(b)
	                   ? exactly(compute(instruction->op, a.least, b.least))
	                   : result_range(instruction->op, a, b);

	if (!is_exact(result))
		return false;
	become(instruction, OP_COPY,
	       constant(folder, wrap_integer(result.least,
	                                     variable_of(folder->module, instruction->to)->type)),
	       0);
	return true;
}

void simplify(Folder *folder, Instruction *instruction)
{
	enum { MOST_LOOKS = 4 };

	for (int looks = 0; looks < MOST_LOOKS; looks++) {
		if (becomes_constant(folder, instruction) || instruction->op == OP_COPY)
			return;
		if (instruction->a == instruction->b)
			simplify_twins(folder, instruction);
		put_constant_second(folder, instruction);
		if (instruction->op == OP_EXCESS)
			simplify_excess(folder, instruction);
		if (!is_variable(instruction->a) || is_variable(instruction->b))
			return;
		simplify_by_constant(folder, instruction);
		if (!is_comparison(instruction->op) || looks == MOST_LOOKS - 1 ||
		    !look_through(folder, instruction,
		                  constant_integer(folder->module, instruction->b)))
			break;
	}
	if (instruction->op == OP_UNEQUAL && instruction->b == 0 &&
	    range_within(range_of(folder, instruction->a), between(0, 1)))
		instruction->op = OP_COPY;
}
