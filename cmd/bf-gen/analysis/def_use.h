/* Def-use information: where each variable is named, and the questions that passes ask of it. */
#ifndef BF_GEN_DEF_USE_H
#define BF_GEN_DEF_USE_H

#include "cmd/bf-gen/ir/module.h"

/* Instructions, by their places in the code, in order. */
typedef struct {
	const uint32_t *at;
	size_t count;
} Mentions;

typedef struct {
	uint32_t *starts; /* variable v has places[starts[v]] up to places[starts[v + 1]] */
	uint32_t *places;
} MentionTable;

/* It describes the code as it was when this was found, and only the variables that it had then. */
typedef struct {
	const Module *module;
	MentionTable mentions, writes;
	uint32_t *calls, *notes; /* by instruction: how many come before it */
} DefUse;

DefUse find_def_use(const Module *module);
void release_def_use(DefUse *def_use);

Mentions mentions_of(const DefUse *def_use, Operand operand);
Mentions writes_of(const DefUse *def_use, Operand operand);
/* Those from `first` up to just before `end`. */
Mentions mentions_within(Mentions mentions, size_t first, size_t end);
/* Whether an operand keeps its value through the instructions from `first` to just before `end`. */
bool stays_unchanged(const DefUse *def_use, Operand operand, size_t first, size_t end);

/* The bracket that ends the stretch which `bracket` opens. */
size_t stretch_end(const Module *module, size_t bracket);
/* Whether every way to `later` passes `earlier`, which is no bracket. */
bool dominates(const Module *module, size_t earlier, size_t later);
/*
 * The last instruction of the statement that holds `at` and stands directly in the stretch: `at`
 * itself, or the end of a block. `climbed` may be NULL; it grows by the levels in between.
 */
size_t statement_end(const Module *module, size_t stretch, size_t at, int64_t *climbed);
/* The OP_LOOP of the innermost loop around an instruction; 0 if there is none near. */
size_t loop_around(const Module *module, size_t at);
/* Whether an operand is the same at `later`, each time, as it was just after `earlier`. */
bool reaches_unchanged(const DefUse *def_use, Operand operand, size_t earlier, size_t later);
/* The one instruction that sets a variable, if it always comes before `at`; otherwise NULL. */
const Instruction *sole_definition(const DefUse *def_use, Operand operand, size_t at);
/* What an operand lies in just before `at`, going by what was last stored in it. */
Range range_before(const DefUse *def_use, Operand operand, size_t at);

#endif
