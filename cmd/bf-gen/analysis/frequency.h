/* Static profile estimation: how often each instruction will run, going by the loops and calls. */
#ifndef BF_GEN_FREQUENCY_H
#define BF_GEN_FREQUENCY_H

#include "cmd/bf-gen/ir/module.h"

/* In parts of one run, so that a branch can count for less than that. */
typedef uint32_t Frequency;
enum { ONCE = 16 };

/* By instruction. The caller releases it. */
Frequency *estimate_frequencies(const Module *module);

/* Some code: its commands, and the steps that one run of it takes. */
typedef struct {
	uint64_t size, steps;
} Cost;

/* The one number that choices between forms of code minimize. It is in steps. */
uint64_t score_of(const Module *module, Cost cost, Frequency frequency);

#endif
