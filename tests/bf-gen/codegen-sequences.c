/*
 * usage: codegen-sequences NAME STRIDE
 * Runs one of the generator's sequences on operands from 0 to 255, given in each way that the
 * compiler can give them, and checks the result, that kept operands survive, and that every other
 * cell ends as zero. Of the pairs, it takes one in STRIDE and all that lie near the diagonal; with
 * both operands in cells that are used up, it takes every pair unless the sequence is slow.
 */
#include <stdio.h>
#include <stdlib.h>

#include "cmd/bf-gen/ir/range.h"
#include "cmd/bf-gen/placement/interference.h"
#include "cmd/bf-gen/sequences/array.h"
#include "tests/support/plain.h"

typedef enum { TAKEN, SPENT, MOVED, KEPT, CONSTANT, WAYS } Giving;

typedef struct {
	const char *name;
	Spot (*write)(Draft *draft, Opcode op, Input a, Input b);
	Opcode op;
	bool slow;
	uint8_t most; /* of the first operand */
} SequenceCase;

static Spot by_operation(Draft *draft, Opcode op, Input a, Input b)
{
	return write_arithmetic(draft, op, a, b, NOWHERE);
}

static Spot by_branch(Draft *draft, Opcode op, Input a, Input b)
{
	Spot result = claim(draft, 1);
	Branch branch = start_branch(draft, a, b, op == OP_EQUAL, a.last);

	add_constant(draft, result, op == OP_UNEQUAL);
	start_else(draft, branch);
	add_constant(draft, result, op == OP_EQUAL);
	end_branch(draft, branch);
	return result;
}

static void print_and_clear(Draft *draft, Spot spot)
{
	write_pattern(draft, "x.[-]", "x", spot);
}

/* Stores b at the index a and fetches it again. The array must be left with nothing else in it. */
static Spot through_array(Draft *draft, Opcode op, Input a, Input b)
{
	Spot array = claim_array(draft, a.most + 1U, SPARE_ROWS);
	Input index = a;

	(void)op;
	index.last = false;
	write_advance(draft, array, index, 1, 0);
	write_add_to_item(draft, array, 0, constant_input(77), 1, 0);
	write_clear_item(draft, array, 0);
	write_add_to_item(draft, array, 0, b, 1, 0);
	Spot first = write_fetch(draft, array, 0, true, NOWHERE);
	write_rewind(draft, array);
	discard(draft, spent_input(&first, UINT8_MAX));
	write_advance(draft, array, a, 1, 0);
	Spot second = write_fetch(draft, array, 0, false, NOWHERE);
	write_rewind(draft, array);
	return second;
}

/* The same through a table of two bytes a row, with both numbers as digits in each base in turn. */
static Spot through_table(Draft *draft, Opcode op, Input a, Input b)
{
	Spot table = shape_array(draft, claim(draft, 3 * (a.most + 2U + SPARE_ROWS)), 3, 2),
	     value = take(draft, b);
	Input index = a;

	(void)op;
	index.last = false;
	for (unsigned bits = 2; bits <= 4; bits++) {
		write_advance(draft, table, index, 1, bits);
		write_add_to_item(draft, table, 1, spent_input(&value, UINT8_MAX), 1, bits);
		Spot first = write_fetch_digits(draft, table, 1, UINT8_MAX, bits, NOWHERE);

		discard(draft, spent_input(&first, UINT8_MAX));
		write_lift(draft, table, 1);
		write_clear_item(draft, table, 1);
		value = write_fetch_digits(draft, table, LIFTED_ITEM, UINT8_MAX, bits, NOWHERE);
		write_advance(draft, table, index, -1, bits);
	}
	discard(draft, a);
	return value;
}

static Spot in_hot_code(Draft *draft, Opcode op, Input a, Input b)
{
	draft->runs = UINT16_MAX;
	return by_operation(draft, op, a, b);
}

/* Puts the operands in two items, swaps them, and compares them where they lie. */
static Spot in_array(Draft *draft, Opcode op, Input a, Input b)
{
	Spot array = claim_array(draft, 3, SPARE_ROWS), result;

	write_advance(draft, array, constant_input(1), 1, 0);
	write_add_to_item(draft, array, 0, a, 1, 0);
	if (op == OP_UNEQUAL && !b.home) {
		result = write_probe(draft, array, 0, b.most, NOWHERE);
	} else if (op == OP_UNEQUAL) {
		write_add_to_item(draft, array, 0, b, -1, 0);
		write_copy_item(draft, array, 1, 0);
		result = write_probe(draft, array, 1, 0, NOWHERE);
	} else {
		write_add_to_item(draft, array, 1, b, 1, 0);
		Spot once = write_item_less(draft, array, 0, 1, NOWHERE);
		write_swap_items(draft, array, 0, 1);
		result = write_item_less(draft, array, 1, 0, NOWHERE);
		pour(draft, spent_input(&once, 1), result, 2);
		pour(draft, spent_input(&result, 3), once, 171); /* a third */
		result = once;
	}
	write_rewind(draft, array);
	write_clear_array(draft, array, 3);
	return result;
}

