/* Running iterations of a loop in C, while watching what they do. */
#ifndef SHORTCUT_TRACE_H
#define SHORTCUT_TRACE_H

#include "common/shortcut/shortcut.h"

/* Iterations of a ferry loop that take as long as tracing it does. */
enum { FERRY_BREAK_EVEN = 16 };

/* Both take the address of the loop's cell, which is not zero, and move it along. */

/* False, with nothing changed, if the iteration is too long or comes near the tape's ends. */
bool trace_one_iteration(const Shortcut *shortcut, unsigned char **cell);
/* Runs some iterations, and returns how many more it skipped by extrapolating from them. */
uint64_t trace_and_extrapolate(const Shortcut *shortcut, unsigned char **cell);

#endif
