/* Static profile estimation: how often each instruction will run, going by the loops and calls. */
#ifndef BF_GEN_FREQUENCY_H
#define BF_GEN_FREQUENCY_H

#include "cmd/bf-gen/ir/module.h"
#include "common/brainfuck/pen.h"

/* In parts of one run, so that a branch can count for less than that. */
typedef uint32_t Frequency;
enum { ONCE = 16 };

/* Of one run of one instruction, so that no sum overflows. */
#define MOST_STEPS_COUNTED (UINT64_C(1) << 26)

/* By instruction. The caller releases it. */
Frequency *estimate_frequencies(const Module *module);

/* The one number that choices between forms of code minimize. It is in steps. */
uint64_t score_of(const Module *module, Cost cost, Frequency frequency);

#endif
