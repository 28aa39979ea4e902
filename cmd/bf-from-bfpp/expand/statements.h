/* What -g tells a debugger: where statements start, and the variables at each. */
#ifndef BFPP_STATEMENTS_H
#define BFPP_STATEMENTS_H

#include "cmd/bf-from-bfpp/expand/activation.h"

/*
 * Marks a statement if one starts at `at`, with the cursor `moved` cells further on than the scope
 * has it. A `run` and a `debug` stand alone; anything else is one with the rest of its line.
 */
void mark_statement(Activation *here, Offset at, bool stands_alone, int64_t moved);
void mark_end(Activation *top, Offset at);

#endif
