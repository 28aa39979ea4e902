/* The judge of the tests: an interpreter that runs one command at a time and optimizes nothing. */
#ifndef TESTS_PLAIN_H
#define TESTS_PLAIN_H

#include "common/brainfuck/machine.h"
#include "common/containers/buffer.h"

typedef enum { PLAIN_FINISHED, PLAIN_UNBALANCED, PLAIN_OFF_TAPE, PLAIN_OUT_OF_STEPS } PlainEnd;

/* Zero it, fill in the first group, and run. It can be run again, on a fresh tape. */
typedef struct {
	Machine machine; /* zeroed: 8 bits, ',' keeps the cell, 65536 cells each way */
	const char *input;
	size_t input_length;
	uint64_t max_steps; /* 0 for no limit */
	uint64_t *runs;     /* unless NULL, a counter for each byte of the code */

	Buffer output;
	size_t input_read;
	uint64_t steps;
	int64_t pointer, lowest, highest;
	uint32_t *cells; /* cells[0] is the starting cell */
	uint32_t *tape;
} PlainRun;

/* Bytes that are not commands are passed over. */
PlainEnd plain_run(PlainRun *run, const char *code, size_t length);
void plain_release(PlainRun *run);

#endif
