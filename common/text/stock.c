/*
 * A stock is one loop that brings a row of cells near the bytes that a text needs:
 *
 *	++++++++[>+++++++++>++++<<-]             8 turns, with shares of 9 and 4
 *	++++++++[>++++[>++>+<<-]>+<<-]           the same, with an inner loop of 4 turns
 *
 * Which cells, in which order, and how many turns are found by threshold annealing: small random
 * changes, kept unless they make the guessed cost worse by more than a threshold that falls to
 *zero.
 */
#include <stdlib.h>

#include "common/base/random.h"
#include "common/text/parts.h"

enum { MOST_INNER_TURNS = 7, GREATEST_SHARE = 40, FIRST_THRESHOLD = 4, BYTES_PER_THRESHOLD = 25 };

/* The cells that a stock uses, in order: its counter, perhaps an inner counter, then the row. */
typedef struct {
	int cells[TAPE_CELLS], count, direction;
	int zeros; /* how many after the counter are zero, with no cell between them */
} Site;

typedef struct {
	const Draft *draft;
	Site site;
	Bytes text;
	const Counter *counters;
	Random random;
} Annealer;

static int nearest_free_cell(const Draft *draft)
{
	for (int distance = 0;; distance++)
		for (int sign = -1; sign <= 1; sign += 2)
			if (is_free(draft->room, draft->tape.at + sign * distance))
				return draft->tape.at + sign * distance;
}

static Site site_towards(const Draft *draft, int counter, int direction)
{
	Site site = {.direction = direction};

	for (int cell = counter; cell >= 0 && cell < draft->room->width; cell += direction) {
		if (!is_free(draft->room, cell))
			continue;
		if (abs(cell - counter) == site.zeros + 1 && !draft->tape.cells[cell])
			site.zeros++;
		site.cells[site.count++] = cell;
	}
	return site;
}

/* From the pointer to the far end of the room; from end to end if the room is small. */
static Site choose_site(const Draft *draft)
{
	enum { ENOUGH = 6 };
	int counter = nearest_free_cell(draft);
	Site left = site_towards(draft, counter, -1), right = site_towards(draft, counter, 1);
	const Site *longer = left.count > right.count ? &left : &right;
	const Site *shorter = longer == &left ? &right : &left;

	if (longer->count >= ENOUGH)
		return *longer;
	return site_towards(draft, shorter->cells[shorter->count - 1], longer->direction);
}

/* Where the row starts in the site. A scan needs the inner counter's zero to stop it. */
static int row_start(const Stock *stock)
{
	return stock->inner_turns || stock->scans ? 2 : 1;
}

/* The part of a share that each turn of the inner loop adds. */
static int inner_part(const Stock *stock, int share)
{
	int turns = stock->inner_turns, part = turns ? (abs(share) + (turns - 1) / 2) / turns : 0;

	return share < 0 ? -part : part;
}

static int outer_part(const Stock *stock, int share)
{
	return share - inner_part(stock, share) * stock->inner_turns;
}

static void write_inner_loop(Pen *pen, const Site *site, const Stock *stock)
{
	pen_add_at(pen, site->cells[1], stock->inner_turns);
	uint64_t opened = pen_open(pen);
	for (int i = 0; i < stock->count; i++)
		pen_add_at(pen, site->cells[2 + i], inner_part(stock, stock->shares[i]));
	pen_add_at(pen, site->cells[1], -1);
	pen_close(pen, opened, (uint64_t)stock->inner_turns);
}

static void write_stock(Draft *draft, const Site *site, const Stock *stock)
{
	const int *row = site->cells + row_start(stock);
	Pen *pen = &draft->pen;

	for (int i = row_start(stock) + stock->count; i--;) {
		int cell = site->cells[i];
		bool is_inner_counter = i == 1 && row_start(stock) == 2;

		if (has_cell(draft->tape.foreign, cell) ||
		    (is_inner_counter && draft->tape.cells[cell]))
			draft_set(draft, cell, 0);
	}
	draft_move(draft, site->cells[0]);
	pen_add(pen, stock->counter.nudge);
	uint64_t opened = pen_open(pen);
	if (stock->inner_turns)
		write_inner_loop(pen, site, stock);
	for (int i = 0; i < stock->count; i++) {
		pen_add_at(pen, row[i], outer_part(stock, stock->shares[i]));
		draft->tape.cells[row[i]] += (uint8_t)(stock->turns * stock->shares[i]);
	}
	if (stock->scans && pen->at != site->cells[1])
		pen_scan(pen, site->cells[1]);
	pen_add_at(pen, site->cells[0], stock->counter.step);
	pen_close(pen, opened, (uint64_t)stock->turns);
	draft_holds(draft, site->cells[0], 0);
}

void draft_stock(Draft *draft, const Stock *stock)
{
	Site site = choose_site(draft);

	write_stock(draft, &site, stock);
}

static uint8_t value_before(const Annealer *annealer, const Stock *stock, int i)
{
	return annealer->draft->tape.cells[annealer->site.cells[row_start(stock) + i]];
}

static bool is_sound(const Annealer *annealer, const Stock *stock)
{
	const Room *room = annealer->draft->room;
	int used = row_start(stock) + stock->count;

	if (!stock->counter.step || used > annealer->site.count ||
	    (stock->scans && (!room->scans || used - 1 > annealer->site.zeros)))
		return false;
	for (int i = 0; i < stock->count; i++) {
		int share = stock->shares[i],
		    sum = value_before(annealer, stock, i) + stock->turns * share;

		if (room->constants->cell_bits > 8 && (sum < 0 || sum > UINT8_MAX))
			return false;
		/* A cell that passes through zero would stop the scan. */
		if (stock->scans && (!share || (share & -share) * stock->turns > UINT8_MAX))
			return false;
	}
	return true;
}

