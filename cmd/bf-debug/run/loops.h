/* Motions by the Brainfuck itself: over a run of one command, over a loop, and out of one. */
#ifndef DEBUG_LOOPS_H
#define DEBUG_LOOPS_H

#include "cmd/bf-debug/run/control.h"

bool is_in_loop(const Timeline *timeline);
/* To just after the innermost loop, or backwards to just before it. There must be one. */
StopReport leave_loop(RunControl *control, bool backwards);
/* Over the loop or the run, such as "+++", that comes next or that came last. */
StopReport step_over_commands(RunControl *control, bool backwards);

#endif
