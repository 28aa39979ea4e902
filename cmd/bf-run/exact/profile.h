/* A run's steps, added up by source line and in a calling context tree, and their two reports. */
#ifndef RUN_EXACT_PROFILE_H
#define RUN_EXACT_PROFILE_H

#include "cmd/bf-run/exact/engine.h"
#include "common/base/names.h"

typedef struct {
	uint64_t steps, size; /* commands executed, and commands in the program */
} ProfileCount;

typedef struct {
	OriginLine line;
	bool marked; /* known from an origin marker */
	ProfileCount cost;
} LineProfile;

/* All the calls that have the same chain of names. Context 0 is the top level, with no name. */
typedef struct {
	Name name;
	uint32_t caller, first_callee, next_sibling; /* a caller comes before its callees */
	uint32_t calls;
	ProfileCount own, total;
} CallContext;

typedef struct {
	ARRAY(LineProfile) lines; /* in the order of their first commands */
	ARRAY(CallContext) contexts;
	Names names;
} Profile;

Profile profile_run(const ExactEngine *engine);

/* Depth first through the tree: start zeroed, at the top level. False after the last. */
typedef struct {
	uint32_t context;
	bool leaving;
} ContextWalk;

bool walk_contexts(const Profile *profile, ContextWalk *walk);

static inline void cost_add(ProfileCount *sum, ProfileCount cost)
{
	sum->steps += cost.steps;
	sum->size += cost.size;
}

/* On standard error. */
void show_profile(const Profile *profile);
/* False if the text would pass MAX_TEXT. */
bool fold_stacks(const Profile *profile, Buffer *folded);

#endif
