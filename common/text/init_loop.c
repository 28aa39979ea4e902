/*
 * An initialization loop brings a row of cells near the bytes that a text needs:
 *
 *	++++++++[>+++++++++>++++<<-]             8 iterations, with shares of 9 and 4
 *	++++++++[>++++[>++>+<<-]>+<<-]           the same, with an inner loop of 4 iterations
 *
 * Which cells, in which order, and how many turns are found by threshold accepting, a variant of
 * simulated annealing: a small random change is kept unless it makes the estimated cost worse by
 * more than a threshold, which falls to zero.
 */
#include <stdlib.h>

#include "common/base/random.h"
#include "common/text/search.h"

enum {
	MOST_INNER_ITERATIONS = 7,
	GREATEST_SHARE = 40,
	FIRST_THRESHOLD = 4,
	BYTES_PER_THRESHOLD = 25
};

/* The cells that the loop uses, in order: its counter, perhaps an inner counter, then the row. */
typedef struct {
	int cells[TAPE_CELLS], count, direction;
	int zeros; /* how many after the counter are zero, with no cell between them */
} InitCells;

typedef struct {
	const TextEmitter *emitter;
	InitCells area;
	ByteSlice text;
	const LoopCounter *counters;
	Random random;
} InitAnnealer;

static int nearest_free_cell(const TextEmitter *emitter)
{
	for (int distance = 0;; distance++)
		for (int sign = -1; sign <= 1; sign += 2)
			if (is_free(emitter->rules, emitter->tape.at + sign * distance))
				return emitter->tape.at + sign * distance;
}

static InitCells cells_towards(const TextEmitter *emitter, int counter, int direction)
{
	InitCells area = {.direction = direction};

	for (int cell = counter; cell >= 0 && cell < emitter->rules->width; cell += direction) {
		if (!is_free(emitter->rules, cell))
			continue;
		if (abs(cell - counter) == area.zeros + 1 && !emitter->tape.cells[cell])
			area.zeros++;
		area.cells[area.count++] = cell;
	}
	return area;
}

/* From the pointer to the far end of the window; from end to end if the window is small. */
static InitCells choose_cells(const TextEmitter *emitter)
{
	enum { ENOUGH = 6 };
	int counter = nearest_free_cell(emitter);
	InitCells left = cells_towards(emitter, counter, -1),
	          right = cells_towards(emitter, counter, 1);
	const InitCells *longer = left.count > right.count ? &left : &right;
	const InitCells *shorter = longer == &left ? &right : &left;

	if (longer->count >= ENOUGH)
		return *longer;
	return cells_towards(emitter, shorter->cells[shorter->count - 1], longer->direction);
}

/* Where the row starts in InitCells.cells. A scan needs the inner counter's zero to stop it. */
static int row_start(const InitLoop *loop)
{
	return loop->inner_iterations || loop->scans ? 2 : 1;
}

/* The part of a share that each iteration of the inner loop adds. */
static int inner_part(const InitLoop *loop, int share)
{
	int iterations = loop->inner_iterations,
	    part = iterations ? (abs(share) + (iterations - 1) / 2) / iterations : 0;

	return share < 0 ? -part : part;
}

static int outer_part(const InitLoop *loop, int share)
{
	return share - inner_part(loop, share) * loop->inner_iterations;
}

static void write_inner_loop(Pen *pen, const InitCells *area, const InitLoop *loop)
{
	pen_add_at(pen, area->cells[1], loop->inner_iterations);
	uint64_t opened = pen_open(pen);
	for (int i = 0; i < loop->count; i++)
		pen_add_at(pen, area->cells[2 + i], inner_part(loop, loop->shares[i]));
	pen_add_at(pen, area->cells[1], -1);
	pen_close(pen, opened, (uint64_t)loop->inner_iterations);
}

