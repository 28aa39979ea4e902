/*
 * The engine for runs that are watched. It counts exactly the commands that a plain interpreter
 * would execute, and knows the place of each, which the optimizing engines trade for speed.
 */
#ifndef RUN_EXACT_EXACT_H
#define RUN_EXACT_EXACT_H

#include "cmd/bf-run/run.h"

typedef struct {
	uint64_t max_steps; /* -s: stop before executing one more; NO_STEP_LIMIT if not given */
	bool debug;         /* -d: '#' shows the pointer and the cells near it */
	bool final_tape;    /* -t: show the tape at exit */
	bool profile;       /* -p */
	const char *folded_path; /* -F: where to write folded stacks, or NULL */
	bool classic;            /* -z: only cells 0 to 29,999 exist */
} Watch;

#define NO_STEP_LIMIT UINT64_MAX

static inline bool watch_is_needed(const Watch *watch)
{
	return watch->max_steps != NO_STEP_LIMIT || watch->debug || watch->final_tape ||
	       watch->profile || watch->folded_path || watch->classic;
}

/*
 * The program's brackets balance. Opens its own tape, flushes the port before it prints anything
 * on standard error, and returns the exit status.
 */
Status watch_run(const Watch *watch, Run *run);

#endif
