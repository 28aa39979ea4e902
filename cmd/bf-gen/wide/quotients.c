/*
 * Division, from the top byte down. By a small constant it is short division. Otherwise it is long
 * division in base 256, which finds each digit by subtracting until that borrows. Signs are taken
 * off first: for a negative a, floor(a / b) is ~(~a / b), where ~a is -a - 1.
 */
#include "cmd/bf-gen/wide/number.h"

static Number single(Operand byte, unsigned most)
{
	return (Number){{byte}, 1, between(0, most)};
}

/* By a power of two, the remainder from above just adds to the quotient. */
static Operand halving_step(Emitter *emitter, Operand byte, unsigned divisor, Operand *remainder)
{
	Operand above = *remainder, quotient = emit_byte(emitter, OP_DIVIDE, byte, divisor);

	*remainder = emit_byte(emitter, OP_REMAINDER, byte, divisor);
	return emit_byte(emitter, OP_ADD, quotient,
	                 emit_byte(emitter, OP_MULTIPLY, above, 256 / divisor));
}

/*
 * The byte is counted off in groups of d. Each unit of the remainder from above is worth 256, which
 * is Q d + R, so it adds Q to the quotient and R more units to count. Changes `remainder` in place.
 */
static Operand counting_step(Emitter *emitter, Operand byte, unsigned divisor, Operand remainder)
{
	Operand quotient = emit_scratch(emitter, 0, UINT8_MAX),
	        units = emit_scratch(emitter, byte, UINT8_MAX);
	Operand missing = emit_scratch(emitter, divisor, divisor),
	        going = emit_scratch(emitter, 1, 1);

	emit_loop(emitter);
	emit_while(emitter, going);
	emit(emitter, OP_SUBTRACT, going, going, 1);
	emit_countdown(emitter, units);
	emit(emitter, OP_SUBTRACT, missing, missing, 1);
	emit_if(emitter, OP_IF_EQUAL, missing, 0);
	emit(emitter, OP_ADD, missing, missing, divisor);
	emit(emitter, OP_ADD, quotient, quotient, 1);
	emit_end(emitter);
	emit_end(emitter);
	emit_if(emitter, OP_IF, remainder, 0);
	emit(emitter, OP_SUBTRACT, remainder, remainder, 1);
	emit(emitter, OP_ADD, going, going, 1);
	emit(emitter, OP_COPY, units, 256 % divisor, 0);
	emit(emitter, OP_ADD, quotient, quotient, 256 / divisor);
	emit_end(emitter);
	emit_end(emitter);
	emit(emitter, OP_SUBTRACT, remainder, divisor, missing);
	return quotient;
}

/* Unless the steps are few and short, they are one loop, through which the bytes rotate. */
Division divide_by_byte(Emitter *emitter, Number a, unsigned divisor)
{
	bool halves = 256 % divisor == 0;
	Operand remainder = 0;

	if (halves && a.count <= 4) {
		for (unsigned i = a.count; i--;)
			a.bytes[i] = halving_step(emitter, a.bytes[i], divisor, &remainder);
		return (Division){a, single(remainder, divisor - 1)};
	}
	Operand carried = remainder = emit_scratch(emitter, 0, divisor - 1);
	a = scratch_copy(emitter, a, a.count);
	Repeat bytes = start_repeat(emitter, a.count);
	Operand top = a.bytes[a.count - 1];
	shift_bytes_up(emitter, &a,
	               halves ? halving_step(emitter, top, divisor, &remainder)
	                      : counting_step(emitter, top, divisor, carried));
	emit(emitter, OP_COPY, carried, remainder, 0);
	end_repeat(emitter, bytes);
	return (Division){a, single(carried, divisor - 1)};
}

static Division long_division(Emitter *emitter, Number a, Number b)
{
	unsigned width = a.count > b.count ? b.count + 1 : b.count;
	Number rest = scratch_copy(emitter, constant_number(integer_of(0)), width);

	a = scratch_copy(emitter, a, a.count);
	b = resized(emitter, b, width);
	Repeat digits = start_repeat(emitter, a.count);
	shift_bytes_up(emitter, &rest, a.bytes[a.count - 1]);
	shift_bytes_up(emitter, &a, UINT8_MAX);
	Operand going = emit_scratch(emitter, 1, 1);
	emit_loop(emitter);
	emit_while(emitter, going);
	emit(emitter, OP_ADD, a.bytes[0], a.bytes[0], 1);
	Operand borrow = add_in_place(emitter, &rest, &b, -1, true);
	emit(emitter, OP_SUBTRACT, going, going, borrow);
	emit_end(emitter);
	add_in_place(emitter, &rest, &b, 1, false);
	end_repeat(emitter, digits);
	return (Division){a, rest};
}

