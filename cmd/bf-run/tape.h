/*
 * The cells of a running program, in one mapping:
 *
 *     guard | slack | `reach` cells | the starting cell | `reach` cells | slack | guard
 */
#ifndef BF_RUN_TAPE_H
#define BF_RUN_TAPE_H

#include "common/brainfuck/machine.h"

typedef struct {
	unsigned char *start; /* the starting cell */
	uint64_t reach;
	bool cut_short; /* the system would not give the reach that was asked for */
	unsigned char *mapping;
	size_t mapping_size;
} Tape;

/* `slack` cells beyond the reach can be used, and `guard` more beyond those fault when touched. */
Tape tape_open(const Machine *machine, uint64_t slack, uint64_t guard);
void tape_close(Tape *tape);

#endif
