/* The portable way to run whole blocks. The engine must be at the start of one. */
#ifndef EXACT_TIERS_INTERPRET_H
#define EXACT_TIERS_INTERPRET_H

#include "common/exact/engine.h"

/*
 * Each is false if the engine must go on by single commands: it is then at the start of a block
 * that may halt, or at a terminator that is rare.
 */

/* Runs until the top of a loop whose countdown has run out. */
bool interpret_blocks(ExactEngine *engine);
/* Runs one block, or if that is a whole loop, as many iterations as can be done at once. */
bool interpret_block(ExactEngine *engine);

#endif