/* The divisor is not zero here. */
static Division divide_magnitudes(Emitter *emitter, Number a, Number b)
{
	Division division = {a, a};

	if (a.count == 1 && b.count == 1) {
		division.quotient.bytes[0] = emit_byte(emitter, OP_DIVIDE, a.bytes[0], b.bytes[0]);
		division.remainder.bytes[0] =
		    emit_byte(emitter, OP_REMAINDER, a.bytes[0], b.bytes[0]);
	} else if (b.count == 1 && !is_variable(b.bytes[0]) && b.bytes[0] > 1) {
		division = divide_by_byte(emitter, a, b.bytes[0]);
	} else {
		division = long_division(emitter, a, b);
	}
	b.range = range_meet(b.range, (Range){integer_of(1), b.range.most});
	division.quotient = known_within(division.quotient, (Range){integer_of(0), a.range.most});
	division.remainder =
	    known_within(division.remainder, result_range(OP_REMAINDER, a.range, b.range));
	return division;
}

static Range opposite_range(Range range)
{
	return result_range(OP_SUBTRACT, between(0, 0), range);
}

/* Complements a number that is negative, and gives the flag that says so. */
static Operand take_sign_off(Emitter *emitter, Number *number)
{
	Operand negative = is_negative(emitter, number);
	Range complements = result_range(OP_SUBTRACT, between(-1, -1), number->range);

	if (!negative)
		return 0;
	*number = scratch_copy(emitter, *number, number->count);
	emit_if(emitter, OP_IF, negative, 0);
	complement_in_place(emitter, number);
	emit_end(emitter);
	*number = known_within(*number,
	                       (Range){integer_of(0), range_hull(number->range, complements).most});
	return negative;
}

static Division divide_by_positive(Emitter *emitter, Number a, Number b)
{
	Range quotients = range_hull(a.range, between(0, 0));
	Operand negative = take_sign_off(emitter, &a);
	Division division = divide_magnitudes(emitter, a, b);

	if (!negative)
		return division;
	division.quotient = scratch_copy(emitter, division.quotient, bytes_for(quotients));
	division.remainder = scratch_copy(emitter, division.remainder, b.count);
	emit_if(emitter, OP_IF, negative, 0);
	complement_in_place(emitter, &division.quotient);
	complement_in_place(emitter, &division.remainder);
	add_in_place(emitter, &division.remainder, &b, 1, false);
	emit_end(emitter);
	division.quotient.range = quotients;
	division.remainder.range = (Range){integer_of(0), b.range.most};
	return division;
}

static Division divide_by_unsigned(Emitter *emitter, Number a, Number b)
{
	if (!may_be_zero(b.range))
		return divide_by_positive(emitter, a, b);
	if (a.count == 1 && b.count == 1 && !may_be_negative(a.range)) {
		Division division = divide_magnitudes(emitter, a, b);

		division.remainder.range = (Range){integer_of(0), a.range.most};
		return division;
	}
	Range quotients = range_hull(a.range, between(0, 0));
	Range remainders = result_range(OP_REMAINDER, a.range, b.range);
	Division either = {
	    scratch_copy(emitter, constant_number(integer_of(0)), bytes_for(quotients)),
	    scratch_copy(emitter, constant_number(integer_of(0)), bytes_for(remainders))};

	emit_if(emitter, OP_IF, is_nonzero(emitter, &b), 0);
	Division division = divide_by_positive(emitter, a, b);
	assign_bytes(emitter, &either.quotient, &division.quotient);
	assign_bytes(emitter, &either.remainder, &division.remainder);
	emit_else(emitter);
	a = resized(emitter, a, either.remainder.count);
	assign_bytes(emitter, &either.remainder, &a);
	emit_end(emitter);
	either.quotient.range = quotients;
	either.remainder.range = remainders;
	return either;
}

