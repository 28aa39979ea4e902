/*
 * A number goes between home and a cursor one unit at a time, and each unit is a trip there and
 * back. As digits it has far fewer: 200 is 12 + 8 trips in base 16, and 3 + 2 in base 4. But each
 * digit needs a division and a loop of its own, so the base depends on how far the trips go and how
 * often the code runs.
 */
#include "cmd/bf-gen/arrays/digits.h"

#include "cmd/bf-gen/passes/passes.h"

/* A longer program has more variables for a trip to pass. */
enum { HIGHWAY_SIZE = 60, INSTRUCTIONS_PER_CELL = 8, WIDEST_WORK = 120 };
/* A short array mostly holds small numbers, for which digits only add code. Letters are large. */
enum { SHORTEST_TRIP = 240, SHORTEST_TEXT_TRIP = 130 };
enum { TRIP_SIZE = 30, DIVISION_SIZE = 45, STEPS_PER_UNIT_DIVIDED = 8, LARGEST_DIGIT_BITS = 4 };

typedef struct {
	uint64_t trip_size;    /* with the highways that it crosses */
	uint64_t stride, trip; /* the cells of a row, and the steps to a usual one and back */
} Distances;

static Distances distances_in(const Module *module, Operand operand)
{
	const Variable *array = variable_of(module, operand);
	const Table *table = table_of(module, operand);
	uint64_t stride = table ? table->row_bytes + 1 : 2;
	uint64_t rows =
	    table ? table->rows : (uint64_t)array->length * type_for(array->range).bytes;
	uint64_t work = MIN(module->code.count / INSTRUCTIONS_PER_CELL, WIDEST_WORK);

	return (Distances){
	    TRIP_SIZE + (table ? HIGHWAY_SIZE * (module->tables.count - array->table) : 0) + work,
	    stride, 2 * rows * (stride + 1) / 3 + 30 + (array->is_text ? 2 * work : 0)};
}

static Cost byte_cost(Opcode op, Distances distances, uint64_t most, unsigned bits)
{
	uint64_t radix = bits ? 1U << bits : 256, travel = op == OP_FETCH ? distances.stride : 1;
	bool moves = op == OP_ADVANCE || op == OP_RETREAT;
	Cost cost = {distances.trip_size, 0};

	for (uint64_t weight = radix; most >= radix; most /= radix, weight *= radix) {
		cost.size += distances.trip_size + DIVISION_SIZE +
		             (op == OP_FETCH ? (radix + 6) * (2 * travel + 3) : 0) +
		             (moves ? MIN(weight, 64) * (distances.stride + 1) : MIN(weight, 24));
		cost.steps += (radix - 1) * distances.trip / 2 +
		              most / 2 * (STEPS_PER_UNIT_DIVIDED + 3 * travel);
	}
	cost.steps += most * distances.trip / 2;
	return cost;
}

Transfer best_transfer(const Module *module, Opcode op, Operand array, Range range,
                       Frequency frequency)
{
	Distances distances = distances_in(module, array);
	Transfer best = {0, {0, 0}};
	uint64_t whole = 0;
	bool has_letters = variable_of(module, array)->is_text && (op == OP_FETCH || op == OP_PUT);
	bool is_far = distances.trip >= (has_letters ? SHORTEST_TEXT_TRIP : SHORTEST_TRIP);

	for (unsigned bits = 0;
	     bits <= (is_far || module->goal == GOAL_SPEED ? LARGEST_DIGIT_BITS : 0);
	     bits += bits ? 1 : 2) {
		Transfer tried = {bits, {0, 0}};

		for (int i = 0; i < type_for(range).bytes; i++) {
			int64_t most = may_be_negative(range)
			                   ? UINT8_MAX
			                   : integer_clamp(integer_shift(range.most, -8 * i));
			/* Even whole, a long move goes in groups of 8. */
			bool groups = !bits && op == OP_ADVANCE && most >= 48;
			Cost cost = byte_cost(
			    op, distances, (uint64_t)MIN(most, UINT8_MAX) / (groups ? 6 : 1), bits);

			tried.cost.size +=
			    cost.size + (groups ? DIVISION_SIZE + distances.trip_size : 0);
			tried.cost.steps += cost.steps;
		}
		whole = bits ? whole : tried.cost.steps;
		/* Values are often far below their bounds, so a small gain is likely none. */
		if (!bits || ((2 * tried.cost.steps < whole || module->goal == GOAL_SPEED) &&
		              score_of(module, tried.cost, frequency) <
		                  score_of(module, best.cost, frequency)))
			best = tried;
	}
	return best;
}

void choose_digits(Module *module)
{
	if (module->goal == GOAL_PLAIN || (module->kept.statements && !module->kept.variables))
		return;
	Frequency *frequencies = estimate_frequencies(module);

	for (size_t at = 0; at < module->code.count; at++) {
		Instruction *access = &module->code.items[at];
		Opcode op = access->op;
		Operand array = op == OP_FETCH ? access->a : access->to;

		if (op != OP_FETCH && op != OP_PUT && op != OP_ADVANCE && op != OP_RETREAT)
			continue;
		Range range =
		    op == OP_PUT ? range_of_b(module, access) : range_of_a(module, access);

		if (!is_exact(range) && !access->is_digit)
			access->digit_bits =
			    best_transfer(module, op, array, range, frequencies[at]).digit_bits &
			    7U;
	}
	release(frequencies);
}
