/*
 * The names in an expression. Those of .sbf programs may hold operators, as in is-open, and yet
 * n+1 should work. So a name is the longest one that the program has and the text starts with.
 */
#ifndef DEBUG_WORDS_H
#define DEBUG_WORDS_H

#include "cmd/bf-debug/expression/command_text.h"
#include "common/source/origins.h"

/* NULL, with no problem, if no such name is next. */
const char *take_variable_name(CommandText *command, const Origins *origins);
/* Any word will do, if the program has no such field. */
const char *take_field_name(CommandText *command, const Origins *origins);
/* Sets the problem for text that should have been a value. */
void explain_unknown_name(CommandText *command, const Origins *origins);

#endif