/* a / b is -a / -b, whose remainder is the opposite of the one that is wanted. */
Division wide_division(Emitter *emitter, Number a, Number b)
{
	Operand flips = is_negative(emitter, &b);

	if (!flips)
		return divide_by_unsigned(emitter, a, b);
	Range dividends = range_hull(a.range, opposite_range(a.range));
	Range remainders = result_range(OP_REMAINDER, a.range, b.range);
	Range divisors = {integer_of(!may_be_zero(b.range)),
	                  range_hull(b.range, opposite_range(b.range)).most};
	a = scratch_copy(emitter, a, bytes_for(dividends));
	b = scratch_copy(emitter, b, b.count);
	emit_if(emitter, OP_IF, flips, 0);
	negate_in_place(emitter, &a);
	negate_in_place(emitter, &b);
	emit_end(emitter);

	Division division =
	    divide_by_unsigned(emitter, known_within(a, dividends), known_within(b, divisors));
	division.remainder = scratch_copy(emitter, division.remainder, bytes_for(remainders));
	emit_if(emitter, OP_IF, flips, 0);
	negate_in_place(emitter, &division.remainder);
	emit_end(emitter);
	division.remainder.range = remainders;
	return division;
}

Number high_bits(Emitter *emitter, Number a, unsigned bits, unsigned count)
{
	unsigned dropped = bits / 8, kept = count + (bits % 8 > 0);

	a = resized(emitter, a, dropped + kept);
	memmove(a.bytes, a.bytes + dropped, kept * sizeof *a.bytes);
	a.count = kept;
	if (bits % 8) {
		a.count = significant_bytes(&a);
		a = divide_by_byte(emitter, a, 1U << bits % 8).quotient;
	}
	while (a.count < count)
		a.bytes[a.count++] = 0;
	a.count = count;
	return a;
}

Number low_bits(Emitter *emitter, Number a, unsigned bits, unsigned count)
{
	a = resized(emitter, a, count);
	if (bits < 8 * count)
		a.bytes[count - 1] =
		    emit_byte(emitter, OP_REMAINDER, a.bytes[count - 1], 1U << bits % 8);
	return a;
}

Number wide_shift_right(Emitter *emitter, Number a, Operand shift)
{
	unsigned count = a.count;
	Operand negative = take_sign_off(emitter, &a);
	Number shifted = scratch_copy(emitter, a, a.count);
	Repeat repeat = start_repeat(emitter, shift);
	Division halves = divide_by_byte(emitter, shifted, 2);

	assign_bytes(emitter, &shifted, &halves.quotient);
	end_repeat(emitter, repeat);
	shifted = scratch_copy(emitter, shifted, count);
	emit_if(emitter, OP_IF, negative, 0);
	complement_in_place(emitter, &shifted);
	emit_end(emitter);
	return shifted;
}

/* The digits come out lowest first, so they wait in an array. */
void wide_print(Emitter *emitter, Number number)
{
	Module *module = emitter->module;
	Operand negative = is_negative(emitter, &number);

	if (negative) {
		number = scratch_copy(emitter, number, number.count);
		emit_if(emitter, OP_IF, negative, 0);
		emit(emitter, OP_PRINT_BYTE, 0, '-', 0);
		negate_in_place(emitter, &number);
		emit_end(emitter);
		number = known_within(
		    number, (Range){integer_of(0),
		                    range_hull(number.range, opposite_range(number.range)).most});
	}
	if (number.count == 1) {
		emit(emitter, OP_PRINT_NUMBER, 0, number.bytes[0], 0);
		return;
	}
	Operand digits =
	    new_array(module, BYTE_TYPE, (uint32_t)strlen(integer_digits(number.range.most).text));
	emit(emitter, OP_FILL, digits, 0, 0);
	number = scratch_copy(emitter, number, number.count);
	Operand going = emit_scratch(emitter, 1, number.count);
	emit_loop(emitter);
	emit_while(emitter, going);
	Division tens = divide_by_byte(emitter, number, 10);
	emit(emitter, OP_PUSH, digits, 0, tens.remainder.bytes[0]);
	assign_bytes(emitter, &number, &tens.quotient);
	emit(emitter, OP_COPY, going, is_nonzero(emitter, &number), 0);
	emit_end(emitter);
	emit(emitter, OP_PRINT_DIGITS, 0, digits, 0);
}