static void write_init_loop(TextEmitter *emitter, const InitCells *area, const InitLoop *loop)
{
	const int *row = area->cells + row_start(loop);
	Pen *pen = &emitter->pen;

	for (int i = row_start(loop) + loop->count; i--;) {
		int cell = area->cells[i];
		bool is_inner_counter = i == 1 && row_start(loop) == 2;

		if (has_cell(emitter->tape.opaque, cell) ||
		    (is_inner_counter && emitter->tape.cells[cell]))
			emitter_set(emitter, cell, 0);
	}
	emitter_move(emitter, area->cells[0]);
	pen_add(pen, loop->counter.preset);
	uint64_t opened = pen_open(pen);
	if (loop->inner_iterations)
		write_inner_loop(pen, area, loop);
	for (int i = 0; i < loop->count; i++) {
		pen_add_at(pen, row[i], outer_part(loop, loop->shares[i]));
		emitter->tape.cells[row[i]] += (uint8_t)(loop->iterations * loop->shares[i]);
	}
	if (loop->scans && pen->at != area->cells[1])
		pen_scan(pen, area->cells[1]);
	pen_add_at(pen, area->cells[0], loop->counter.step);
	pen_close(pen, opened, (uint64_t)loop->iterations);
	emitter_record(emitter, area->cells[0], 0);
}

void emit_init_loop(TextEmitter *emitter, const InitLoop *loop)
{
	InitCells area = choose_cells(emitter);

	write_init_loop(emitter, &area, loop);
}

static uint8_t value_before(const InitAnnealer *annealer, const InitLoop *loop, int i)
{
	return annealer->emitter->tape.cells[annealer->area.cells[row_start(loop) + i]];
}

static bool is_sound(const InitAnnealer *annealer, const InitLoop *loop)
{
	const TextRules *rules = annealer->emitter->rules;
	int used = row_start(loop) + loop->count;

	if (!loop->counter.step || used > annealer->area.count ||
	    (loop->scans && (!rules->scans || used - 1 > annealer->area.zeros)))
		return false;
	for (int i = 0; i < loop->count; i++) {
		int share = loop->shares[i],
		    sum = value_before(annealer, loop, i) + loop->iterations * share;

		if (rules->constants->cell_bits > 8 && (sum < 0 || sum > UINT8_MAX))
			return false;
		/* A cell that passes through zero would stop the scan. */
		if (loop->scans && (!share || (share & -share) * loop->iterations > UINT8_MAX))
			return false;
	}
	return true;
}

/* The share that brings a cell of the row to a byte, or near it, in the fewest commands. */
static int16_t share_for(const InitAnnealer *annealer, const InitLoop *loop, int i, uint8_t byte)
{
	const TextRules *rules = annealer->emitter->rules;
	uint8_t before = value_before(annealer, loop, i);
	int best = 0, least = byte_distance(rules, before, byte),
	    per_command = loop->inner_iterations + 1;

	for (int size = 1; size <= GREATEST_SHARE && size < least * per_command; size++) {
		int commands = abs(inner_part(loop, size)) + abs(outer_part(loop, size));

		for (int share = size; share >= -size; share -= 2 * size) {
			int sum = before + share * loop->iterations;
			bool fits =
			    rules->constants->cell_bits == 8 || (sum >= 0 && sum <= UINT8_MAX);

			if (fits && commands + byte_distance(rules, (uint8_t)sum, byte) < least) {
				least = commands + byte_distance(rules, (uint8_t)sum, byte);
				best = share;
			}
		}
	}
	return (int16_t)best;
}

static uint8_t some_byte(InitAnnealer *annealer)
{
	return annealer->text.bytes[random_index(&annealer->random, (int)annealer->text.length)];
}

