/*
 * Sums, bit operations, shifts and comparisons of vectors are one instruction each. Products and
 * quotients are the school methods in base 2, which stop as soon as the values allow.
 */
#include "cmd/bf-gen/bits/vector.h"

/* A constant factor with more signed digits than this goes through the general loop. */
enum { MOST_WRITTEN_OUT = 10 };

static unsigned rows_for(Range range)
{
	return 8 * bytes_for(range);
}

static Operand test_bits(Emitter *emitter, Opcode op, Operand a, Operand b, unsigned rows)
{
	Operand outcome = new_bounded(emitter->module, KIND_SCRATCH, between(0, 1));

	emit_walk(emitter, op, outcome, a, b, rows);
	return outcome;
}

/* The non-adjacent form, which has the fewest digits: 7 is 8 - 1. Returns how many are not 0. */
static unsigned signed_digits(Integer factor, unsigned rows, int digits[8 * WIDEST_VECTOR])
{
	unsigned count = 0;

	for (unsigned i = 0; i < rows; i++) {
		digits[i] = factor.low % 2 ? 2 - (int)(factor.low % 4) : 0;
		count += digits[i] != 0;
		factor = integer_shift(integer_subtract(factor, integer_of(digits[i])), -1);
	}
	return count;
}

unsigned count_signed_digits(Integer factor, unsigned rows)
{
	int digits[8 * WIDEST_VECTOR];

	return signed_digits(factor, rows, digits);
}

/* Horner's rule, from the top digit: 10 x is (4 x + x) * 2. */
static void multiply_by_constant(Emitter *emitter, Operand product, Operand a, Integer factor,
                                 unsigned rows)
{
	int digits[8 * WIDEST_VECTOR], shift = 0;
	Operand sum = 0;

	signed_digits(factor, rows, digits);
	for (unsigned i = rows; i--;) {
		shift++;
		if (!digits[i])
			continue;
		if (sum)
			emit_shift(emitter, product, sum, shift);
		if (sum || digits[i] < 0)
			emit_walk(emitter, digits[i] > 0 ? OP_BITS_ADD : OP_BITS_SUBTRACT, product,
			          sum ? product : 0, a, rows);
		sum = sum || digits[i] < 0 ? product : a;
		shift = 0;
	}
	if (shift || sum != product)
		emit_shift(emitter, product, sum, shift);
}

static unsigned multiplier_rows(Bits factor, unsigned rows)
{
	return may_be_negative(factor.range) ? rows : MIN(rows, rows_for(factor.range));
}

static void multiply(Emitter *emitter, Operand product, Bits a, Bits b, unsigned rows)
{
	if (!is_variable(b.operand) &&
	    count_signed_digits(b.range.least, rows) <= MOST_WRITTEN_OUT) {
		multiply_by_constant(emitter, product, low_rows(emitter, a, rows), b.range.least,
		                     rows);
		return;
	}
	bool swaps = multiplier_rows(a, rows) < multiplier_rows(b, rows);
	unsigned length = multiplier_rows(swaps ? a : b, rows);
	Operand rest = vector_copy(emitter, swaps ? a : b, length);
	Operand addend = vector_copy(emitter, swaps ? b : a, rows);

	emit_shift(emitter, product, 0, 0);
	emit_loop(emitter);
	emit_while(emitter, test_bits(emitter, OP_BITS_DIFFER, rest, 0, length));
	emit_if(emitter, OP_IF, test_bits(emitter, OP_BITS_OUT, rest, 0, 1), 0);
	emit_walk(emitter, OP_BITS_ADD, product, product, addend, rows);
	emit_end(emitter);
	emit_shift(emitter, rest, rest, -1);
	emit_shift(emitter, addend, addend, 1);
	emit_end(emitter);
}

static Bits shifted_down(Emitter *emitter, Bits a, unsigned shift, unsigned rows)
{
	/* The sign must have been copied into all the rows that will come down. */
	unsigned height = MAX(
	    MIN(may_be_negative(a.range) ? rows + shift : rows, 8 * 2 * WIDEST_VECTOR), a.width);
	Operand source = low_rows(emitter, a, height = (height + 7) / 8 * 8);
	Operand result =
	    new_vector(emitter->module, MAX(height, variable_of(emitter->module, source)->length));

	emit_shift(emitter, result, source, -(int)shift);
	return (Bits){.operand = result, .width = rows};
}

Bits bits_operation(Emitter *emitter, Opcode op, Bits a, Bits b, unsigned rows)
{
	static const Opcode walks[] = {[OP_ADD] = OP_BITS_ADD,
	                               [OP_SUBTRACT] = OP_BITS_SUBTRACT,
	                               [OP_AND] = OP_BITS_AND,
	                               [OP_OR] = OP_BITS_OR,
	                               [OP_XOR] = OP_BITS_XOR};

	if (op == OP_DIVIDE)
		return shifted_down(emitter, a, (unsigned)power_of_two(b.range.least), rows);
	if (op == OP_REMAINDER) {
		unsigned width = MIN(rows, (unsigned)power_of_two(b.range.least));

		return (Bits){.operand = low_rows(emitter, a, (width + 7) / 8 * 8), .width = width};
	}
	Bits result = {.operand = new_vector(emitter->module, rows), .width = rows};

	if (op == OP_MULTIPLY) {
		multiply(emitter, result.operand, a, b, rows);
		return result;
	}
	Operand left = low_rows(emitter, a, rows), right = low_rows(emitter, b, rows);

	emit_walk(emitter, walks[op], result.operand, left, right, rows);
	return result;
}

