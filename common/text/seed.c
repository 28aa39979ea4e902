/*
 * A seed is a short program whose loops wander along the tape and happen to leave it strewn with
 * useful bytes. Nothing but running one tells what it does, so the text search runs each in turn.
 */
#include "common/text/parts.h"

enum { FIELD = 512, LEFT_ROOM = 8, MOST_WORK = 8000, MOST_STEPS = 300000 };

/* A run of '+' or '-', then a run of '<' or '>', then a bracket or the end. */
typedef struct {
	int add, move, size, partner;
	char bracket;
	bool opens_sum; /* a balanced loop with none inside, which needs no running */
	int step;       /* what each turn of that loop adds to its own cell */
} Stride;

typedef struct {
	uint8_t cells[FIELD + TAPE_CELLS];
	int at, lowest;
	uint64_t steps;
} Field;

static void study_loop(Stride *open, const Stride *close)
{
	int at = 0;

	for (const Stride *stride = open + 1; stride <= close; stride++) {
		if (stride->bracket && stride != close)
			return;
		open->step += at ? 0 : stride->add;
		at += stride->move;
	}
	open->opens_sum = !at;
}

/* The seed's brackets must match. Returns the number of strides. */
static int parse_seed(const char *seed, size_t length, Stride *strides)
{
	int open[LONGEST_SEED] = {0}, depth = 0, count = 0;

	for (size_t i = 0; i < length; count++) {
		Stride stride = {0};
		size_t start = i;

		for (; i < length && (seed[i] == '+' || seed[i] == '-'); i++)
			stride.add += seed[i] == '+' ? 1 : -1;
		for (size_t first = i;
		     i < length && seed[i] == seed[first] && strchr("<>", seed[i]); i++)
			stride.move += seed[i] == '>' ? 1 : -1;
		if (i < length && (seed[i] == '[' || seed[i] == ']'))
			stride.bracket = seed[i++];
		if (stride.bracket == '[')
			open[depth++] = count;
		stride.size = (int)(i - start);
		strides[count] = stride;
		if (stride.bracket == ']' && depth) {
			strides[count].partner = open[--depth];
			strides[open[depth]].partner = count;
			study_loop(&strides[open[depth]], &strides[count]);
		}
	}
	return count;
}

static bool run_seed(const Stride *strides, int count, Field *field)
{
	int at = LEFT_ROOM, lowest = at, steps = 0, turns = 1;

	for (int i = 0, work = 0; i < count; i++, work++) {
		const Stride *stride = &strides[i];

		field->cells[at] += (uint8_t)(stride->add * turns);
		at += stride->move;
		steps += stride->size * turns;
		if (at < 0 || at >= FIELD || work > MOST_WORK)
			return false;
		lowest = at < lowest ? at : lowest;
		if (stride->bracket == ']')
			turns = 1;
		if (stride->bracket == (field->cells[at] ? ']' : '['))
			i = stride->partner;
		else if (stride->opens_sum)
			turns = (int)loop_turns(field->cells[at], stride->step, 8);
		if (!turns)
			return false;
	}
	field->at = at;
	field->lowest = lowest;
	field->steps = (uint64_t)steps;
	return steps <= MOST_STEPS;
}

bool grow_seed(const char *seed, size_t length, Tape *tape, Cost *cost, size_t *margin)
{
	Stride strides[LONGEST_SEED];
	Field field = {0};

	if (length > LONGEST_SEED || !run_seed(strides, parse_seed(seed, length, strides), &field))
		return false;
	int first =
	    field.at - TAPE_CELLS / 2 > field.lowest ? field.at - TAPE_CELLS / 2 : field.lowest;
	*tape = (Tape){.at = field.at - first};
	memcpy(tape->cells, field.cells + first, TAPE_CELLS);
	*margin = (size_t)(LEFT_ROOM - field.lowest);
	*cost = (Cost){length + *margin, field.steps + *margin};
	return true;
}
