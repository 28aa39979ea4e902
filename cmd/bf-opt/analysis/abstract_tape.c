#include "cmd/bf-opt/analysis/abstract_tape.h"

void abstract_fill(AbstractTape *tape, ValueSet values, int32_t leftmost)
{
	tape->leftmost = leftmost;
	tape->count = 1;
	tape->segments[0] = (TapeSegment){INT32_MIN, values};
}

void abstract_copy(AbstractTape *tape, const AbstractTape *from)
{
	tape->leftmost = from->leftmost;
	tape->count = from->count;
	memcpy(tape->segments, from->segments, from->count * sizeof *from->segments);
}

static uint32_t find_segment(const AbstractTape *tape, int32_t cell)
{
	uint32_t segment = 0;

	for (uint32_t left = tape->count; left > 1; left -= left / 2)
		segment += tape->segments[segment + left / 2].start <= cell ? left / 2 : 0;
	return segment;
}

static int32_t segment_end(const AbstractTape *tape, uint32_t segment)
{
	return segment + 1 < tape->count ? tape->segments[segment + 1].start : INT32_MAX;
}

ValueSet abstract_get(const AbstractTape *tape, int32_t cell)
{
	return tape->segments[find_segment(tape, cell)].values;
}

/* Merges the segments farthest from `cell` until `wanted` are left. The two endless ones stay. */
static uint32_t forget_far_segments(TapeSegment *segments, uint32_t count, uint32_t wanted,
                                    int32_t cell)
{
	uint32_t low = 1, high = count - 2;

	for (; high - low + 3 > wanted;) {
		if ((int64_t)cell - segments[low + 1].start >
		    (int64_t)segments[high].start - cell) {
			segments[low + 1] = (TapeSegment){segments[low].start, SET_ANY};
			low++;
		} else {
			segments[--high].values = SET_ANY;
		}
	}
	segments[high + 1] = segments[count - 1];
	memmove(segments + 1, segments + low, (high - low + 2) * sizeof *segments);
	return high - low + 3;
}

void abstract_set(AbstractTape *tape, int32_t cell, ValueSet values)
{
	TapeSegment *segments = tape->segments, fresh[2];
	uint32_t added = 0;

	if (tape->count > MAX_SEGMENTS - 2)
		tape->count = forget_far_segments(segments, tape->count, MAX_SEGMENTS - 8, cell);
	uint32_t segment = find_segment(tape, cell);
	if (segments[segment].values == values)
		return;
	/* Replace the segments that start at this cell and the next. */
	uint32_t first = segment + (segments[segment].start != cell);
	uint32_t end = segment + 1 + (segment_end(tape, segment) == cell + 1);
	if (segments[first - 1].values != values)
		fresh[added++] = (TapeSegment){cell, values};
	if (segments[end - 1].values != values)
		fresh[added++] = (TapeSegment){cell + 1, segments[end - 1].values};
	if (first + added != end)
		memmove(segments + first + added, segments + end,
		        (tape->count - end) * sizeof *segments);
	for (uint32_t i = 0; i < added; i++)
		segments[first + i] = fresh[i];
	tape->count += first + added - end;
}

/* The bits of the cells from `start` on. */
static uint64_t bits_from(int32_t start, int32_t lowest)
{
	if (start <= lowest)
		return UINT64_MAX;
	return start >= lowest + 2 * NEAR ? 0 : UINT64_MAX << (start - lowest);
}

uint64_t abstract_zeros_near(const AbstractTape *tape, int32_t cell)
{
	int32_t lowest = cell - NEAR;
	uint64_t zeros = 0;

	for (uint32_t segment = find_segment(tape, lowest);
	     segment < tape->count && tape->segments[segment].start < cell + NEAR; segment++)
		if (tape->segments[segment].values == SET_ZERO)
			zeros |= bits_from(tape->segments[segment].start, lowest) &
			         ~bits_from(segment_end(tape, segment), lowest);
	return zeros;
}

void abstract_shift(AbstractTape *tape, int32_t distance)
{
	tape->leftmost += distance;
	for (uint32_t segment = 1; distance && segment < tape->count; segment++)
		tape->segments[segment].start += distance;
	/* Segments shift on each visit to an unbalanced loop, and must not overflow. */
	if (tape->count > 1 && (tape->segments[1].start < -INT32_MAX / 2 ||
	                        tape->segments[tape->count - 1].start > INT32_MAX / 2))
		abstract_fill(tape, SET_ANY, tape->leftmost);
}

bool abstract_join(AbstractTape *tape, const AbstractTape *other, int32_t cell)
{
	TapeSegment joined[2 * MAX_SEGMENTS];
	uint32_t count = 0, mine = 0, theirs = 0;
	bool changed = other->leftmost > tape->leftmost;

	if (changed)
		tape->leftmost = other->leftmost;
	for (int32_t start = INT32_MIN; start != INT32_MAX;) {
		ValueSet values =
		    set_union(tape->segments[mine].values, other->segments[theirs].values);
		int32_t my_end = segment_end(tape, mine), their_end = segment_end(other, theirs);

		changed |= values != tape->segments[mine].values;
		if (!count || joined[count - 1].values != values)
			joined[count++] = (TapeSegment){start, values};
		start = MIN(my_end, their_end);
		mine += start == my_end;
		theirs += start == their_end;
	}
	tape->count =
	    count > MAX_SEGMENTS ? forget_far_segments(joined, count, MAX_SEGMENTS, cell) : count;
	memcpy(tape->segments, joined, tape->count * sizeof *joined);
	return changed;
}
