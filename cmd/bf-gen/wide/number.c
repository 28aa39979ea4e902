#include "cmd/bf-gen/wide/number.h"

Number constant_number(Integer value)
{
	Number number = {.range = exactly(value)};

	number.count = (unsigned)(integer_bits(value) + integer_is_negative(value) + 7) / 8;
	number.count += !number.count;
	for (unsigned i = 0; i < number.count; i++)
		number.bytes[i] = (uint8_t)integer_shift(value, -8 * (int)i).low;
	return number;
}

bool is_constant_number(const Number *number, Integer *value)
{
	*value = integer_of(0);
	for (unsigned i = number->count; i--;) {
		if (is_variable(number->bytes[i]))
			return false;
		*value = integer_add(integer_shift(*value, 8), integer_of(number->bytes[i]));
	}
	return true;
}

unsigned significant_bytes(const Number *number)
{
	unsigned count = number->count;

	while (count > 1 && number->bytes[count - 1] == 0)
		count--;
	return count;
}

Operand emit_byte(Emitter *emitter, Opcode op, Operand a, Operand b)
{
	return emit_wrapped(emitter, BYTE_TYPE, op, a, b);
}

int64_t most_of_byte(const Emitter *emitter, Operand byte)
{
	return most_of(operand_range(emitter->module, byte, 0));
}

/* If the top byte can be negative only as 255, a test for that is far cheaper than ordering. */
Operand is_negative(Emitter *emitter, const Number *number)
{
	Operand top = number->bytes[number->count - 1];

	if (!may_be_negative(number->range) || integer_is_negative(number->range.most))
		return may_be_negative(number->range);
	if (integer_bits(number->range.least) <= 8 * ((int)number->count - 1))
		return emit_byte(emitter, OP_EQUAL, top, UINT8_MAX);
	return emit_byte(emitter, OP_AT_LEAST, top, 128);
}

Number resized(Emitter *emitter, Number number, unsigned count)
{
	Operand fill = count > number.count ? emit_byte(emitter, OP_MULTIPLY,
	                                                is_negative(emitter, &number), UINT8_MAX)
	                                    : 0;

	while (number.count < count)
		number.bytes[number.count++] = fill;
	number.count = count;
	return number;
}

Number scratch_copy(Emitter *emitter, Number number, unsigned count)
{
	number = resized(emitter, number, count);
	for (unsigned i = 0; i < count; i++)
		number.bytes[i] = emit_scratch(emitter, number.bytes[i], UINT8_MAX);
	return number;
}

Number known_within(Number number, Range range)
{
	number.range = range;
	if (bytes_for(range) < number.count)
		number.count = bytes_for(range);
	return number;
}

void assign_bytes(Emitter *emitter, const Number *to, const Number *from)
{
	for (unsigned i = 0; i < to->count; i++)
		emit(emitter, OP_COPY, to->bytes[i], i < from->count ? from->bytes[i] : 0, 0);
}

void shift_bytes_up(Emitter *emitter, const Number *number, Operand lowest)
{
	for (unsigned i = number->count; i--;)
		emit(emitter, OP_COPY, number->bytes[i], i ? number->bytes[i - 1] : lowest, 0);
}

Operand any_difference(Emitter *emitter, const Number *a, const Number *b, unsigned count)
{
	Operand differences = emit_scratch(emitter, 0, count);

	for (unsigned i = 0; i < count; i++) {
		emit_if(emitter, OP_IF, a->bytes[i], b->bytes[i]);
		emit(emitter, OP_ADD, differences, differences, 1);
		emit_end(emitter);
	}
	return differences;
}

Operand is_nonzero(Emitter *emitter, const Number *number)
{
	const Number zero = {.count = 0};

	return number->count == 1 ? number->bytes[0]
	                          : any_difference(emitter, number, &zero, number->count);
}

/* The count is used up into a keeper and then put back; prune drops that if nobody wants it. */
Repeat start_repeat(Emitter *emitter, Operand count)
{
	int64_t most = most_of_byte(emitter, count);
	Repeat repeat = {count, 0, count != 1};

	if (count == 1)
		return repeat;
	if (most <= 1) {
		emit_if(emitter, OP_IF, count, 0);
	} else if (!is_variable(count)) {
		emit_countdown(emitter, emit_scratch(emitter, count, most));
	} else {
		repeat.keeper = emit_scratch(emitter, 0, most);
		emit_countdown(emitter, count);
	}
	return repeat;
}

void end_repeat(Emitter *emitter, Repeat repeat)
{
	if (repeat.keeper)
		emit(emitter, OP_ADD, repeat.keeper, repeat.keeper, 1);
	if (repeat.has_block)
		emit_end(emitter);
	if (repeat.keeper)
		emit(emitter, OP_COPY, repeat.count, repeat.keeper, 0);
}