/* The share that brings a cell of the row to a byte, or near it, in the fewest commands. */
static int16_t share_for(const Annealer *annealer, const Stock *stock, int i, uint8_t byte)
{
	const Room *room = annealer->draft->room;
	uint8_t before = value_before(annealer, stock, i);
	int best = 0, least = gap(room, before, byte), per_command = stock->inner_turns + 1;

	for (int size = 1; size <= GREATEST_SHARE && size < least * per_command; size++) {
		int commands = abs(inner_part(stock, size)) + abs(outer_part(stock, size));

		for (int share = size; share >= -size; share -= 2 * size) {
			int sum = before + share * stock->turns;
			bool fits =
			    room->constants->cell_bits == 8 || (sum >= 0 && sum <= UINT8_MAX);

			if (fits && commands + gap(room, (uint8_t)sum, byte) < least) {
				least = commands + gap(room, (uint8_t)sum, byte);
				best = share;
			}
		}
	}
	return (int16_t)best;
}

static uint8_t some_byte(Annealer *annealer)
{
	return annealer->text.bytes[random_index(&annealer->random, (int)annealer->text.length)];
}

/* Picks other loops, and aims each cell at about the value that it had. */
static void change_loops(Annealer *annealer, Stock *stock)
{
	Stock old = *stock;
	bool wraps =
	    annealer->draft->room->constants->cell_bits == 8 && random_index(&annealer->random, 2);

	stock->turns = 2 + random_index(&annealer->random, wraps ? MAX_TURNS - 1 : 15);
	stock->counter = annealer->counters[stock->turns];
	stock->inner_turns = random_index(&annealer->random, 3)
	                         ? 0
	                         : 2 + random_index(&annealer->random, MOST_INNER_TURNS - 1);
	if (row_start(stock) + stock->count > annealer->site.count)
		stock->inner_turns = 0;
	for (int i = 0; i < stock->count; i++)
		stock->shares[i] = share_for(
		    annealer, stock, i,
		    (uint8_t)(value_before(annealer, &old, i) + old.turns * old.shares[i]));
}

static int16_t remove_share(Stock *stock, int i)
{
	int16_t share = stock->shares[i];

	stock->count--;
	memmove(stock->shares + i, stock->shares + i + 1,
	        (size_t)(stock->count - i) * sizeof share);
	return share;
}

static void insert_share(Stock *stock, int i, int16_t share)
{
	memmove(stock->shares + i + 1, stock->shares + i,
	        (size_t)(stock->count - i) * sizeof share);
	stock->shares[i] = share;
	stock->count++;
}

static void add_cell(Annealer *annealer, Stock *stock)
{
	int i = random_index(&annealer->random, stock->count + 1);

	if (stock->count < MAX_STOCK && row_start(stock) + stock->count < annealer->site.count)
		insert_share(stock, i, share_for(annealer, stock, i, some_byte(annealer)));
}

static void change_stock(Annealer *annealer, Stock *stock)
{
	int i = stock->count ? random_index(&annealer->random, stock->count) : 0;
	int kind = random_index(&annealer->random, 16);

	if (!stock->count || kind < 3) {
		add_cell(annealer, stock);
	} else if (kind < 5) {
		remove_share(stock, i);
	} else if (kind < 8) {
		int16_t share = remove_share(stock, i);

		insert_share(stock, random_index(&annealer->random, stock->count + 1), share);
	} else if (kind < 10) {
		stock->shares[i] = share_for(annealer, stock, i, some_byte(annealer));
	} else if (kind < 12) {
		stock->shares[i] = (int16_t)(stock->shares[i] + (kind == 10 ? 1 : -1));
	} else if (kind < 13) {
		stock->scans = !stock->scans;
	} else {
		change_loops(annealer, stock);
	}
}

static uint64_t guess_stock(const Annealer *annealer, const Stock *stock, uint64_t limit)
{
	if (!is_sound(annealer, stock))
		return UINT64_MAX;
	Draft trial = draft_trial(annealer->draft->room, &annealer->draft->tape);
	write_stock(&trial, &annealer->site, stock);
	uint64_t score = draft_score(&trial);
	return score > limit
	           ? score
	           : score + guess_walk(trial.room, &trial.tape, annealer->text, limit - score);
}

Stock find_stock(const Draft *draft, Bytes text, size_t tries, unsigned round)
{
	Annealer annealer = {draft, choose_site(draft), text, .random = {round}};
	uint64_t score = UINT64_MAX / 2, least = score;
	uint64_t first_threshold = (FIRST_THRESHOLD + text.length / BYTES_PER_THRESHOLD) *
	                           (uint64_t)unit_score(draft->room);
	Stock stock = {0}, best = {0};

	if (annealer.site.count < 2)
		return best;
	annealer.counters = counters_for(draft->room, draft->tape.cells[annealer.site.cells[0]]);
	while (!stock.counter.step && tries > 1) {
		change_loops(&annealer, &stock);
		tries--;
	}
	for (size_t left = tries; left; left--) {
		uint64_t limit = score + first_threshold * left / tries;
		Stock changed = stock;

		change_stock(&annealer, &changed);
		uint64_t guess = guess_stock(&annealer, &changed, limit);
		if (guess > limit)
			continue;
		stock = changed;
		score = guess;
		if (score < least) {
			least = score;
			best = stock;
		}
	}
	return best;
}
