/* What the generators of random programs share. A shape writes one idiom, or a near miss of it. */
#ifndef TESTS_SUPPORT_SHAPES_H
#define TESTS_SUPPORT_SHAPES_H

#include "tests/support/programs.h"

/* Shapes name cells by number; `at` is where they believe the pointer to be. */
typedef struct {
	Random *random;
	Buffer *code;
	int at, depth;
	bool quiet; /* no input or output inside loops, so that more of them fold */
} ShapeWriter;

static inline int pick(ShapeWriter *writer, int least, int most)
{
	return random_between(writer->random, least, most);
}

static inline void put_run(ShapeWriter *writer, int amount, const char *down_up)
{
	buffer_repeat(writer->code, down_up[amount > 0], (size_t)(amount < 0 ? -amount : amount));
}

static inline void put(ShapeWriter *writer, int cell, const char *commands)
{
	put_run(writer, cell - writer->at, "<>");
	writer->at = cell;
	buffer_puts(writer->code, commands);
}

static inline void add(ShapeWriter *writer, int cell, int amount)
{
	put(writer, cell, "");
	put_run(writer, amount, "-+");
}

static inline void transfer(ShapeWriter *writer, int from, int to)
{
	put(writer, from, "[-");
	put(writer, to, "+");
	put(writer, from, "]");
}

static inline void copy(ShapeWriter *writer, int from, int to, int spare)
{
	put(writer, from, "[-");
	put(writer, to, "+");
	put(writer, spare, "+");
	put(writer, from, "]");
	transfer(writer, spare, from);
}

/* Ends a loop on `cell` that moves by `stride`. Cells are then numbered from where it stops. */
static inline void end_walk(ShapeWriter *writer, int cell, int stride)
{
	put(writer, cell + stride, "]");
	writer->at = cell;
}

#endif
