/* The program as the debugger sees it: its events, with a statement wherever stepping may stop. */
#ifndef DEBUG_STATEMENTS_H
#define DEBUG_STATEMENTS_H

#include "common/exact/calls.h"

/*
 * Code that has no statement markers gets one statement for each stretch of a source line. A call
 * of a library is one, and a return from a library's function has its name as the text, and no
 * variables.
 */
DebugEvents find_statements(const CallChains *chains);
bool is_library_function(const CallChains *chains, const char *name);

#endif
