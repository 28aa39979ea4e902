/*
 * The chain of calls at a point of a run. Macros and inlined functions are known from the origin of
 * the code; functions that are compiled once come from a shadow stack that follows call and return
 * events. What happens inside a built-in library is charged to the user's line that called it.
 */
#ifndef EXACT_CALLS_H
#define EXACT_CALLS_H

#include "common/exact/events.h"

/* What is worked out about each OriginCall. Index 0 stands for the top level. */
typedef struct {
	uint32_t entry;   /* itself, or if a library made it, the call that entered the library */
	uint32_t visible; /* the nearest call, itself included, of something that the user wrote */
	uint32_t depth;   /* how many such calls there are, function bodies aside */
	bool of_library;
	bool
	    is_function_body; /* not a call, but all the code of a function that is compiled once */
} InlinedCall;

/* A call that is under way of a function that is compiled once. */
typedef struct {
	const DebugEvent *event;
	uint32_t depth; /* of the function's own statements */
	uint64_t steps; /* when it began; only bf-debug fills that in */
} LiveCall;

typedef ARRAY(LiveCall) ShadowStack;

typedef struct {
	Source *source;
	InlinedCall *inlined;
	ShadowStack live;
} CallChains;

CallChains call_chains_open(Source *source);
/* Does nothing unless the event is a call or a return. */
void call_chains_follow(CallChains *chains, const DebugEvent *event);
/* The origin itself, or if it is in a library, where the user's code called that. */
Origin user_origin(const CallChains *chains, Origin origin);
/* How many calls of the user's macros and functions are under way, at code with this origin. */
uint32_t call_depth(const CallChains *chains, Origin origin);

/* One line of a backtrace, and where to go on from it. */
typedef struct {
	Place place;
	const char *name; /* of the macro or function that the place is in; NULL at the top level */
	const char *library; /* of the library macro that is running there, if any */
	Origin caller;
	size_t live_calls;
} StackFrame;

/* The frame of code with this origin; if it has none, of the text at `at`. */
StackFrame innermost_frame(const CallChains *chains, Origin origin, Offset at);
/* Moves on to the caller. False at the top level. */
bool outer_frame(const CallChains *chains, StackFrame *frame);

#endif
