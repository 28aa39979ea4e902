/*
 * Puts a loop around a passage that is printed several times in a row. The body is a goal of its
 * own that must leave every cell as it found it, so each turn prints the same. Repeats are found
 * through the last place where the same few bytes stood, which takes linear time.
 */
#include <stdlib.h>

#include "common/text/parts.h"

enum {
	LEAST_SAVED = 10, /* bytes that a loop must spare, to be worth a trial */
	SURELY_SAVED = 400,
	KEY_BYTES = 4,
	KEY_BITS = 10,
	PERIODS_TRIED = 8,
	LONGEST_PERIOD = 4096,
	COUNTER_REACH = 3,
	TRIAL_BREADTH = 4,
};

static size_t saved(Repeat repeat)
{
	return repeat.times ? (repeat.times - 1) * repeat.period : 0;
}

static size_t hash_at(Bytes text, size_t at)
{
	uint32_t key = 0;

	for (size_t i = 0; i < KEY_BYTES; i++)
		key = key << 8 | text.bytes[at + i];
	return key * 0x9e3779b1U >> (32 - KEY_BITS);
}

/* For each place, how far ahead its first bytes may come again; 0 if not soon. */
static uint16_t *link_places(Bytes text)
{
	uint16_t *ahead = allocate(text.length, sizeof *ahead);
	uint32_t next[1 << KEY_BITS] = {0};

	for (size_t at = text.length - KEY_BYTES + 1; at--;) {
		uint32_t *place = &next[hash_at(text, at)];

		if (*place && *place - at <= LONGEST_PERIOD)
			ahead[at] = (uint16_t)(*place - at);
		*place = (uint32_t)at;
	}
	return ahead;
}

static Repeat measure_repeat(Bytes text, size_t start, size_t period)
{
	size_t end = start + period;

	while (end < text.length && text.bytes[end] == text.bytes[end - period])
		end++;
	size_t times = (end - start) / period, group = (times + MAX_TURNS - 1) / MAX_TURNS;
	return (Repeat){start, period * group, times / group};
}

static Repeat best_repeat(Bytes text, const uint16_t *ahead, size_t start)
{
	Repeat best = {0};
	size_t period = 0;

	for (int i = 0; i < PERIODS_TRIED && ahead[start + period]; i++) {
		period += ahead[start + period];
		Repeat repeat = measure_repeat(text, start, period);
		if (saved(repeat) > saved(best))
			best = repeat;
		if (saved(best) >= SURELY_SAVED)
			break;
	}
	return best;
}

/* A walk prints a run of one byte better, unless it is very long. */
static size_t short_run_at(Bytes text, size_t start)
{
	size_t length = 1;

	while (start + length < text.length && text.bytes[start + length] == text.bytes[start])
		if (++length > SURELY_SAVED)
			return 0;
	return length;
}

Passage study_passage(Bytes text)
{
	Passage passage = {.bytes = text};

	if (text.length <= LEAST_SAVED)
		return passage;
	uint16_t *ahead = link_places(text);
	for (size_t at = 0; at < text.length;) {
		Repeat repeat = best_repeat(text, ahead, at);
		size_t run = short_run_at(text, at), length = repeat.period * repeat.times;

		if (saved(repeat) >= LEAST_SAVED && length > run) {
			PUSH(passage.repeats, repeat);
			at += length;
		} else {
			at += run ? run : 1;
		}
	}
	release(ahead);
	return passage;
}

/* The room inside a loop: the counter is out of bounds, and all else must come back as it is. */
static Room room_inside(const Draft *draft, int counter)
{
	Room inside = *draft->room;

	inside.locked = draft->tape.foreign | only_cell(counter);
	inside.end = counter;
	inside.tidies = true;
	for (int cell = 0; cell < inside.width; cell++)
		inside.wanted[cell] =
		    (Content){!has_cell(inside.locked, cell), draft->tape.cells[cell]};
	return inside;
}

static void write_loop(Draft *draft, const Passage *body, size_t times, int cell, size_t breadth)
{
	Pen *pen = &draft->pen;
	Counter counter = counters_for(draft->room, draft->tape.cells[cell])[times];

	draft_move(draft, cell);
	if (!counter.step) {
		draft_set(draft, cell, (uint32_t)times);
		counter = (Counter){0, -1};
	}
	pen_add(pen, counter.nudge);
	uint64_t opened = pen_open(pen);
	draft_holds(draft, cell, 0);
	Room inside = room_inside(draft, cell);
	Draft turn = {&inside, *pen, draft->tape};
	turn.tape.foreign = inside.locked;
	draft_passage(&turn, body, breadth, true);
	*pen = turn.pen;
	pen_add(pen, counter.step);
	pen_close(pen, opened, times);
}

/* Both the counter and the body need a cell whose value is known. */
static bool can_count(const Draft *draft, int cell)
{
	CellSet known = ~draft->tape.foreign & UINT64_MAX >> (TAPE_CELLS - draft->room->width);

	return is_free(draft->room, cell) && has_cell(known, cell) && known != only_cell(cell);
}

/* The best cell to count the turns, or NO_CELL if the passage is better written out. */
static int choose_counter(const Draft *draft, const Passage *body, Repeat repeat)
{
	uint64_t least = UINT64_MAX;
	int best = NO_CELL, at = draft->tape.at;

	if (saved(repeat) < SURELY_SAVED) {
		Draft trial = draft_trial(draft->room, &draft->tape);
		Bytes whole = {body->bytes.bytes, repeat.period * repeat.times};

		draft_walk(&trial, whole, TRIAL_BREADTH, false);
		least = draft_score(&trial);
	}
	for (int cell = at - COUNTER_REACH; cell <= at + COUNTER_REACH; cell++) {
		if (!can_count(draft, cell))
			continue;
		Draft trial = draft_trial(draft->room, &draft->tape);
		Passage flat = {.bytes = body->bytes};
		write_loop(&trial, &flat, repeat.times, cell, TRIAL_BREADTH);
		/* In a long text, the counter's value will be missed. */
		int missed = draft->room->pull ? gap(draft->room, draft->tape.cells[cell], 0) : 0;
		uint64_t score = draft_score(&trial) + (uint64_t)(missed * unit_score(draft->room));
		if (score < least) {
			least = score;
			best = cell;
		}
	}
	return best;
}

/* A body is at most half as long as its passage, which bounds the depth of the recursion. */
void draft_passage(Draft *draft, const Passage *passage, size_t breadth, bool last)
{
	const uint8_t *bytes = passage->bytes.bytes;
	size_t done = 0;

	for (size_t i = 0; i < passage->repeats.count; i++) {
		Repeat repeat = passage->repeats.items[i];
		Passage body = study_passage((Bytes){bytes + repeat.start, repeat.period});

		draft_walk(draft, (Bytes){bytes + done, repeat.start - done}, breadth, false);
		done = repeat.start;
		int counter = choose_counter(draft, &body, repeat);
		if (counter != NO_CELL) {
			write_loop(draft, &body, repeat.times, counter, breadth);
			done += repeat.period * repeat.times;
		}
		release(body.repeats.items);
	}
	draft_walk(draft, (Bytes){bytes + done, passage->bytes.length - done}, breadth, last);
}
