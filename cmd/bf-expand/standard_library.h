/* Messages that know which macros bf-lib defines. */
#ifndef EXPAND_STANDARD_LIBRARY_H
#define EXPAND_STANDARD_LIBRARY_H

#include "cmd/bf-expand/program.h"

/*
 * For a call of an unknown name. True if it is a standard macro's. One missing option explains all
 * of those, so only the first gets a warning.
 */
bool warn_of_missing_library(MacroProgram *program, Span site, const char *name);

/* Hints for "300(+)" and for "5" without parentheses. The first is false for any other name. */
bool explain_large_count(Diag *diag, const char *name);
void explain_bare_count(Diag *diag, const char *name);

#endif
