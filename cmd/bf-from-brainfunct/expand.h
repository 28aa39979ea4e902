/* From the tree to its code. */
#ifndef BRAINFUNCT_EXPAND_H
#define BRAINFUNCT_EXPAND_H

#include "cmd/bf-from-brainfunct/syntax.h"
#include "common/tool/output.h"

#define NO_FAULT SIZE_MAX

/*
 * Replaces the output's text with the program's code. Needs the deep stack. Unless `fault` is
 * NO_FAULT, it is the offset in that code of a bracket with no partner, which is then a fatal error
 * at the place that it comes from.
 */
void expand(SyntaxTree *program, Output *output, size_t fault);

#endif
