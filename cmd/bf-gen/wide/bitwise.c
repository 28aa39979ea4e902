/*
 * And, or and exclusive or. Only a pair of bytes that both vary is taken apart bit by bit. With a
 * constant whose ones lie in one run, a division or two picks out "a & mask", and the others follow
 * from that: a | m is a + m - (a & m), and a ^ m is a + m - 2 (a & m).
 */
#include "cmd/bf-gen/wide/number.h"

/* Whether its ones lie side by side. */
static bool is_run(Operand mask)
{
	Operand filled = mask | (mask - 1);

	return !is_variable(mask) && !(filled & (filled + 1));
}

static bool is_easy(Operand a, Operand b)
{
	return is_run(b) || is_run(a) || (!is_variable(b) && is_run(UINT8_MAX - b));
}

static Operand under_run(Emitter *emitter, Operand a, Operand run)
{
	Operand lowest = run & -run, above = run + lowest;

	if (!run)
		return 0;
	if (above <= UINT8_MAX)
		a = emit_byte(emitter, OP_REMAINDER, a, above);
	if (lowest == 1)
		return a;
	return emit_byte(emitter, OP_MULTIPLY, emit_byte(emitter, OP_DIVIDE, a, lowest), lowest);
}

static Operand combine_easily(Emitter *emitter, Opcode op, Operand a, Operand mask)
{
	if (is_variable(mask) || (is_run(a) && !is_run(mask)))
		return combine_easily(emitter, op, mask, a);
	if (mask == UINT8_MAX && op != OP_AND)
		return op == OP_OR ? UINT8_MAX : emit_byte(emitter, OP_SUBTRACT, UINT8_MAX, a);
	Operand both = is_run(mask) ? under_run(emitter, a, mask)
	                            : emit_byte(emitter, OP_SUBTRACT, a,
	                                        under_run(emitter, a, UINT8_MAX - mask));

	if (op == OP_AND)
		return both;
	Operand excess = emit_byte(emitter, OP_MULTIPLY, both, op == OP_OR ? 1 : 2);
	return emit_byte(emitter, OP_SUBTRACT, emit_byte(emitter, OP_ADD, a, mask), excess);
}

static Operand lowest_bit(Emitter *emitter, Operand byte)
{
	Operand bit = emit_byte(emitter, OP_REMAINDER, byte, 2);

	emit(emitter, OP_DIVIDE, byte, byte, 2);
	return bit;
}

/* The weight of a bit doubles until it wraps to zero. */
static Operand combine_bit_by_bit(Emitter *emitter, Opcode op, Operand a, Operand b)
{
	Operand result = emit_scratch(emitter, 0, UINT8_MAX);
	Operand weight = emit_scratch(emitter, 1, UINT8_MAX);

	a = emit_scratch(emitter, a, UINT8_MAX);
	b = emit_scratch(emitter, b, UINT8_MAX);
	emit_loop(emitter);
	emit_while(emitter, weight);
	Operand mine = lowest_bit(emitter, a), theirs = lowest_bit(emitter, b);
	Operand ones = emit_byte(emitter, OP_ADD, mine, theirs);
	emit_if(emitter, op == OP_OR ? OP_IF : OP_IF_EQUAL, ones,
	        op == OP_OR    ? 0
	        : op == OP_AND ? 2
	                       : 1);
	emit(emitter, OP_ADD, result, result, weight);
	emit_end(emitter);
	emit(emitter, OP_MULTIPLY, weight, weight, 2);
	emit_end(emitter);
	return result;
}

/* The hard pairs rotate through one loop. */
static Number combine_hard(Emitter *emitter, Opcode op, Number a, Number b)
{
	a = scratch_copy(emitter, a, a.count);
	b = scratch_copy(emitter, b, b.count);
	Repeat bytes = start_repeat(emitter, a.count);
	Operand result =
	    combine_bit_by_bit(emitter, op, a.bytes[a.count - 1], b.bytes[b.count - 1]);
	shift_bytes_up(emitter, &a, result);
	shift_bytes_up(emitter, &b, 0);
	end_repeat(emitter, bytes);
	return a;
}

Number wide_bitwise(Emitter *emitter, Opcode op, Number a, Number b, unsigned count)
{
	Number hard_a = {.count = 0}, hard_b = {.count = 0};

	a = resized(emitter, a, count);
	b = resized(emitter, b, count);
	for (unsigned i = 0; i < count; i++) {
		if (!is_easy(a.bytes[i], b.bytes[i])) {
			hard_a.bytes[hard_a.count++] = a.bytes[i];
			hard_b.bytes[hard_b.count++] = b.bytes[i];
		}
	}
	if (hard_a.count)
		hard_a = combine_hard(emitter, op, hard_a, hard_b);
	for (unsigned i = 0, next = 0; i < count; i++)
		a.bytes[i] = is_easy(a.bytes[i], b.bytes[i])
		                 ? combine_easily(emitter, op, a.bytes[i], b.bytes[i])
		                 : hard_a.bytes[next++];
	return a;
}
