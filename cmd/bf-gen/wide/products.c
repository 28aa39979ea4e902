/*
 * Products, modulo the bytes that are wanted, for which signs make no difference. A small factor is
 * worked column by column, as on paper. Otherwise it is peasant multiplication: halve one factor
 * and double the other, adding that up wherever the first is odd.
 */
#include "cmd/bf-gen/wide/number.h"

/* The most carry tests that a column may take; past it, halving and doubling is quicker. */
enum { MOST_COLUMN_STEPS = 255 * 32 };

/* A column that grows by a power of two still comes round to exactly zero. */
static unsigned stride_for(Operand factor)
{
	return is_variable(factor) || !factor ? 1 : factor & -factor;
}

static void write_column(Emitter *emitter, Operand column, Operand byte, Operand factor,
                         Operand carry_in, Operand carry_out)
{
	unsigned stride = stride_for(factor);
	Repeat outer = start_repeat(emitter, byte);
	Repeat inner = start_repeat(emitter, is_variable(factor) ? factor : factor / stride);

	step_byte(emitter, column, (int)stride, carry_out);
	end_repeat(emitter, inner);
	end_repeat(emitter, outer);
	if (factor == stride) {
		emit(emitter, OP_ADD, column, column, carry_in);
	} else if (carry_in) {
		Repeat carries = start_repeat(emitter, carry_in);

		step_byte(emitter, column, 1, carry_out);
		end_repeat(emitter, carries);
	}
}

static Number by_columns(Emitter *emitter, Number a, Operand factor)
{
	Number product = a;
	Operand carry = 0;

	if (factor == 1)
		return a;
	if (is_variable(factor))
		factor = emit_byte(emitter, OP_COPY, factor, 0); /* it may be one of a's bytes */
	for (unsigned i = 0; i < a.count; i++) {
		if (i + 1 == a.count || a.bytes[i] == 0) {
			product.bytes[i] =
			    emit_byte(emitter, OP_ADD,
			              emit_byte(emitter, OP_MULTIPLY, a.bytes[i], factor), carry);
			carry = 0;
			continue;
		}
		int64_t most = most_of_byte(emitter, factor);
		Operand next = emit_scratch(emitter, 0, most ? most - 1 : 0);
		product.bytes[i] = emit_scratch(emitter, 0, UINT8_MAX);
		write_column(emitter, product.bytes[i], a.bytes[i], factor, carry, next);
		carry = next;
	}
	return product;
}

static void double_in_place(Emitter *emitter, const Number *number)
{
	Number doubled = by_columns(emitter, *number, 2);

	assign_bytes(emitter, number, &doubled);
}

static Number by_halving(Emitter *emitter, Number a, Number b)
{
	Number product = scratch_copy(emitter, constant_number(integer_of(0)), a.count);
	Number addend = scratch_copy(emitter, a, a.count);
	Number rest = scratch_copy(emitter, b, significant_bytes(&b));

	emit_loop(emitter);
	emit_while(emitter, is_nonzero(emitter, &rest));
	Division halves = divide_by_byte(emitter, rest, 2);
	assign_bytes(emitter, &rest, &halves.quotient);
	emit_if(emitter, OP_IF, halves.remainder.bytes[0], 0);
	add_in_place(emitter, &product, &addend, 1, false);
	emit_end(emitter);
	double_in_place(emitter, &addend);
	emit_end(emitter);
	return product;
}

static bool suits_columns(const Emitter *emitter, const Number *a, const Number *b)
{
	int64_t most = 0;

	for (unsigned i = 0; i + 1 < a->count; i++)
		if (most_of_byte(emitter, a->bytes[i]) > most)
			most = most_of_byte(emitter, a->bytes[i]);
	return significant_bytes(b) == 1 &&
	       most * (most_of_byte(emitter, b->bytes[0]) / stride_for(b->bytes[0])) <=
	           MOST_COLUMN_STEPS;
}

static Number without_low_byte(Number number)
{
	number.count--;
	memmove(number.bytes, number.bytes + 1, number.count * sizeof *number.bytes);
	return number;
}

/* Both have the bytes that are wanted of the product. */
static Number multiply(Emitter *emitter, Number a, Number b)
{
	if (a.count > 1 && b.bytes[0] == 0) {
		a.count--;
		Number product = multiply(emitter, a, without_low_byte(b));

		memmove(product.bytes + 1, product.bytes, product.count++ * sizeof *product.bytes);
		product.bytes[0] = 0;
		return product;
	}
	if (a.count == 1 || suits_columns(emitter, &a, &b))
		return by_columns(emitter, a, b.bytes[0]);
	if (suits_columns(emitter, &b, &a))
		return by_columns(emitter, b, a.bytes[0]);
	return significant_bytes(&a) < significant_bytes(&b) ? by_halving(emitter, b, a)
	                                                     : by_halving(emitter, a, b);
}

Number wide_product(Emitter *emitter, Number a, Number b, unsigned count)
{
	bool negates = count > 1 && is_exact(b.range) && may_be_negative(b.range);

	if (negates)
		b = constant_number(integer_subtract(integer_of(0), b.range.least));
	a = resized(emitter, a, count);
	Number product = multiply(emitter, a, resized(emitter, b, count));
	if (negates) {
		product = scratch_copy(emitter, product, count);
		negate_in_place(emitter, &product);
	}
	return product;
}

Number wide_shift_left(Emitter *emitter, Number a, Operand shift, unsigned count)
{
	Number shifted = scratch_copy(emitter, a, count);
	Repeat repeat = start_repeat(emitter, shift);

	double_in_place(emitter, &shifted);
	end_repeat(emitter, repeat);
	return shifted;
}
