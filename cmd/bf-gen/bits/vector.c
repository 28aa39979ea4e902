/* Vectors: widening and narrowing them, and the way to and from bytes. */
#include "cmd/bf-gen/bits/vector.h"

Operand new_vector(Module *module, unsigned rows)
{
	Operand vector = new_array(module, BYTE_TYPE, rows);

	variable_of(module, vector)->is_vector = true;
	return vector;
}

static unsigned rows_of(const Emitter *emitter, Operand vector)
{
	return variable_of(emitter->module, vector)->length;
}

static Operand mask_of(Emitter *emitter, unsigned first, unsigned end)
{
	Integer one = integer_of(1);

	return constant_operand(emitter->module, integer_subtract(integer_shift(one, (int)end),
	                                                          integer_shift(one, (int)first)));
}

Instruction *emit_walk(Emitter *emitter, Opcode op, Operand to, Operand a, Operand b, unsigned rows)
{
	Instruction *walk = emit(emitter, op, to, a, b);

	walk->rows = (uint8_t)rows;
	return walk;
}

void emit_shift(Emitter *emitter, Operand to, Operand a, int shift)
{
	if (is_variable(a)) {
		emit_walk(emitter, OP_BITS_SHIFT, to, a, 0, rows_of(emitter, to))->shift =
		    (int8_t)shift;
		return;
	}
	Integer value = integer_shift(constant_integer(emitter->module, a), shift);
	emit_walk(emitter, OP_BITS_OR, to, constant_operand(emitter->module, value), 0,
	          rows_of(emitter, to));
}

Operand sign_of_bits(Emitter *emitter, Bits number)
{
	if (!may_be_negative(number.range) || integer_is_negative(number.range.most))
		return may_be_negative(number.range);
	Operand sign = new_bounded(emitter->module, KIND_SCRATCH, between(0, 1));

	emit_walk(emitter, OP_BITS_SIGN, sign, number.operand, 0, number.width);
	return sign;
}

Operand low_rows(Emitter *emitter, Bits number, unsigned rows)
{
	if (!is_variable(number.operand) || number.width >= rows ||
	    (!may_be_negative(number.range) && rows_of(emitter, number.operand) <= number.width))
		return number.operand;
	Operand sign = sign_of_bits(emitter, number), wider = new_vector(emitter->module, rows);

	if (number.width % 8)
		emit_walk(emitter, OP_BITS_AND, wider, number.operand,
		          mask_of(emitter, 0, number.width), (number.width + 7) / 8 * 8);
	else
		emit_walk(emitter, OP_BITS_SHIFT, wider, number.operand, 0, number.width);
	if (sign) {
		emit_if(emitter, OP_IF, sign, 0);
		emit_walk(emitter, OP_BITS_OR, wider, wider, mask_of(emitter, number.width, rows),
		          rows);
		emit_end(emitter);
	}
	return wider;
}

Operand vector_copy(Emitter *emitter, Bits number, unsigned rows)
{
	Operand copy = new_vector(emitter->module, rows);

	emit_shift(emitter, copy, low_rows(emitter, number, rows), 0);
	return copy;
}

void assign_bits(Emitter *emitter, Operand vector, Bits number)
{
	emit_shift(emitter, vector, low_rows(emitter, number, rows_of(emitter, vector)), 0);
}

/* Each byte goes in at the bottom. More than two rotate through one loop. */
Bits bytes_to_bits(Emitter *emitter, Number number)
{
	Bits bits = {0, 8 * number.count, number.range};
	unsigned count = significant_bytes(&number);

	if (is_exact(number.range)) {
		bits.operand = constant_operand(emitter->module, number.range.least);
		return bits;
	}
	bits.operand = new_vector(emitter->module, bits.width);
	emit_shift(emitter, bits.operand, 0, 0);
	if (count <= 2) {
		for (unsigned i = count; i--;) {
			emit_walk(emitter, OP_BITS_IN, bits.operand, number.bytes[i], 0,
			          bits.width);
			if (i)
				emit_shift(emitter, bits.operand, bits.operand, 8);
		}
		return bits;
	}
	number = scratch_copy(emitter, number, count);
	Repeat bytes = start_repeat(emitter, count);
	emit_shift(emitter, bits.operand, bits.operand, 8);
	emit_walk(emitter, OP_BITS_IN, bits.operand, number.bytes[count - 1], 0, bits.width);
	shift_bytes_up(emitter, &number, 0);
	end_repeat(emitter, bytes);
	return bits;
}

static Operand lowest_byte(Emitter *emitter, Operand vector, unsigned bits)
{
	Operand byte = new_bounded(emitter->module, KIND_SCRATCH, between(0, (1 << bits) - 1));

	emit_walk(emitter, OP_BITS_OUT, byte, vector, 0, bits);
	return byte;
}

Number bits_to_bytes(Emitter *emitter, Bits number, unsigned count)
{
	if (!is_variable(number.operand))
		return constant_number(constant_integer(emitter->module, number.operand));
	unsigned width =
	    may_be_negative(number.range)
	        ? number.width
	        : MIN(number.width, MAX(1U, (unsigned)integer_bits(number.range.most)));
	Number bytes = {.count = MIN(count, (width + 7) / 8), .range = number.range};
	Operand rest = number.operand;

	if (bytes.count <= 2) {
		bytes.bytes[0] = lowest_byte(emitter, rest, MIN(width, 8));
		if (bytes.count == 2) {
			rest = new_vector(emitter->module, rows_of(emitter, rest));
			emit_shift(emitter, rest, number.operand, -8);
			bytes.bytes[1] = lowest_byte(emitter, rest, MIN(width - 8, 8));
		}
		return bytes;
	}
	rest = vector_copy(emitter, number, 8 * bytes.count);
	bytes = scratch_copy(emitter, bytes, bytes.count);
	Repeat repeat = start_repeat(emitter, bytes.count);
	for (unsigned i = 0; i < bytes.count; i++)
		emit(emitter, OP_COPY, bytes.bytes[i],
		     i + 1 < bytes.count ? bytes.bytes[i + 1] : lowest_byte(emitter, rest, 8), 0);
	emit_shift(emitter, rest, rest, -8);
	end_repeat(emitter, repeat);
	return bytes;
}
