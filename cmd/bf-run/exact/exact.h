/* Runs on the exact engine, and their reports: limits, checks, dumps and profiles. */
#ifndef RUN_EXACT_EXACT_H
#define RUN_EXACT_EXACT_H

#include "cmd/bf-run/run.h"
#include "common/exact/engine.h"

typedef struct {
	uint64_t max_steps; /* -s: stop before executing one more; NO_STEP_LIMIT if not given */
	bool debug;         /* -d: '#' shows the pointer and the cells near it */
	bool final_tape;    /* -t: show the tape at exit */
	bool profile;       /* -p */
	const char *folded_path; /* -F: where to write folded stacks, or NULL */
	bool classic;            /* -z: only cells 0 to 29,999 exist */
	bool only_interprets;    /* -x interp */
	bool no_wrap;            /* -w: stop at the first cell that wraps */
} ExactOptions;

/* Whether the options ask for it, or the program has checks that only this engine sees. */
bool exact_is_needed(const ExactOptions *options, const Origins *origins);

/*
 * The program's brackets balance. Opens its own tape, flushes the port before it prints anything
 * on standard error, and returns the exit status.
 */
Status exact_run(const ExactOptions *options, Run *run);

#endif
