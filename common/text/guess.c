/*
 * A quick guess at what a text costs from a given tape: each byte goes to the cell that is cheapest
 * at that moment. It ranks the thousands of tapes for which a real search would take too long, so
 * its inner loop has no branches, and works on blocks of cells that compilers turn into vectors.
 */
#include <stdlib.h>

#include "common/text/parts.h"

enum { BLOCK = 8, OUT_OF_REACH = 1 << 14, PLAIN_SUM = 16 };

/* A key is a number of commands, times TAPE_CELLS, plus the cell that they lead to. */
typedef struct {
	int16_t values[TAPE_CELLS], places[TAPE_CELLS], keys[TAPE_CELLS];
	int16_t wrap; /* the number of values in a cell, or just a large number */
	int width;    /* in whole blocks */
} Row;

static int16_t lesser(int16_t a, int16_t b)
{
	return (int16_t)(a < b ? a : b);
}

static int16_t apart(int16_t a, int16_t b)
{
	return (int16_t)((a > b ? a : b) - lesser(a, b));
}

/* All zero cells are alike, so the row stops soon after the last that is not. */
static void fill_row(Row *row, const Room *room, const Tape *tape)
{
	int last = room->width - 1;

	while (last > tape->at && !room->locked && !tape->cells[last] && !tape->cells[last - 1])
		last--;
	row->width = (last / BLOCK + 1) * BLOCK;
	row->wrap = room->constants->cell_bits == 8 ? 256 : 512;
	for (int cell = 0; cell < row->width; cell++) {
		row->values[cell] = tape->cells[cell];
		row->places[cell] = (int16_t)cell;
		row->keys[cell] = (int16_t)(is_free(room, cell) ? cell : OUT_OF_REACH + cell);
	}
}

static int cheapest_key(const Row *row, int16_t at, int16_t byte)
{
	int16_t least[BLOCK], key = INT16_MAX;

	for (int i = 0; i < BLOCK; i++)
		least[i] = INT16_MAX;
	for (int first = 0; first < row->width; first += BLOCK)
		for (int i = 0; i < BLOCK; i++) {
			int16_t sum = apart(row->values[first + i], byte);
			int16_t size = (int16_t)(lesser(sum, (int16_t)(row->wrap - sum)) +
			                         apart(row->places[first + i], at));

			size = lesser(size, UINT8_MAX);
			least[i] =
			    lesser(least[i], (int16_t)(size * TAPE_CELLS + row->keys[first + i]));
		}
	for (int i = 0; i < BLOCK; i++)
		key = lesser(key, least[i]);
	return key;
}

static uint64_t guess_tidying(const Room *room, const uint8_t *cells, int at)
{
	int lowest = at, highest = at;
	uint64_t score = 0;

	for (int cell = 0; cell < room->width; cell++) {
		int32_t debt = cell_debt(room, cell, cells[cell]);

		score += (uint64_t)debt;
		lowest = debt && cell < lowest ? cell : lowest;
		highest = debt && cell > highest ? cell : highest;
	}
	return score + (uint64_t)((highest - lowest) * unit_score(room));
}

uint64_t guess_walk(const Room *room, const Tape *tape, Bytes text, uint64_t limit)
{
	uint64_t unit = (uint64_t)unit_score(room), score = text.length * unit;
	int at = tape->at;
	uint8_t cells[TAPE_CELLS];
	Row row;

	memcpy(cells, tape->cells, sizeof cells);
	fill_row(&row, room, tape);
	for (size_t i = 0; i < text.length && score <= limit; i++) {
		unsigned key = (unsigned)cheapest_key(&row, (int16_t)at, text.bytes[i]);
		int cell = (int)(key % TAPE_CELLS);
		uint64_t size =
		    (uint64_t)abs(cell - at) + (uint64_t)gap(room, cells[cell], text.bytes[i]);
		/* A product would write a long sum in fewer commands, and more steps. */
		uint64_t spared = size > PLAIN_SUM ? (size - PLAIN_SUM) * 3 / 4 : 0;

		at = cell;
		cells[at] = text.bytes[i];
		/* Under a pull, a cell is chosen as much by its home as by what it holds. */
		row.values[at] =
		    (int16_t)(room->pull ? (cells[at] + tape->cells[at]) / 2 : cells[at]);
		score += (size - spared) * unit + 2 * spared * room->constants->step_weight;
	}
	return score <= limit && room->tidies ? score + guess_tidying(room, cells, at) : score;
}
