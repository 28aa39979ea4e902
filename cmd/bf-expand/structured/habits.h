/*
 * Habits from other languages that would pass for macro syntax in a structured program. Above all,
 * "if (x) { ... }" would define a macro, and so compile to nothing.
 */
#ifndef EXPAND_HABITS_H
#define EXPAND_HABITS_H

#include "cmd/bf-expand/program.h"

/* Reports a '{' that follows no name and parentheses. */
void refuse_bare_braces(const MacroProgram *program, Span brace);

/* Each of these takes the index of a '(', and is true if it reported a habit. */
bool refuse_foreign_heading(const MacroProgram *program, uint32_t open);
bool refuse_commas(const MacroProgram *program, uint32_t open);

/* Reports a '(' that is never closed, or one inside it, if the indentation shows which to blame. */
bool blame_by_indentation(const MacroProgram *program, uint32_t open);

/* Once names are resolved, reports definitions such as "main() { ... }" that were meant to run. */
void refuse_uncalled_blocks(const MacroProgram *program);

#endif
