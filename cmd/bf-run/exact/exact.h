/*
 * The exact engine and its reports. It counts the very commands that a plain interpreter would
 * execute, and knows the place of each, which the optimizing engines give up for speed.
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
} ExactOptions;

#define NO_STEP_LIMIT UINT64_MAX

static inline bool exact_is_needed(const ExactOptions *options)
{
	return options->max_steps != NO_STEP_LIMIT || options->debug || options->final_tape ||
	       options->profile || options->folded_path || options->classic;
}

/*
 * The program's brackets balance. Opens its own tape, flushes the port before it prints anything
 * on standard error, and returns the exit status.
 */
Status exact_run(const ExactOptions *options, Run *run);

#endif
