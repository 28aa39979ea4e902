/* When to try a faster method on a loop that has run often. */
#ifndef EXACT_TIERS_HOT_LOOP_H
#define EXACT_TIERS_HOT_LOOP_H

#include "common/exact/engine.h"

/*
 * The engine is at the top of a loop whose countdown has run out. Runs any number of blocks, and
 * starts the countdown again. False as for interpret_block, and at an interrupt.
 */
bool hot_loop_offer(ExactEngine *engine);

/* All that offers have added to the countdown of the loop that starts with this block. */
int64_t hot_loop_granted(const ExactBlock *top);

#endif
