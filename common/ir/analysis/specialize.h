/* Partial evaluation of the pointer: rewrites code that moves it as code at fixed offsets. */
#ifndef IR_ANALYSIS_SPECIALIZE_H
#define IR_ANALYSIS_SPECIALIZE_H

#include "common/ir/analysis/path_values.h"

/* One path through the region. Offsets are from where the pointer was at the region's start. */
typedef struct {
	size_t at; /* the next op */
	int32_t shift;
	PathValues values;
} FixedPath;

enum { MOST_REGION_GUARDS = 12 };

/* Constants that cells are assumed to hold at the region's start. */
typedef struct {
	uint32_t count;
	PathValue items[MOST_REGION_GUARDS];
} RegionGuards;

typedef struct {
	const Op *ops;
	uint32_t mask;
	size_t budget; /* steps left */
	unsigned depth;
	unsigned loop_height; /* of the tallest nest of loops kept in the current block */
	unsigned most_guards;
	RegionGuards guards;
	unsigned forks;  /* branches that have been made to rejoin */
	size_t obstacle; /* after a failure: an op in or at the block that caused it */
	Ops out;
} Specializer;

/*
 * Takes the path past its next op or block, and as many more before `end` as it takes for the
 * pointer to be the same on every branch. After a failure, the path and what was added to `out`,
 * `guards` and `forks` mean nothing.
 */
bool specialize_statement(Specializer *specializer, FixedPath *path, size_t end);

/* The rest is fixed_path.c. */

/* A slot of the op that the path is at, as an offset from the region's start. */
Slot path_slot(const FixedPath *path, Slot slot);
PathValue path_value(const Specializer *specializer, const FixedPath *path, Slot cell);
void path_learn_outcome(const Specializer *specializer, FixedPath *path, Slot cell, bool nonzero);
/* Writes out an op that is neither a bracket nor a move, with known operands folded. */
void specialize_op(Specializer *specializer, FixedPath *path, Op op);
/* Adds a guard. False if there is no room, or the value no longer depends on the initial one. */
bool add_guard(Specializer *specializer, PathValue value, uint32_t initial);
/* Before paths meet, so that a cell's initial value and its guard count as the same. */
void path_apply_guards(const Specializer *specializer, FixedPath *path);

#endif
