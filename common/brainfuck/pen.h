/*
 * Writes Brainfuck whose every step is known, and counts what it costs. A pen with no buffer only
 * counts, so one function can both price a piece of code and emit it.
 */
#ifndef BRAINFUCK_PEN_H
#define BRAINFUCK_PEN_H

#include <stdlib.h>

#include "common/brainfuck/commands.h"
#include "common/brainfuck/machine.h"

/* Commands written and commands executed. A loop executes its '[' once and its ']' on each
 * iteration. */
typedef struct {
	uint64_t size, steps;
} Cost;

/*
 * Searches take a step weight, from 0 to SIZE_WEIGHT, and look for the lowest score. At 0 only size
 * counts; at SIZE_WEIGHT / 50, one more command is worth writing if it saves over 50 steps.
 */
enum { SIZE_WEIGHT = 1024 };

static inline uint64_t cost_score(Cost cost, unsigned step_weight)
{
	return cost.size * SIZE_WEIGHT + cost.steps * step_weight;
}

/* What is known of a cell. A zeroed Content is unknown. */
typedef struct {
	bool known;
	uint32_t value;
} Content;

static inline Content known_content(uint32_t value)
{
	return (Content){true, value};
}

/* What an unknown cell is taken to hold when the steps that clear it are counted. */
enum { TYPICAL_VALUE = 16 };

typedef struct {
	Buffer *code; /* NULL to count only; moves and sums cancel against its end */
	unsigned cell_bits;
	int64_t at;
	Cost cost;
} Pen;

/* The number nearest to zero that equals `amount` in a cell. */
static inline int64_t nearest_amount(int64_t amount, unsigned cell_bits)
{
	uint32_t mask = cell_mask(cell_bits), value = (uint32_t)amount & mask;

	return value > mask / 2 + 1 ? (int64_t)value - mask - 1 : value;
}

/*
 * How often a loop iterates that adds `step` to a cell holding `counter`. 0 if it does not start or
 * does not end, or if it wraps around a cell of more than 8 bits, which would take too long.
 */
uint32_t loop_iterations(int64_t counter, int64_t step, unsigned cell_bits);

void pen_move(Pen *pen, int64_t cell);
void pen_add(Pen *pen, int64_t amount);
/* Moves to the cell only if there is something to add. */
void pen_add_at(Pen *pen, int64_t cell, int64_t amount);
void pen_print(Pen *pen);
/* Writes '['. Pass the result to pen_close, which counts the body once for each iteration. */
uint64_t pen_open(Pen *pen);
void pen_close(Pen *pen, uint64_t opened, uint64_t iterations);
/* Writes "[<]" or "[>]", given that `stop` is the first zero cell on that side. */
void pen_scan(Pen *pen, int64_t stop);
/* Empties the current cell with a loop, in the quicker direction. */
void pen_clear(Pen *pen, Content content);
/* Brings the current cell to `value`, clearing it first if it must or if that scores better. */
void pen_set(Pen *pen, Content content, uint32_t value, unsigned step_weight);

#endif
