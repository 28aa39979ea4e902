#include "cmd/bf-opt/analysis/tape.h"

void tape_fill(Tape *tape, Fact fact, int32_t floor)
{
	tape->floor = floor;
	tape->count = 1;
	tape->runs[0] = (Run){INT32_MIN, fact};
}

void tape_copy(Tape *tape, const Tape *from)
{
	tape->floor = from->floor;
	tape->count = from->count;
	memcpy(tape->runs, from->runs, from->count * sizeof *from->runs);
}

static uint32_t find_run(const Tape *tape, int32_t cell)
{
	uint32_t run = 0;

	for (uint32_t left = tape->count; left > 1; left -= left / 2)
		run += tape->runs[run + left / 2].start <= cell ? left / 2 : 0;
	return run;
}

static int32_t run_end(const Tape *tape, uint32_t run)
{
	return run + 1 < tape->count ? tape->runs[run + 1].start : INT32_MAX;
}

Fact tape_get(const Tape *tape, int32_t cell)
{
	return tape->runs[find_run(tape, cell)].fact;
}

/* Joins the runs farthest from `cell` until `wanted` are left. The two endless runs stay. */
static uint32_t blur(Run *runs, uint32_t count, uint32_t wanted, int32_t cell)
{
	uint32_t low = 1, high = count - 2;

	for (; high - low + 3 > wanted;) {
		if ((int64_t)cell - runs[low + 1].start > (int64_t)runs[high].start - cell) {
			runs[low + 1] = (Run){runs[low].start, FACT_UNKNOWN};
			low++;
		} else {
			runs[--high].fact = FACT_UNKNOWN;
		}
	}
	runs[high + 1] = runs[count - 1];
	memmove(runs + 1, runs + low, (high - low + 2) * sizeof *runs);
	return high - low + 3;
}

void tape_set(Tape *tape, int32_t cell, Fact fact)
{
	Run *runs = tape->runs, fresh[2];
	uint32_t added = 0;

	if (tape->count > MAX_RUNS - 2)
		tape->count = blur(runs, tape->count, MAX_RUNS - 8, cell);
	uint32_t run = find_run(tape, cell);
	if (runs[run].fact == fact)
		return;
	/* Replace the runs that start at this cell and the next. */
	uint32_t first = run + (runs[run].start != cell);
	uint32_t end = run + 1 + (run_end(tape, run) == cell + 1);
	if (runs[first - 1].fact != fact)
		fresh[added++] = (Run){cell, fact};
	if (runs[end - 1].fact != fact)
		fresh[added++] = (Run){cell + 1, runs[end - 1].fact};
	if (first + added != end)
		memmove(runs + first + added, runs + end, (tape->count - end) * sizeof *runs);
	for (uint32_t i = 0; i < added; i++)
		runs[first + i] = fresh[i];
	tape->count += first + added - end;
}

/* The bits of the cells from `start` on. */
static uint64_t bits_from(int32_t start, int32_t lowest)
{
	if (start <= lowest)
		return UINT64_MAX;
	return start >= lowest + 2 * NEAR ? 0 : UINT64_MAX << (start - lowest);
}

uint64_t tape_zeros_near(const Tape *tape, int32_t cell)
{
	int32_t lowest = cell - NEAR;
	uint64_t zeros = 0;

	for (uint32_t run = find_run(tape, lowest);
	     run < tape->count && tape->runs[run].start < cell + NEAR; run++)
		if (tape->runs[run].fact == FACT_ZERO)
			zeros |= bits_from(tape->runs[run].start, lowest) &
			         ~bits_from(run_end(tape, run), lowest);
	return zeros;
}

void tape_renumber(Tape *tape, int32_t distance)
{
	tape->floor += distance;
	for (uint32_t run = 1; distance && run < tape->count; run++)
		tape->runs[run].start += distance;
	/* No cell of a program is numbered near this, but facts drift each time round a loop. */
	if (tape->count > 1 && (tape->runs[1].start < -INT32_MAX / 2 ||
	                        tape->runs[tape->count - 1].start > INT32_MAX / 2))
		tape_fill(tape, FACT_UNKNOWN, tape->floor);
}

bool tape_join(Tape *tape, const Tape *other, int32_t cell)
{
	Run joined[2 * MAX_RUNS];
	uint32_t count = 0, mine = 0, theirs = 0;
	bool changed = other->floor > tape->floor;

	if (changed)
		tape->floor = other->floor;
	for (int32_t start = INT32_MIN; start != INT32_MAX;) {
		Fact fact = fact_join(tape->runs[mine].fact, other->runs[theirs].fact);
		int32_t my_end = run_end(tape, mine), their_end = run_end(other, theirs);

		changed |= fact != tape->runs[mine].fact;
		if (!count || joined[count - 1].fact != fact)
			joined[count++] = (Run){start, fact};
		start = my_end < their_end ? my_end : their_end;
		mine += start == my_end;
		theirs += start == their_end;
	}
	tape->count = count > MAX_RUNS ? blur(joined, count, MAX_RUNS, cell) : count;
	memcpy(tape->runs, joined, tape->count * sizeof *joined);
	return changed;
}