static const SequenceCase cases[] = {
    {"add", by_operation, OP_ADD, true, 255},
    {"subtract", by_operation, OP_SUBTRACT, true, 255},
    {"multiply", by_operation, OP_MULTIPLY, true, 255},
    {"multiply-small", by_operation, OP_MULTIPLY, false, 7},
    {"divide", by_operation, OP_DIVIDE, false, 255},
    {"remainder", by_operation, OP_REMAINDER, false, 255},
    {"equal", by_operation, OP_EQUAL, false, 255},
    {"unequal", by_operation, OP_UNEQUAL, true, 255},
    {"flag", by_operation, OP_EQUAL, false, 1},
    {"less", by_operation, OP_LESS, false, 255},
    {"at-least", by_operation, OP_AT_LEAST, true, 255},
    {"if", by_branch, OP_UNEQUAL, true, 255},
    {"if-else", by_branch, OP_EQUAL, true, 255},
    {"if-flag", by_branch, OP_EQUAL, false, 1},
    {"short-array", through_array, OP_LOAD, true, 8},
    {"long-array", through_array, OP_LOAD, true, 254},
    {"table", through_table, OP_LOAD, true, 254},
    {"hot-divide", in_hot_code, OP_DIVIDE, false, 255},
    {"hot-remainder", in_hot_code, OP_REMAINDER, false, 255},
    {"item-unequal", in_array, OP_UNEQUAL, true, 255},
    {"item-less", in_array, OP_LESS, true, 255},
};

static Input give(Draft *draft, Giving way, Spot *home, unsigned value, uint8_t most)
{
	if (way == CONSTANT)
		return constant_input(value);
	*home = claim(draft, 1);
	write_pattern(draft, "x,", "x", *home);
	return (Input){home, most, way <= SPENT, way == TAKEN || way == MOVED};
}

/* The code reads the operands that are not constants, and prints the result and those it keeps. */
static Buffer build(const SequenceCase *test, const Giving ways[2], const unsigned values[2])
{
	Draft draft = {0};
	Output output = {0};
	Spot homes[2];
	Input a = give(&draft, ways[0], &homes[0], values[0], test->most);
	Input b = give(&draft, ways[1], &homes[1], values[1], UINT8_MAX);

	print_and_clear(&draft, test->write(&draft, test->op, a, b));
	for (int i = 0; i < 2; i++)
		if (ways[i] == MOVED || ways[i] == KEPT)
			print_and_clear(&draft, homes[i]);
	write_pattern(&draft, ".", "");
	Site *sites = allocate(draft.cells.count, sizeof *sites);
	place_in_order(&draft, sites);
	write_draft(&draft, sites, &output);
	release(sites);
	release_draft(&draft);
	return output.text;
}

static void check_run(const SequenceCase *test, const Giving ways[2], const unsigned values[2],
                      const Buffer *code, PlainRun *run)
{
	char input[2], wanted[4] = {0};
	size_t length = 1;

	run->input = input;
	run->input_length = 0;
	wanted[0] =
	    (char)(test->op == OP_LOAD
	               ? values[1]
	               : compute(test->op, integer_of(values[0]), integer_of(values[1])).low);
	for (int i = 0; i < 2; i++) {
		if (ways[i] != CONSTANT)
			input[run->input_length++] = (char)values[i];
		if (ways[i] == MOVED || ways[i] == KEPT)
			wanted[length++] = (char)values[i];
	}
	bool right = plain_run(run, code->items, code->count) == PLAIN_FINISHED &&
	             run->lowest >= 0 && run->output.count == length + 1 &&
	             memcmp(run->output.items, wanted, length + 1) == 0;
	run->input = NULL;
	for (int64_t cell = 0; right && cell <= run->highest; cell++)
		right = !run->cells[cell];
	if (right)
		return;
	printf("%s is wrong for %u and %u, given in ways %d and %d\n", test->name, values[0],
	       values[1], (int)ways[0], (int)ways[1]);
	exit(1);
}

static unsigned try_ways(const SequenceCase *test, const Giving ways[2], unsigned stride)
{
	PlainRun run = {.machine = {8, END_KEEPS_CELL, test->op == OP_LOAD ? 900 : 64},
	                .max_steps = 1 << 24};
	int outer = ways[0] != CONSTANT; /* the operand that may be built in */
	unsigned values[2] = {0}, mosts[2] = {test->most, UINT8_MAX}, runs = 0;
	Buffer code = {0};

	if (ways[0] == TAKEN && ways[1] == TAKEN && !test->slow)
		stride = 1;
	for (values[outer] = 0; values[outer] <= mosts[outer]; values[outer]++) {
		if (!code.count || ways[outer] == CONSTANT) {
			release(code.items);
			code = build(test, ways, values);
		}
		for (values[!outer] = 0; values[!outer] <= mosts[!outer]; values[!outer]++) {
			bool near = values[0] - values[1] + 1 <= 2 && test->op != OP_MULTIPLY &&
			            test->op != OP_LOAD;

			if (!near &&
			    (values[0] * 37 + values[1] + ways[0] * WAYS + ways[1]) % stride)
				continue;
			check_run(test, ways, values, &code, &run);
			runs++;
		}
	}
	release(code.items);
	plain_release(&run);
	return runs;
}

int main(int argc, char **argv)
{
	unsigned runs = 0, stride = argc == 3 ? (unsigned)strtoul(argv[2], NULL, 10) : 0;

	for (size_t i = 0; stride && i < COUNT_OF(cases); i++)
		for (int both = 0; strcmp(cases[i].name, argv[1]) == 0 && both < WAYS * WAYS - 1;
		     both++)
			runs += try_ways(&cases[i],
			                 (Giving[]){(Giving)(both / WAYS), (Giving)(both % WAYS)},
			                 stride);
	printf("%u runs are right\n", runs);
	return !runs;
}