/* Picks other loops, and aims each cell at about the value that it had. */
static void change_loops(InitAnnealer *annealer, InitLoop *loop)
{
	InitLoop old = *loop;
	bool wraps = annealer->emitter->rules->constants->cell_bits == 8 &&
	             random_index(&annealer->random, 2);

	loop->iterations = 2 + random_index(&annealer->random, wraps ? MAX_ITERATIONS - 1 : 15);
	loop->counter = annealer->counters[loop->iterations];
	loop->inner_iterations =
	    random_index(&annealer->random, 3)
	        ? 0
	        : 2 + random_index(&annealer->random, MOST_INNER_ITERATIONS - 1);
	if (row_start(loop) + loop->count > annealer->area.count)
		loop->inner_iterations = 0;
	for (int i = 0; i < loop->count; i++)
		loop->shares[i] = share_for(
		    annealer, loop, i,
		    (uint8_t)(value_before(annealer, &old, i) + old.iterations * old.shares[i]));
}

static int16_t remove_share(InitLoop *loop, int i)
{
	int16_t share = loop->shares[i];

	loop->count--;
	memmove(loop->shares + i, loop->shares + i + 1, (size_t)(loop->count - i) * sizeof share);
	return share;
}

static void insert_share(InitLoop *loop, int i, int16_t share)
{
	memmove(loop->shares + i + 1, loop->shares + i, (size_t)(loop->count - i) * sizeof share);
	loop->shares[i] = share;
	loop->count++;
}

static void add_cell(InitAnnealer *annealer, InitLoop *loop)
{
	int i = random_index(&annealer->random, loop->count + 1);

	if (loop->count < MAX_INIT_CELLS && row_start(loop) + loop->count < annealer->area.count)
		insert_share(loop, i, share_for(annealer, loop, i, some_byte(annealer)));
}

static void mutate_init_loop(InitAnnealer *annealer, InitLoop *loop)
{
	int i = loop->count ? random_index(&annealer->random, loop->count) : 0;
	int kind = random_index(&annealer->random, 16);

	if (!loop->count || kind < 3) {
		add_cell(annealer, loop);
	} else if (kind < 5) {
		remove_share(loop, i);
	} else if (kind < 8) {
		int16_t share = remove_share(loop, i);

		insert_share(loop, random_index(&annealer->random, loop->count + 1), share);
	} else if (kind < 10) {
		loop->shares[i] = share_for(annealer, loop, i, some_byte(annealer));
	} else if (kind < 12) {
		loop->shares[i] = (int16_t)(loop->shares[i] + (kind == 10 ? 1 : -1));
	} else if (kind < 13) {
		loop->scans = !loop->scans;
	} else {
		change_loops(annealer, loop);
	}
}

static uint64_t estimate_init_loop(const InitAnnealer *annealer, const InitLoop *loop,
                                   uint64_t limit)
{
	if (!is_sound(annealer, loop))
		return UINT64_MAX;
	TextEmitter trial = emitter_trial(annealer->emitter->rules, &annealer->emitter->tape);
	write_init_loop(&trial, &annealer->area, loop);
	uint64_t score = emitter_score(&trial);
	return score > limit ? score
	                     : score + greedy_estimate(trial.rules, &trial.tape, annealer->text,
	                                               limit - score);
}

InitLoop find_init_loop(const TextEmitter *emitter, ByteSlice text, size_t tries, unsigned round)
{
	InitAnnealer annealer = {emitter, choose_cells(emitter), text, .random = {round}};
	uint64_t score = UINT64_MAX / 2, least = score;
	uint64_t first_threshold = (FIRST_THRESHOLD + text.length / BYTES_PER_THRESHOLD) *
	                           (uint64_t)unit_score(emitter->rules);
	InitLoop loop = {0}, best = {0};

	if (annealer.area.count < 2)
		return best;
	annealer.counters =
	    counters_for(emitter->rules, emitter->tape.cells[annealer.area.cells[0]]);
	while (!loop.counter.step && tries > 1) {
		change_loops(&annealer, &loop);
		tries--;
	}
	for (size_t left = tries; left; left--) {
		uint64_t limit = score + first_threshold * left / tries;
		InitLoop changed = loop;

		mutate_init_loop(&annealer, &changed);
		uint64_t guess = estimate_init_loop(&annealer, &changed, limit);
		if (guess > limit)
			continue;
		loop = changed;
		score = guess;
		if (score < least) {
			least = score;
			best = loop;
		}
	}
	return best;
}
