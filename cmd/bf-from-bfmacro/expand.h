/* The last phase: from a checked program to its code. */
#ifndef BFMACRO_EXPAND_H
#define BFMACRO_EXPAND_H

#include "cmd/bf-from-bfmacro/layout.h"

/* Measures the program first. Any mistake that it finds is fatal. */
void expand(Program *program, Layout *layout);

#endif