static void complement_if(Emitter *emitter, Operand condition, Operand vector)
{
	if (!condition)
		return;
	emit_if(emitter, OP_IF, condition, 0);
	emit_walk(emitter, OP_BITS_XOR, vector, vector,
	          constant_operand(emitter->module, integer_of(-1)),
	          variable_of(emitter->module, vector)->length);
	emit_end(emitter);
}

/* For a negative a, a >> n is ~(~a >> n). */
Bits bits_shift(Emitter *emitter, Opcode op, Bits a, Operand count, unsigned rows)
{
	bool goes_left = op == OP_SHIFT_LEFT;
	Operand negative = goes_left ? 0 : sign_of_bits(emitter, a);
	Operand shifted = vector_copy(emitter, a, goes_left ? rows : MAX(rows, rows_for(a.range)));

	complement_if(emitter, negative, shifted);
	Repeat repeat = start_repeat(emitter, count);
	emit_shift(emitter, shifted, shifted, goes_left ? 1 : -1);
	end_repeat(emitter, repeat);
	complement_if(emitter, negative, shifted);
	return (Bits){.operand = shifted, .width = rows};
}

/* Signed numbers order as unsigned ones do, unless just one of them is negative. */
Operand bits_compare(Emitter *emitter, Opcode comparison, Bits a, Bits b)
{
	unsigned rows = rows_for(range_hull(a.range, b.range));
	bool orders = has_trait(comparison, TRAIT_ORDERING);
	Operand sign_a = orders ? sign_of_bits(emitter, a) : 0;
	Operand sign_b = orders ? sign_of_bits(emitter, b) : 0;
	Operand left = low_rows(emitter, a, rows), right = low_rows(emitter, b, rows);
	Operand outcome =
	    test_bits(emitter, orders ? OP_BITS_LESS : OP_BITS_DIFFER, left, right, rows);

	return emit_byte(emitter,
	                 comparison == OP_LESS || comparison == OP_UNEQUAL ? OP_UNEQUAL : OP_EQUAL,
	                 outcome, emit_byte(emitter, OP_UNEQUAL, sign_a, sign_b));
}

/* Finds the lowest bit of the quotient. */
static void subtract_if_it_fits(Emitter *emitter, Operand quotient, Operand rest, Operand divisor,
                                unsigned rows)
{
	emit_if(emitter, OP_IF_EQUAL, test_bits(emitter, OP_BITS_LESS, rest, divisor, rows), 0);
	emit_walk(emitter, OP_BITS_SUBTRACT, rest, rest, divisor, rows);
	emit_walk(emitter, OP_BITS_IN, quotient, 1, 0, rows);
	emit_end(emitter);
}

/*
 * Restoring division. The divisor is first doubled for as long as it fits into half the dividend,
 * so there are only as many iterations as the quotient has bits.
 */
static void divide_in_place(Emitter *emitter, Operand quotient, Operand rest, Operand divisor,
                            unsigned rows)
{
	Operand half = new_vector(emitter->module, rows), count = emit_scratch(emitter, 1, rows);

	emit_shift(emitter, half, rest, -1);
	emit_loop(emitter);
	emit_while(emitter, emit_byte(emitter, OP_EQUAL,
	                              test_bits(emitter, OP_BITS_LESS, half, divisor, rows), 0));
	emit_shift(emitter, divisor, divisor, 1);
	emit(emitter, OP_ADD, count, count, 1);
	emit_end(emitter);

	emit_countdown(emitter, count);
	emit_shift(emitter, quotient, quotient, 1);
	subtract_if_it_fits(emitter, quotient, rest, divisor, rows);
	emit_shift(emitter, divisor, divisor, -1);
	emit_end(emitter);
}

/* For a negative a, a / b is ~(~a / b), and the remainder is b + ~(~a % b). */
BitsDivision bits_division(Emitter *emitter, Bits a, Bits b)
{
	unsigned rows = rows_for(range_hull(a.range, b.range));
	Operand negative = sign_of_bits(emitter, a), rest = vector_copy(emitter, a, rows);
	Operand quotient = new_vector(emitter->module, rows), original = low_rows(emitter, b, rows);

	emit_shift(emitter, quotient, 0, 0);
	emit_if(emitter, OP_IF,
	        may_be_zero(b.range) ? test_bits(emitter, OP_BITS_DIFFER, original, 0, rows) : 1,
	        0);
	complement_if(emitter, negative, rest);
	if (range_within(result_range(OP_DIVIDE, a.range, b.range), between(0, 1)))
		subtract_if_it_fits(emitter, quotient, rest, original, rows);
	else
		divide_in_place(emitter, quotient, rest, vector_copy(emitter, b, rows), rows);
	complement_if(emitter, negative, quotient);
	if (negative) {
		emit_if(emitter, OP_IF, negative, 0);
		emit_walk(emitter, OP_BITS_SUBTRACT, rest, original, rest, rows);
		emit_walk(emitter, OP_BITS_SUBTRACT, rest, rest, 1, rows);
		emit_end(emitter);
	}
	emit_end(emitter);
	return (BitsDivision){{.operand = quotient, .width = rows},
	                      {.operand = rest, .width = rows}};
}
