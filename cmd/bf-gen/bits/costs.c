/*
 * What an instruction costs in each form. Steps on bytes grow with their values, which are taken to
 * be half of what their ranges allow; steps on bits grow with the width. The figures are rounded
 * from measurements.
 */
#include "cmd/bf-gen/bits/costs.h"
#include "cmd/bf-gen/bits/vector.h"
#include "cmd/bf-gen/passes/cost.h"
#include "cmd/bf-gen/wide/widths.h"

enum { STEPS_PER_UNIT = 25, STEPS_PER_ROW = 90, WALK_SIZE = 170, ROW_SIZE = 16 };

static bool is_test(Opcode op)
{
	return is_comparison(op) || op == OP_IF || op == OP_IF_EQUAL || op == OP_WHILE;
}

/* Those that the work is done in. */
static unsigned working_bytes(const Module *module, const Instruction *instruction,
                              const uint8_t *widths)
{
	if (has_trait(instruction->op, TRAIT_MODULAR) || instruction->op == OP_SHIFT_LEFT ||
	    (instruction->op == OP_REMAINDER && shift_of_division(module, instruction) >= 0))
		return bytes_to_compute(module, instruction, widths[instruction->to]);
	return bytes_for(
	    range_hull(range_of_a(module, instruction), range_of_b(module, instruction)));
}

unsigned bytes_needed(const Module *module, const Instruction *instruction, bool second,
                      const uint8_t *widths)
{
	unsigned bytes =
	    bytes_for(second ? range_of_b(module, instruction) : range_of_a(module, instruction));

	bytes = MIN(bytes, widths[second ? instruction->b : instruction->a]);
	if (instruction->op == OP_PRINT_BYTE)
		return 1;
	return is_arithmetic(instruction->op)
	           ? MIN(bytes, working_bytes(module, instruction, widths))
	           : bytes;
}

bool can_use_bits(const Module *module, const Instruction *instruction, const uint8_t *widths)
{
	Opcode op = instruction->op;

	if ((!is_arithmetic(op) && !is_test(op)) || op == OP_EXCESS)
		return false;
	if (op != OP_COPY && (is_exact(range_of_a(module, instruction)) &&
	                      is_exact(range_of_b(module, instruction))))
		return false;
	if (is_division(op) &&
	    (may_be_negative(range_of_b(module, instruction)) || instruction->b < 2 ||
	     !is_variable(instruction->a)) &&
	    !(is_variable(instruction->b) && !may_be_negative(range_of_b(module, instruction))))
		return false;
	return working_bytes(module, instruction, widths) <= WIDEST_VECTOR &&
	       shift_of_division(module, instruction) < 8 * WIDEST_VECTOR;
}

/* The sum of its low bytes. */
static uint64_t units_in(Range range, unsigned bytes)
{
	uint64_t units = 0;

	for (unsigned i = 0; i < bytes; i++) {
		Integer part = integer_shift(range.most, -8 * (int)i);

		units += is_exact(range) ? part.low % 256
		         : may_be_negative(range)
		             ? MIN(128, (uint64_t)1 << MIN(8, integer_bits(range.least) + 1))
		             : (uint64_t)MIN(integer_clamp(part), 255) / 2;
	}
	/* Most numbers of two bytes are counts and indexes, which stay far below their type's
	 * limit. */
	return !is_exact(range) && bytes_for(range) <= 2 ? MIN(units, 100) : units;
}

static uint64_t bits_in(Range range, unsigned bytes)
{
	return may_be_negative(range) ? 8 * bytes
	                              : MIN(8 * bytes, (unsigned)integer_bits(range.most));
}

