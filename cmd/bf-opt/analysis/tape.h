/*
 * A fact about every cell of the endless tape, as runs of cells that share one. The number of runs
 * is bounded, by blurring those far from the pointer, so that every call takes constant time.
 */
#ifndef OPT_ANALYSIS_TAPE_H
#define OPT_ANALYSIS_TAPE_H

#include "cmd/bf-opt/analysis/fact.h"

enum { MAX_RUNS = 96, NEAR = 32 };

typedef struct {
	int32_t start; /* INT32_MIN for the first run */
	Fact fact;
} Run;

typedef struct {
	int32_t floor; /* the program has been here or further left, or started there */
	uint32_t count;
	Run runs[MAX_RUNS];
} Tape;

void tape_fill(Tape *tape, Fact fact, int32_t floor);
void tape_copy(Tape *tape, const Tape *from);

Fact tape_get(const Tape *tape, int32_t cell);
void tape_set(Tape *tape, int32_t cell, Fact fact);
/* Bit NEAR + n is set if the cell n places to the right of `cell` is zero. */
uint64_t tape_zeros_near(const Tape *tape, int32_t cell);

/* Adds `distance` to the number of every cell. */
void tape_renumber(Tape *tape, int32_t distance);
/* Keeps only what is true of both. The pointer is on `cell`. True if `tape` changed. */
bool tape_join(Tape *tape, const Tape *other, int32_t cell);

#endif
