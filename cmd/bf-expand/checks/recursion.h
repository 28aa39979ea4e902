/*
 * Finds a macro that calls itself, by Brent's cycle detection on the chain of callers: each frame
 * is compared with one checkpoint, the caller whose depth was the last power of two.
 *
 * The language has no conditions, so such a cycle never ends, unless it calls a macro that came as
 * an argument. That could be another macro on the next round, so those are left to the limit on
 * nesting.
 */
#ifndef EXPAND_CHECKS_RECURSION_H
#define EXPAND_CHECKS_RECURSION_H

#include "cmd/bf-expand/expander.h"

_Noreturn void report_recursion(const Expander *expander, const MacroFrame *frame);

/* For a new frame, once its arguments are bound. */
static inline void check_recursion(const Expander *expander, MacroFrame *frame)
{
	const MacroFrame *caller = frame->caller;

	frame->callers = caller->callers + 1;
	frame->indirect_calls = expander->indirect_calls;
	frame->checkpoint = caller->callers & (caller->callers - 1) ? caller->checkpoint : caller;
	if (frame->checkpoint->macro == frame->macro &&
	    frame->checkpoint->indirect_calls == frame->indirect_calls)
		report_recursion(expander, frame);
}

#endif
