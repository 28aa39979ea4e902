/* Many iterations at once of a loop of one block that moves, such as "[>>]" or "[-<]". */
#ifndef EXACT_TIERS_SCAN_H
#define EXACT_TIERS_SCAN_H

#include "common/exact/engine.h"

/*
 * Runs the loop from `pointer`, just after an iteration, as far as the limits allow. Changes only
 * the cells and the visited range, and returns the number of iterations.
 */
uint64_t scan_run(ExactEngine *engine, const ExactBlock *loop, int64_t pointer,
                  uint64_t steps_left);

#endif
