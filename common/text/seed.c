/*
 * A seed is a short program whose loops wander along the tape and happen to leave many useful
 * bytes, such as "+[[+>]+[+++<]>-]". Only running one tells what it does, so the search runs each
 * in turn.
 */
#include "common/text/search.h"

enum { SEED_CELLS = 512, LEFT_MARGIN = 8, MOST_WORK = 8000, MOST_STEPS = 300000 };

/* A run of '+' or '-', then a run of '<' or '>', then a bracket or the end. */
typedef struct {
	int add, move, size, partner;
	char bracket;
	bool opens_sum; /* a balanced loop with none inside, which needs no running */
	int step;       /* what each iteration of that loop adds to its own cell */
} SeedOp;

typedef struct {
	uint8_t cells[SEED_CELLS + TAPE_CELLS];
	int at, lowest;
	uint64_t steps;
} SeedTape;

static void study_loop(SeedOp *open, const SeedOp *close)
{
	int at = 0;

	for (const SeedOp *op = open + 1; op <= close; op++) {
		if (op->bracket && op != close)
			return;
		open->step += at ? 0 : op->add;
		at += op->move;
	}
	open->opens_sum = !at;
}

/* The seed's brackets must match. Returns the number of operations. */
static int parse_seed(const char *seed, size_t length, SeedOp *ops)
{
	int open[LONGEST_SEED] = {0}, depth = 0, count = 0;

	for (size_t i = 0; i < length; count++) {
		SeedOp op = {0};
		size_t start = i;

		for (; i < length && (seed[i] == '+' || seed[i] == '-'); i++)
			op.add += seed[i] == '+' ? 1 : -1;
		for (size_t first = i;
		     i < length && seed[i] == seed[first] && strchr("<>", seed[i]); i++)
			op.move += seed[i] == '>' ? 1 : -1;
		if (i < length && (seed[i] == '[' || seed[i] == ']'))
			op.bracket = seed[i++];
		if (op.bracket == '[')
			open[depth++] = count;
		op.size = (int)(i - start);
		ops[count] = op;
		if (op.bracket == ']' && depth) {
			ops[count].partner = open[--depth];
			ops[open[depth]].partner = count;
			study_loop(&ops[open[depth]], &ops[count]);
		}
	}
	return count;
}

static bool interpret(const SeedOp *ops, int count, SeedTape *scratch)
{
	int at = LEFT_MARGIN, lowest = at, steps = 0, iterations = 1;

	for (int i = 0, work = 0; i < count; i++, work++) {
		const SeedOp *op = &ops[i];

		scratch->cells[at] += (uint8_t)(op->add * iterations);
		at += op->move;
		steps += op->size * iterations;
		if (at < 0 || at >= SEED_CELLS || work > MOST_WORK)
			return false;
		lowest = MIN(at, lowest);
		if (op->bracket == ']')
			iterations = 1;
		if (op->bracket == (scratch->cells[at] ? ']' : '['))
			i = op->partner;
		else if (op->opens_sum)
			iterations = (int)loop_iterations(scratch->cells[at], op->step, 8);
		if (!iterations)
			return false;
	}
	scratch->at = at;
	scratch->lowest = lowest;
	scratch->steps = (uint64_t)steps;
	return steps <= MOST_STEPS;
}

bool run_seed(const char *seed, size_t length, TextTape *tape, Cost *cost, size_t *margin)
{
	SeedOp ops[LONGEST_SEED];
	SeedTape scratch = {0};

	if (length > LONGEST_SEED || !interpret(ops, parse_seed(seed, length, ops), &scratch))
		return false;
	int first = scratch.at - TAPE_CELLS / 2 > scratch.lowest ? scratch.at - TAPE_CELLS / 2
	                                                         : scratch.lowest;
	*tape = (TextTape){.at = scratch.at - first};
	memcpy(tape->cells, scratch.cells + first, TAPE_CELLS);
	*margin = (size_t)(LEFT_MARGIN - scratch.lowest);
	*cost = (Cost){length + *margin, scratch.steps + *margin};
	return true;
}
