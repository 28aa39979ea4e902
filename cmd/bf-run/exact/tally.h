/* What a run cost, added up by source line and by chain of calls, and the two reports of that. */
#ifndef RUN_EXACT_TALLY_H
#define RUN_EXACT_TALLY_H

#include "cmd/bf-run/exact/engine.h"
#include "common/base/names.h"

typedef struct {
	uint64_t steps, size; /* commands executed, and commands in the program */
} Cost;

typedef struct {
	OriginLine line;
	bool marked; /* known from an origin marker */
	Cost cost;
} LineCost;

/* All the calls that have the same chain of names. Chain 0 is the top level, which has no name. */
typedef struct {
	Name name;
	uint32_t caller, first_callee, next_sibling; /* a caller comes before its callees */
	uint32_t calls;
	Cost own, total;
} Chain;

typedef struct {
	ARRAY(LineCost) lines; /* in the order of their first commands */
	ARRAY(Chain) chains;
	Names names;
} Tally;

Tally tally_run(const Engine *engine);

/* Depth first through the chains: start zeroed, at the top level. False after the last. */
typedef struct {
	uint32_t chain;
	bool leaving;
} ChainWalk;

bool walk_chains(const Tally *tally, ChainWalk *walk);

static inline void cost_add(Cost *sum, Cost cost)
{
	sum->steps += cost.steps;
	sum->size += cost.size;
}

/* On standard error. */
void show_profile(const Tally *tally);
/* False if the text would pass MAX_TEXT. */
bool fold_stacks(const Tally *tally, Buffer *folded);

#endif
