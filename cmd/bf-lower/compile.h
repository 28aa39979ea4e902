/* All the phases of bf-lower, in order. */
#ifndef LOWER_COMPILE_H
#define LOWER_COMPILE_H

#include "common/il/writer.h"

typedef enum { GOAL_CODE, GOAL_CHECK, GOAL_NAMES } SbfGoal;

/* Compiles the source of the output's Diag. Leaves with status 1 if it has errors. */
void compile_structured(Output *output, CodegenOptions options, SbfGoal goal);

#endif
