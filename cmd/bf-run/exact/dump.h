/* The tape, shown on standard error. */
#ifndef RUN_EXACT_DUMP_H
#define RUN_EXACT_DUMP_H

#include "cmd/bf-run/exact/engine.h"

/* For '#': its place, the calls that led to it and the cells near the pointer. */
void show_debug_point(const ExactEngine *engine);
void show_final_tape(const ExactEngine *engine);

#endif
