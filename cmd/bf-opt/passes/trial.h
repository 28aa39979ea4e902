/*
 * Runs a program's outermost loops and operations, one by one, as far as they do not depend on the
 * input. A cell is known or not. For one that is not, the tape holds what has been added to it.
 */
#ifndef OPT_PASSES_TRIAL_H
#define OPT_PASSES_TRIAL_H

#include "cmd/bf-opt/program.h"

/* Places on the tape count from 0, and the program starts in the middle. */
enum { TRIAL_START = 1 << 15, TRIAL_PLACES = 2 * TRIAL_START };

typedef struct {
	uint32_t value; /* bits beyond the cell width are junk */
	bool unknown;
	uint32_t saved_in; /* the last attempt that saved it */
} TrialCell;

typedef struct {
	uint32_t place;
	TrialCell was;
} Change;

typedef struct {
	const Program *program;
	TrialCell *tape;
	int64_t origin; /* the place of cell 0, which unbalanced loops move */
	Buffer printed;
	ARRAY(Change) changes; /* each place that the stretch visited, as it was before */
	uint32_t attempt, stretch_attempt; /* the latest, and the first of the stretch */
	uint64_t steps, most_printed;
} Trial;

Trial trial_start(const Program *program);
void trial_release(Trial *trial);

/* Starts a stretch: forgets what has been printed and changed. */
void trial_begin(Trial *trial);
/* Lists the place among the changes, if it is not there yet. */
void trial_include(Trial *trial, uint32_t place);

/*
 * Runs the operations from `first` up to `end`. False, with nothing done, if they read, show the
 * tape, look at an unknown cell, go too far, or pass the budget of steps that all attempts share.
 */
bool trial_attempt(Trial *trial, size_t first, size_t end);
/* Passes over operations that could not be run. False if the pointer's place is then lost. */
bool trial_skip(Trial *trial, size_t first, size_t end);

#endif
