/*
 * A program's blocks as machine code, for x86-64. The code keeps the same counts and limits as the
 * interpreter, and can be entered and left at the start of any block.
 */
#ifndef EXACT_TIERS_NATIVE_H
#define EXACT_TIERS_NATIVE_H

#include "common/exact/engine.h"

typedef struct NativeCode NativeCode;

/* NULL on other processors, and if the system refuses executable memory. */
NativeCode *native_compile(const ExactProgram *program, unsigned cell_bits);
void native_release(NativeCode *native);

/*
 * Runs from the start of the engine's block. At a block that the code does not run itself, and
 * where a countdown runs out, `assist` takes over. It leaves the engine at the start of a block, or
 * else returns false to end the run.
 */
void native_run(ExactEngine *engine, bool (*assist)(ExactEngine *engine));

/* Adds to the `runs` of the blocks what the code has run since the last call. */
void native_count_runs(ExactProgram *program);

#endif
