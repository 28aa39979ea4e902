/* A plan as a line for the shell, for -n. */
#ifndef BF_BUILD_SHOW_H
#define BF_BUILD_SHOW_H

#include "cmd/bf-build/plan.h"

/* `output` is the file of -o, or NULL. */
void show_plan(const Plan *plan, const char *output, Buffer *line);

#endif
