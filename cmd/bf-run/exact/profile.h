/* A run's steps, added up by source line and in a calling context tree, and their two reports. */
#ifndef RUN_EXACT_PROFILE_H
#define RUN_EXACT_PROFILE_H

#include "common/containers/map.h"
#include "common/containers/names.h"
#include "common/exact/calls.h"
#include "common/exact/engine.h"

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

	const CallChains *chains;
	uint32_t *context_of_call;
	Map callees; /* from a context and a name to the context of that callee */

	/* For a program with functions that are compiled once. */
	bool follows_calls;
	ARRAY(uint32_t) live; /* the contexts of the calls that are under way */
	Map live_contexts;    /* from such a context and a call in its function's code */
	uint32_t running_call;
	uint64_t charged_steps;
} Profile;

Profile profile_open(const CallChains *chains);
/* If it follows calls, the run needs these stops, a charge at each, and then its events. */
void profile_add_stops(const Profile *profile, bool *stops);
void profile_charge(Profile *profile, const ExactEngine *engine);
void profile_follow(Profile *profile, const DebugEvent *event);
void profile_finish(Profile *profile, const ExactEngine *engine);

/* Works out the totals, and links each context to its callees. */
void add_up_contexts(Profile *profile);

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

#endif
