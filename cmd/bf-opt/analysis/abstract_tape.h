/*
 * The abstract state: a ValueSet for every cell of the endless tape, run-length encoded as
 * segments. When there are too many segments, those far from the pointer are merged into SET_ANY,
 * so every call takes constant time.
 */
#ifndef OPT_ANALYSIS_ABSTRACT_TAPE_H
#define OPT_ANALYSIS_ABSTRACT_TAPE_H

#include "cmd/bf-opt/analysis/value_set.h"

enum { MAX_SEGMENTS = 96, NEAR = 32 };

typedef struct {
	int32_t start; /* INT32_MIN for the first segment */
	ValueSet values;
} TapeSegment;

typedef struct {
	int32_t leftmost; /* the program has been here or further left, or started there */
	uint32_t count;
	TapeSegment segments[MAX_SEGMENTS];
} AbstractTape;

void abstract_fill(AbstractTape *tape, ValueSet values, int32_t leftmost);
void abstract_copy(AbstractTape *tape, const AbstractTape *from);

ValueSet abstract_get(const AbstractTape *tape, int32_t cell);
void abstract_set(AbstractTape *tape, int32_t cell, ValueSet values);
/* Bit NEAR + n is set if the cell n places to the right of `cell` is zero. */
uint64_t abstract_zeros_near(const AbstractTape *tape, int32_t cell);

/* Adds `distance` to the number of every cell. */
void abstract_shift(AbstractTape *tape, int32_t distance);
/* The union, cell by cell. The pointer is on `cell`. True if `tape` changed. */
bool abstract_join(AbstractTape *tape, const AbstractTape *other, int32_t cell);

#endif
