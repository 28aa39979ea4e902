/* Runs the start of a program at translation time. */
#ifndef BF_TO_C_PRECOMPUTE_H
#define BF_TO_C_PRECOMPUTE_H

#include "common/ir/ir.h"

/* Takes an IR fresh from ir_parse, and leaves one that behaves alike. */
void precompute_start(Ir *ir);

#endif
