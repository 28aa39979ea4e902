/*
 * Sums and comparisons. Brainfuck has no carry, so a byte below the top is added unit by unit, with
 * a test after each for whether it has come round to zero:
 *
 *	repeat b0 { a0 += 1;  if a0 == 0 { carry += 1 } };  a1 += b1;  a1 += carry
 */
#include "cmd/bf-gen/wide/number.h"

static void count_if_zero(Emitter *emitter, Operand byte, Operand counter)
{
	emit_if(emitter, OP_IF_EQUAL, byte, 0);
	emit(emitter, OP_ADD, counter, counter, 1);
	emit_end(emitter);
}

void step_byte(Emitter *emitter, Operand byte, int amount, Operand carry)
{
	if (amount < 0)
		count_if_zero(emitter, byte, carry);
	emit(emitter, amount < 0 ? OP_SUBTRACT : OP_ADD, byte, byte,
	     amount < 0 ? 1 : (Operand)amount);
	if (amount > 0)
		count_if_zero(emitter, byte, carry);
}

static void step_repeatedly(Emitter *emitter, Operand byte, Operand times, int sign, Operand carry)
{
	if (!times)
		return;
	Repeat repeat = start_repeat(emitter, times);

	step_byte(emitter, byte, sign, carry);
	end_repeat(emitter, repeat);
}

/* A carry that only ripples on needs no flag: "a += 1;  if a == 0 { b += 1;  if b == 0 { ..." */
static void ripple(Emitter *emitter, const Number *sum, unsigned from, int sign)
{
	for (unsigned i = from; i < sum->count; i++) {
		if (sign > 0)
			emit(emitter, OP_ADD, sum->bytes[i], sum->bytes[i], 1);
		if (i + 1 < sum->count)
			emit_if(emitter, OP_IF_EQUAL, sum->bytes[i], 0);
	}
	for (unsigned i = sum->count; i-- > from;) {
		if (i + 1 < sum->count)
			emit_end(emitter);
		if (sign < 0)
			emit(emitter, OP_SUBTRACT, sum->bytes[i], sum->bytes[i], 1);
	}
}

static void ripple_repeatedly(Emitter *emitter, const Number *sum, unsigned from, Operand times,
                              int sign)
{
	if (from + 1 == sum->count) {
		emit(emitter, sign > 0 ? OP_ADD : OP_SUBTRACT, sum->bytes[from], sum->bytes[from],
		     times);
	} else if (times) {
		Repeat repeat = start_repeat(emitter, times);

		ripple(emitter, sum, from, sign);
		end_repeat(emitter, repeat);
	}
}

/* A ripple from every byte is quadratic code, so only a short sum or a short term gets that. */
Operand add_in_place(Emitter *emitter, const Number *sum, const Number *term, int sign,
                     bool wants_carry)
{
	unsigned used = significant_bytes(term);
	Operand carry = 0;

	if (!wants_carry && (sum->count <= 3 || used <= 2)) {
		for (unsigned i = 0; i < used; i++)
			ripple_repeatedly(emitter, sum, i, term->bytes[i], sign);
		return 0;
	}
	for (unsigned i = 0; i < sum->count; i++) {
		if (i + 1 == sum->count && !wants_carry) {
			ripple_repeatedly(emitter, sum, i, term->bytes[i], sign);
			ripple_repeatedly(emitter, sum, i, carry, sign);
			return 0;
		}
		Operand next = term->bytes[i] || carry ? emit_scratch(emitter, 0, 1) : 0;
		step_repeatedly(emitter, sum->bytes[i], term->bytes[i], sign, next);
		step_repeatedly(emitter, sum->bytes[i], carry, sign, next);
		carry = next;
	}
	return carry;
}

void complement_in_place(Emitter *emitter, const Number *number)
{
	for (unsigned i = 0; i < number->count; i++)
		emit(emitter, OP_SUBTRACT, number->bytes[i], UINT8_MAX, number->bytes[i]);
}

void negate_in_place(Emitter *emitter, const Number *number)
{
	complement_in_place(emitter, number);
	ripple(emitter, number, 0, 1);
}

