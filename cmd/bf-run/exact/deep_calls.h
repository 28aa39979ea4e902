/*
 * A runaway recursion may take one cell of the tape for each call, and a LiveCall is many times
 * that. Messages show only the two ends of the shadow stack, so its middle is packed, in a byte or
 * two for each call, until returns come near it.
 */
#ifndef RUN_EXACT_DEEP_CALLS_H
#define RUN_EXACT_DEEP_CALLS_H

#include "common/exact/calls.h"

typedef struct {
	CallChains *chains;
	const DebugEvents *events;
	ARRAY(uint8_t) packed; /* the numbers of their events */
	uint64_t frames;       /* that those calls would show, inlined ones included */
} DeepCalls;

/* In place of call_chains_follow. */
void deep_calls_follow(DeepCalls *calls, const DebugEvent *event);
void deep_calls_clear(DeepCalls *calls);

#endif