static uint64_t units_on_bytes(const Module *module, const Instruction *instruction, unsigned bytes)
{
	Range a = range_of_a(module, instruction), b = range_of_b(module, instruction);
	uint64_t of_a = units_in(a, bytes), of_b = units_in(b, bytes);
	uint64_t copy = instruction->to == instruction->a || is_exact(a) ? 0 : of_a / 2;
	int shift = shift_of_division(module, instruction);
	Opcode op = instruction->op;

	if (op == OP_COPY || has_trait(op, TRAIT_SUM))
		return copy + (is_exact(b) && bytes == 1 ? 0 : of_b);
	if (op == OP_MULTIPLY && is_exact(b) && (bytes == 1 || power_of_two(b.least) >= 0))
		return bytes == 1 || power_of_two(b.least) % 8 ? of_a : copy;
	if (op == OP_MULTIPLY)
		return MIN(of_a * of_b, MIN(bits_in(a, bytes), bits_in(b, bytes)) * 250 * bytes);
	if (shift >= 0)
		return shift % 8 ? (op == OP_DIVIDE ? of_a : 128) + copy : copy;
	if (is_division(op))
		return bytes == 1 || (is_exact(b) && most_of(b) < 256) ? 2 * of_a * bytes
		                                                       : of_a * (of_b + 32) / 4;
	if (has_trait(op, TRAIT_BITWISE))
		return 8 * of_a * (is_exact(b) ? 1 : 2) / 2;
	if (has_trait(op, TRAIT_SHIFT))
		return (uint64_t)MIN(most_of(b), 16) / 2 * 2 * 128 * bytes;
	if (has_trait(op, TRAIT_ORDERING))
		return is_exact(b) ? MIN(of_b, 128) + bytes : of_a + of_b;
	return is_exact(b) ? bytes : of_a + of_b;
}

Cost cost_in_bytes(const Module *module, const Instruction *instruction, const uint8_t *widths)
{
	unsigned bytes = working_bytes(module, instruction, widths);

	return (Cost){estimate_size(module, instruction),
	              STEPS_PER_UNIT * units_on_bytes(module, instruction, bytes)};
}

Cost cost_in_bits(const Module *module, const Instruction *instruction, const uint8_t *widths)
{
	Range a = range_of_a(module, instruction), b = range_of_b(module, instruction);
	unsigned bytes = working_bytes(module, instruction, widths);
	uint64_t written = 1, run = 1,
	         rows = 0; /* walks, and rows that the code passes one by one */
	int shift = shift_of_division(module, instruction);
	Opcode op = instruction->op;

	if (op == OP_MULTIPLY && is_exact(b)) {
		written = run = 2 * (uint64_t)count_signed_digits(b.least, 8 * bytes);
		rows = 3 * bits_in(b, bytes);
	} else if (op == OP_MULTIPLY) {
		written = 6;
		run = 2 + 3 * MIN(bits_in(a, bytes), bits_in(b, bytes));
	} else if (shift >= 0) {
		written = run = op == OP_DIVIDE;
		rows = op == OP_DIVIDE ? 3 * (uint64_t)shift : 0;
	} else if (is_division(op)) {
		/* The loops stop early, and a divisor that varies is seldom tiny. */
		uint64_t quotient_bits = bits_in(result_range(OP_DIVIDE, a, b), bytes);

		written = quotient_bits > 1 ? 11 : 3;
		run = 2 + (is_exact(b) ? 5 : 1) * (quotient_bits - (quotient_bits > 0));
		rows = is_exact(b) ? 2 * bits_in(b, bytes) : 0;
	} else if (has_trait(op, TRAIT_SHIFT)) {
		written = 2;
		run = (uint64_t)MIN(most_of(b), 16) / 2;
	} else {
		rows = is_exact(b) && b.least.low ? bits_in(b, bytes)
		       : is_exact(a)              ? bits_in(a, bytes)
		                                  : 0;
		written = run = op != OP_COPY || !is_exact(a);
	}
	if (may_be_negative(range_hull(a, b)) && !has_trait(op, TRAIT_SUM) && op != OP_COPY) {
		written += 3;
		run += 2;
	}
	return (Cost){written * WALK_SIZE + rows * ROW_SIZE,
	              (run * STEPS_PER_ROW + rows) * 8 * bytes};
}

Cost conversion_cost(Range range, unsigned bytes)
{
	uint64_t bits = bits_in(range, bytes);

	if (bits <= 1)
		return (Cost){40, 100};
	return (Cost){bytes == 1 ? 130 + 40 * bits : 1400,
	              80 * units_in(range, bytes) + (uint64_t)3000 * (bytes - 1) + 100 * bits};
}
