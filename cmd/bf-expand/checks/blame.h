/* Finds the user's own words behind something that happens inside a library macro. */
#ifndef EXPAND_CHECKS_BLAME_H
#define EXPAND_CHECKS_BLAME_H

#include "cmd/bf-expand/expander.h"

/* Sets `is_library` for the built-in libraries' macros, and for any that hold a directive. */
void mark_library_macros(MacroProgram *program);

/* The call that made the frame, from its name to its ')'. */
TokenRange call_tokens(const Expander *expander, const MacroFrame *frame);
/* Follows a library's parameter to its argument, and any other library text to its call. */
TokenRange users_tokens(const Expander *expander, TokenRange range);
/*
 * The same, and then outwards for as long as the user's words are all that a macro or an argument
 * holds: after "x(){ var() }", a variable is best shown as "x()". With `through_any_call` false,
 * only calls without arguments count.
 */
TokenRange users_name_for(const Expander *expander, TokenRange range, bool through_any_call);

Span range_span(const Expander *expander, TokenRange range);
/* Adds a note for the call that made the frame, for the call around that one, and so on. */
void note_callers(const Expander *expander, const MacroFrame *frame);

#endif