/* The steps that adding it takes, but for the top byte, which needs no tests. */
static int64_t units_of(const Emitter *emitter, const Number *term)
{
	int64_t units = 0;

	for (unsigned i = 0; i + 1 < term->count; i++)
		units +=
		    most_of_byte(emitter, term->bytes[i]) + (is_variable(term->bytes[i]) ? 256 : 0);
	return units;
}

Number wide_sum(Emitter *emitter, Number a, Number b, int sign, unsigned count)
{
	Integer value;

	a = resized(emitter, a, count);
	b = resized(emitter, b, count);
	if (count == 1) {
		a.bytes[0] =
		    emit_byte(emitter, sign > 0 ? OP_ADD : OP_SUBTRACT, a.bytes[0], b.bytes[0]);
		return a;
	}
	if (sign > 0 && units_of(emitter, &a) < units_of(emitter, &b))
		return wide_sum(emitter, b, a, sign, count);
	if (is_constant_number(&b, &value)) {
		Number opposite = resized(
		    emitter, constant_number(integer_subtract(integer_of(0), value)), count);

		if (units_of(emitter, &opposite) < units_of(emitter, &b)) {
			b = opposite;
			sign = -sign;
		}
	}
	Number sum = scratch_copy(emitter, a, count);
	add_in_place(emitter, &sum, &b, sign, false);
	return sum;
}

Number wide_excess(Emitter *emitter, Number a, Number b)
{
	Range difference = result_range(OP_SUBTRACT, a.range, b.range);
	bool is_signed = may_be_negative(range_hull(a.range, b.range));
	unsigned count = bytes_for(is_signed ? difference : range_hull(a.range, b.range));
	Number excess = scratch_copy(emitter, a, count), zero = {.count = 0};

	b = resized(emitter, b, count);
	if (count == 1 && !is_signed) {
		Repeat repeat = start_repeat(emitter, b.bytes[0]);

		emit_if(emitter, OP_IF, excess.bytes[0], 0);
		emit(emitter, OP_SUBTRACT, excess.bytes[0], excess.bytes[0], 1);
		emit_end(emitter);
		end_repeat(emitter, repeat);
	} else {
		Operand borrow = add_in_place(emitter, &excess, &b, -1, !is_signed);

		excess.range = difference;
		emit_if(emitter, OP_IF, is_signed ? is_negative(emitter, &excess) : borrow, 0);
		assign_bytes(emitter, &excess, &zero);
		emit_end(emitter);
	}
	return excess;
}

/* The highest bytes that differ decide. */
static Operand unsigned_order(Emitter *emitter, Opcode op, const Number *a, const Number *b)
{
	Operand outcome = emit_scratch(emitter, 0, 1);

	for (unsigned i = a->count; i-- > 1;) {
		emit_if(emitter, OP_IF, a->bytes[i], b->bytes[i]);
		emit(emitter, op, outcome, a->bytes[i], b->bytes[i]);
		emit_else(emitter);
	}
	emit(emitter, op, outcome, a->bytes[0], b->bytes[0]);
	for (unsigned i = 1; i < a->count; i++)
		emit_end(emitter);
	return outcome;
}

/* Adding the same to both top bytes lifts signed numbers to where they order as unsigned ones. */
Operand wide_compare(Emitter *emitter, Opcode comparison, Number a, Number b)
{
	Range both = range_hull(a.range, b.range);
	unsigned count = bytes_for(both), top = count - 1;
	int64_t lift = -integer_clamp(integer_shift(both.least, -8 * (int)top));

	a = resized(emitter, a, count);
	b = resized(emitter, b, count);
	if (has_trait(comparison, TRAIT_ORDERING) && lift > 0) {
		a.bytes[top] = emit_byte(emitter, OP_ADD, a.bytes[top], (Operand)lift);
		b.bytes[top] = emit_byte(emitter, OP_ADD, b.bytes[top], (Operand)lift);
	}
	if (count == 1)
		return emit_byte(emitter, comparison, a.bytes[0], b.bytes[0]);
	if (has_trait(comparison, TRAIT_ORDERING))
		return unsigned_order(emitter, comparison, &a, &b);
	return emit_byte(emitter, comparison, any_difference(emitter, &a, &b, count), 0);
}
