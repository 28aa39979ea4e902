/*
 * usage: random-case SEED COUNT BITS PROGRAM INPUT
 * Joins that many random programs, each on fresh cells, into one that ends at the given cell width,
 * and writes it and its input. Every other one is made of loops that move the pointer.
 * One large case costs a C compiler far less than many small ones.
 */
#include <stdio.h>
#include <stdlib.h>

#include "tests/support/plain.h"
#include "tests/support/programs.h"

enum { MOST_STEPS = 200000, GAP = 200 };

static bool add_program(Random *random, bool moves, PlainRun *plain, FILE *program, FILE *input)
{
	Buffer code = {0}, bytes = {0};

	(moves ? random_moving_program : random_program)(random, &code);
	for (int i = 0; i < 8; i++)
		random_input(random, &bytes);
	plain->input = bytes.items;
	plain->input_length = bytes.count;
	if (plain_run(plain, code.items, code.count) != PLAIN_FINISHED ||
	    plain->input_read == bytes.count || plain->lowest <= -GAP)
		return false;
	buffer_repeat(&code, '>', (size_t)(plain->highest - plain->pointer + GAP));
	fwrite(code.items, 1, code.count, program);
	fwrite(bytes.items, 1, plain->input_read, input);
	return true;
}

int main(int argc, char **argv)
{
	if (argc != 6)
		return 2;
	Random random = {strtoul(argv[1], NULL, 10)};
	PlainRun plain = {.machine.cell_bits = (unsigned)strtoul(argv[3], NULL, 10),
	                  .max_steps = MOST_STEPS};
	FILE *program = fopen(argv[4], "w"), *input = fopen(argv[5], "w");

	if (!program || !input)
		return 1;
	for (unsigned long left = strtoul(argv[2], NULL, 10); left;)
		left -= add_program(&random, left % 2 == 0, &plain, program, input);
	return fclose(program) != 0 || fclose(input) != 0;
}
