/* The last phase: from a checked program to its code. */
#ifndef BFMACRO_EXPAND_H
#define BFMACRO_EXPAND_H

#include "cmd/bf-from-bfmacro/printer.h"

/* Measures the program first. Any mistake that it finds is fatal. */
void expand(BfmacroProgram *program, CodePrinter *printer);

#endif
