/* The tape, shown on standard error. */
#ifndef BF_RUN_WATCH_CELLS_H
#define BF_RUN_WATCH_CELLS_H

#include "cmd/bf-run/watch_engine.h"

/* For '#': its place, the calls that led to it and the cells near the pointer. */
void show_debug_point(const Engine *engine);
void show_final_tape(const Engine *engine);

#endif
