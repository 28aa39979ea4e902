/*
 * A greedy estimate of what a text costs from a given tape: each byte goes to the cell that is
 * cheapest at that moment. It ranks the thousands of tapes for which a beam search would take too
 * long, so its inner loop has no branches, and works on blocks of cells that compilers vectorize.
 */
#include <stdlib.h>

#include "common/text/search.h"

enum { BLOCK = 8, OUT_OF_REACH = 1 << 14, PLAIN_SUM = 16 };

/* A key is a number of commands, times TAPE_CELLS, plus the cell that they lead to. */
typedef struct {
	int16_t values[TAPE_CELLS], places[TAPE_CELLS], keys[TAPE_CELLS];
	int16_t wrap; /* the number of values in a cell, or just a large number */
	int width;    /* in whole blocks */
} CellVectors;

static int16_t lesser(int16_t a, int16_t b)
{
	return (int16_t)(a < b ? a : b);
}

static int16_t apart(int16_t a, int16_t b)
{
	return (int16_t)((a > b ? a : b) - lesser(a, b));
}

/* All zero cells are alike, so the vectors stop soon after the last that is not. */
static void load_vectors(CellVectors *vectors, const TextRules *rules, const TextTape *tape)
{
	int last = rules->width - 1;

	while (last > tape->at && !rules->locked && !tape->cells[last] && !tape->cells[last - 1])
		last--;
	vectors->width = (last / BLOCK + 1) * BLOCK;
	vectors->wrap = rules->constants->cell_bits == 8 ? 256 : 512;
	for (int cell = 0; cell < vectors->width; cell++) {
		vectors->values[cell] = tape->cells[cell];
		vectors->places[cell] = (int16_t)cell;
		vectors->keys[cell] = (int16_t)(is_free(rules, cell) ? cell : OUT_OF_REACH + cell);
	}
}

static int cheapest_key(const CellVectors *vectors, int16_t at, int16_t byte)
{
	int16_t least[BLOCK], key = INT16_MAX;

	for (int i = 0; i < BLOCK; i++)
		least[i] = INT16_MAX;
	for (int first = 0; first < vectors->width; first += BLOCK)
		for (int i = 0; i < BLOCK; i++) {
			int16_t sum = apart(vectors->values[first + i], byte);
			int16_t size = (int16_t)(lesser(sum, (int16_t)(vectors->wrap - sum)) +
			                         apart(vectors->places[first + i], at));

			size = lesser(size, UINT8_MAX);
			least[i] = lesser(least[i],
			                  (int16_t)(size * TAPE_CELLS + vectors->keys[first + i]));
		}
	for (int i = 0; i < BLOCK; i++)
		key = lesser(key, least[i]);
	return key;
}

static uint64_t estimate_cleanup(const TextRules *rules, const uint8_t *cells, int at)
{
	int lowest = at, highest = at;
	uint64_t score = 0;

	for (int cell = 0; cell < rules->width; cell++) {
		int32_t estimate = cleanup_estimate(rules, cell, cells[cell]);

		score += (uint64_t)estimate;
		lowest = estimate && cell < lowest ? cell : lowest;
		highest = estimate && cell > highest ? cell : highest;
	}
	return score + (uint64_t)((highest - lowest) * unit_score(rules));
}

uint64_t greedy_estimate(const TextRules *rules, const TextTape *tape, ByteSlice text,
                         uint64_t limit)
{
	uint64_t unit = (uint64_t)unit_score(rules), score = text.length * unit;
	int at = tape->at;
	uint8_t cells[TAPE_CELLS];
	CellVectors vectors;

	memcpy(cells, tape->cells, sizeof cells);
	load_vectors(&vectors, rules, tape);
	for (size_t i = 0; i < text.length && score <= limit; i++) {
		unsigned key = (unsigned)cheapest_key(&vectors, (int16_t)at, text.bytes[i]);
		int cell = (int)(key % TAPE_CELLS);
		uint64_t size = (uint64_t)abs(cell - at) +
		                (uint64_t)byte_distance(rules, cells[cell], text.bytes[i]);
		/* A product would write a long sum in fewer commands, and more steps. */
		uint64_t spared = size > PLAIN_SUM ? (size - PLAIN_SUM) * 3 / 4 : 0;

		at = cell;
		cells[at] = text.bytes[i];
		/* Under a drift penalty, the initial value counts as much as the current one. */
		vectors.values[at] =
		    (int16_t)(rules->drift_penalty ? (cells[at] + tape->cells[at]) / 2 : cells[at]);
		score += (size - spared) * unit + 2 * spared * rules->constants->step_weight;
	}
	return score <= limit && rules->needs_cleanup ? score + estimate_cleanup(rules, cells, at)
	                                              : score;
}
