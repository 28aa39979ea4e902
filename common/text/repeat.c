/*
 * Loop rerolling: puts a loop around a tandem repeat, so "ab-ab-ab-" is three iterations that print
 * "ab-". The body is searched as a text of its own, and must leave every cell as it found it, so
 * that each iteration prints the same. Repeats are found in linear time through hash chains, as in
 * LZ77.
 */
#include <stdlib.h>

#include "common/text/search.h"

enum {
	LEAST_SAVED = 10, /* bytes that a loop must spare, to be worth a trial */
	SURELY_SAVED = 400,
	KEY_BYTES = 4,
	KEY_BITS = 10,
	PERIODS_TRIED = 8,
	LONGEST_PERIOD = 4096,
	COUNTER_REACH = 3,
	TRIAL_BEAM_WIDTH = 4,
};

static size_t saved(TandemRepeat repeat)
{
	return repeat.times ? (repeat.times - 1) * repeat.period : 0;
}

static size_t hash_at(ByteSlice text, size_t at)
{
	uint32_t key = 0;

	for (size_t i = 0; i < KEY_BYTES; i++)
		key = key << 8 | text.bytes[at + i];
	return key * 0x9e3779b1U >> (32 - KEY_BITS);
}

/* For each place, how far ahead its first bytes may come again; 0 if not soon. */
static uint16_t *link_places(ByteSlice text)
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

static TandemRepeat measure_repeat(ByteSlice text, size_t start, size_t period)
{
	size_t end = start + period;

	while (end < text.length && text.bytes[end] == text.bytes[end - period])
		end++;
	size_t times = (end - start) / period,
	       group = (times + MAX_ITERATIONS - 1) / MAX_ITERATIONS;
	return (TandemRepeat){start, period * group, times / group};
}

static TandemRepeat best_repeat(ByteSlice text, const uint16_t *ahead, size_t start)
{
	TandemRepeat best = {0};
	size_t period = 0;

	for (int i = 0; i < PERIODS_TRIED && ahead[start + period]; i++) {
		period += ahead[start + period];
		TandemRepeat repeat = measure_repeat(text, start, period);
		if (saved(repeat) > saved(best))
			best = repeat;
		if (saved(best) >= SURELY_SAVED)
			break;
	}
	return best;
}

/* The beam search prints a run of one byte better, unless it is very long. */
static size_t short_run_at(ByteSlice text, size_t start)
{
	size_t length = 1;

	while (start + length < text.length && text.bytes[start + length] == text.bytes[start])
		if (++length > SURELY_SAVED)
			return 0;
	return length;
}

RepeatedText find_repeats(ByteSlice text)
{
	RepeatedText passage = {.bytes = text};

	if (text.length <= LEAST_SAVED)
		return passage;
	uint16_t *ahead = link_places(text);
	for (size_t at = 0; at < text.length;) {
		TandemRepeat repeat = best_repeat(text, ahead, at);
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

/* Inside a loop the counter is locked, and every other cell must be restored at the body's end. */
static TextRules rules_inside(const TextEmitter *emitter, int counter)
{
	TextRules inside = *emitter->rules;

	inside.locked = emitter->tape.opaque | only_cell(counter);
	inside.end = counter;
	inside.needs_cleanup = true;
	for (int cell = 0; cell < inside.width; cell++)
		inside.wanted[cell] =
		    (Content){!has_cell(inside.locked, cell), emitter->tape.cells[cell]};
	return inside;
}

static void write_loop(TextEmitter *emitter, const RepeatedText *body, size_t times, int cell,
                       size_t beam_width)
{
	Pen *pen = &emitter->pen;
	LoopCounter counter = counters_for(emitter->rules, emitter->tape.cells[cell])[times];

	emitter_move(emitter, cell);
	if (!counter.step) {
		emitter_set(emitter, cell, (uint32_t)times);
		counter = (LoopCounter){0, -1};
	}
	pen_add(pen, counter.preset);
	uint64_t opened = pen_open(pen);
	emitter_record(emitter, cell, 0);
	TextRules inside = rules_inside(emitter, cell);
	TextEmitter looped = {&inside, *pen, emitter->tape};
	looped.tape.opaque = inside.locked;
	emit_with_repeats(&looped, body, beam_width, true);
	*pen = looped.pen;
	pen_add(pen, counter.step);
	pen_close(pen, opened, times);
}

/* Both the counter and the body need a cell whose value is known. */
static bool can_count(const TextEmitter *emitter, int cell)
{
	CellMask known = ~emitter->tape.opaque & UINT64_MAX >> (TAPE_CELLS - emitter->rules->width);

	return is_free(emitter->rules, cell) && has_cell(known, cell) && known != only_cell(cell);
}

/* The best cell to count the iterations, or NO_CELL if the passage is better written out. */
static int choose_counter(const TextEmitter *emitter, const RepeatedText *body, TandemRepeat repeat)
{
	uint64_t least = UINT64_MAX;
	int best = NO_CELL, at = emitter->tape.at;

	if (saved(repeat) < SURELY_SAVED) {
		TextEmitter trial = emitter_trial(emitter->rules, &emitter->tape);
		ByteSlice whole = {body->bytes.bytes, repeat.period * repeat.times};

		emit_by_beam(&trial, whole, TRIAL_BEAM_WIDTH, false);
		least = emitter_score(&trial);
	}
	for (int cell = at - COUNTER_REACH; cell <= at + COUNTER_REACH; cell++) {
		if (!can_count(emitter, cell))
			continue;
		TextEmitter trial = emitter_trial(emitter->rules, &emitter->tape);
		RepeatedText flat = {.bytes = body->bytes};
		write_loop(&trial, &flat, repeat.times, cell, TRIAL_BEAM_WIDTH);
		/*
		 * The counter ends as zero. In a long text, its value would have been used again.
		 */
		int missed = emitter->rules->drift_penalty
		                 ? byte_distance(emitter->rules, emitter->tape.cells[cell], 0)
		                 : 0;
		uint64_t score =
		    emitter_score(&trial) + (uint64_t)(missed * unit_score(emitter->rules));
		if (score < least) {
			least = score;
			best = cell;
		}
	}
	return best;
}

/* A body is at most half as long as its passage, which bounds the depth of the recursion. */
void emit_with_repeats(TextEmitter *emitter, const RepeatedText *passage, size_t beam_width,
                       bool last)
{
	const uint8_t *bytes = passage->bytes.bytes;
	size_t done = 0;

	for (size_t i = 0; i < passage->repeats.count; i++) {
		TandemRepeat repeat = passage->repeats.items[i];
		RepeatedText body = find_repeats((ByteSlice){bytes + repeat.start, repeat.period});

		emit_by_beam(emitter, (ByteSlice){bytes + done, repeat.start - done}, beam_width,
		             false);
		done = repeat.start;
		int counter = choose_counter(emitter, &body, repeat);
		if (counter != NO_CELL) {
			write_loop(emitter, &body, repeat.times, counter, beam_width);
			done += repeat.period * repeat.times;
		}
		release(body.repeats.items);
	}
	emit_by_beam(emitter, (ByteSlice){bytes + done, passage->bytes.length - done}, beam_width,
	             last);
}
