/* The order of the passes, and the user's say in it. */
#ifndef BF_GEN_SCHEDULE_H
#define BF_GEN_SCHEDULE_H

#include "cmd/bf-gen/codegen.h"
#include "cmd/bf-gen/ir/module.h"

enum { MOST_PASSES = 64, NO_PASS = 0 };

/* Passes are numbered from 1, by their first place in the schedule. */
struct PassChoice {
	Goal goal;
	bool maps, is_classic; /* -M and -z */
	bool skipped[MOST_PASSES];
	size_t last; /* the one to stop after, or NO_PASS */
};

/* NO_PASS if there is none of that name. */
size_t find_pass(const char *name);
/* NULL after the last. */
const char *pass_name(size_t pass);
/* Whether the code is right without it. */
bool is_optional_pass(size_t pass);

/* Goes on for as long as the code stays at this stage or an earlier one. False if told to stop. */
bool run_passes(Module *module, const PassChoice *choice, CodeStage stage);

#endif
