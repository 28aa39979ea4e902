/*
 * The successors of one state of the beam search. Only moves that could come within the beam's
 * margin of the best candidate so far are priced, the cheapest kinds first.
 */
#include <stdlib.h>

#include "common/text/beam.h"

enum {
	FAR_DRIFT = 20,
	SMALLEST_LOOP = 9, /* commands in a product, with the '.' */
	LOOP_REACH = 4,    /* how far from the pointer a loop is tried */
};

/* A cell that has drifted far is unlikely ever to come back, so the penalty is steeper there. */
static int32_t drift_cost(const TextRules *rules, uint8_t initial, uint8_t value)
{
	int distance = byte_distance(rules, initial, value);

	return rules->drift_penalty *
	       (distance + (initial && distance > FAR_DRIFT ? 3 * (distance - FAR_DRIFT) : 0));
}

static int32_t estimate_change(const Beam *beam, const TextTape *tape, int cell, uint8_t value)
{
	const TextRules *rules = beam->rules;
	uint8_t initial = rules->initial_values[cell], old = tape->cells[cell];
	int32_t change = drift_cost(rules, initial, value) - drift_cost(rules, initial, old);

	if (!rules->wanted[cell].known)
		return change;
	if (has_cell(tape->opaque, cell))
		change -= 3 * beam->unit;
	return change + cleanup_estimate(rules, cell, value) - cleanup_estimate(rules, cell, old);
}

static void change_cell(const Beam *beam, BeamState *state, int cell, uint8_t value)
{
	state->estimate += estimate_change(beam, &state->tape, cell, value);
	state->hash += hash_key(cell) * (uint64_t)(value - state->tape.cells[cell]);
	state->tape.cells[cell] = value;
	state->tape.opaque &= ~only_cell(cell);
}

/* Makes a move through a trial emitter, which is slow but handles every kind of move. */
static void follow_slowly(const Beam *beam, BeamState *state, TextPiece piece, PrintMove move)
{
	TextEmitter trial = emitter_trial(beam->rules, &state->tape);
	int32_t estimate = state->estimate;

	emit_piece(&trial, piece, move);
	change_cell(beam, state, move.cell, piece.byte);
	if (move.helper != move.cell && !has_cell(trial.tape.opaque, move.helper))
		change_cell(beam, state, move.helper, trial.tape.cells[move.helper]);
	state->tape.at = trial.tape.at;
	/* Only clearing a huge number scores more, and then the exact figure does not matter. */
	state->rank += emitter_score(&trial) < 1 << 26 ? (int32_t)emitter_score(&trial) : 1 << 26;
	state->rank += state->estimate - estimate;
}

static void offer(Beam *beam, uint32_t parent, PrintMove move, int32_t rank)
{
	if (rank > beam->best + beam->margin)
		return;
	if (rank < beam->best)
		beam->best = rank;
	PUSH(beam->candidates, (BeamCandidate){{parent, move}, rank, 0});
}

static void offer_slowly(Beam *beam, uint32_t parent, TextPiece piece, PrintMethod method, int cell,
                         int helper)
{
	BeamState successor = beam->states.items[parent];
	PrintMove move = {(uint8_t)method, (uint8_t)cell, (uint8_t)helper, 0};

	follow_slowly(beam, &successor, piece, move);
	offer(beam, parent, move, successor.rank);
}

/* How many more commands a candidate of this rank could take, and still be kept. */
static int slack(const Beam *beam, int32_t rank)
{
	return (beam->best + beam->margin - rank) / beam->unit;
}

/* Offers the plain sums in the cells around `from`, which the pointer reaches at `rank`. */
static void offer_sums(Beam *beam, uint32_t parent, uint8_t byte, int from, int32_t rank, int scan)
{
	const TextTape *tape = &beam->states.items[parent].tape;
	int reach = slack(beam, rank);
	int first = from > reach ? from - reach : 0;
	int last = from + reach < beam->rules->width ? from + reach : beam->rules->width - 1;

	for (int cell = first; cell <= last; cell++) {
		int size = abs(cell - from) + byte_distance(beam->rules, tape->cells[cell], byte);

		if (size <= reach && !has_cell(tape->opaque, cell))
			offer(beam, parent,
			      (PrintMove){BY_SUM, (uint8_t)cell, (uint8_t)cell, (int8_t)scan},
			      rank + size * beam->unit + estimate_change(beam, tape, cell, byte));
	}
}

static void offer_scans(Beam *beam, uint32_t parent, uint8_t byte)
{
	const BeamState *state = &beam->states.items[parent];

	for (int direction = -1; direction <= 1; direction += 2) {
		int stop = scan_stop(beam->rules, &state->tape, direction);
		int distance = abs(stop - state->tape.at);
		int32_t weight = beam->unit - SIZE_WEIGHT;

		if (stop != NO_CELL && distance > 3)
			offer_sums(beam, parent, byte, stop,
			           state->rank + 4 * beam->unit + 2 * (distance - 1) * weight,
			           direction);
	}
}

/*
 * Products are slow to price, so only the best states try them. Fewer still try a helper that is
 * not zero: that needs a search of its own, and seldom pays where steps count.
 */
static bool tries_product(const Beam *beam, uint32_t parent, int helper)
{
	if (!beam->states.items[parent].tape.cells[helper])
		return parent < 4 + beam->beam_width / (beam->rules->width <= FEW_CELLS ? 2 : 16);
	return parent < (beam->beam_width + (beam->unit == SIZE_WEIGHT ? 48 : 0)) / 64;
}

static void offer_products(Beam *beam, uint32_t parent, TextPiece piece, int helper)
{
	const TextTape *tape = &beam->states.items[parent].tape;

	if (!tries_product(beam, parent, helper))
		return;
	for (int cell = helper - 2; cell <= helper + 2; cell++)
		if (cell != helper && is_free(beam->rules, cell) &&
		    byte_distance(beam->rules, tape->cells[cell], piece.byte) > SMALLEST_LOOP)
			offer_slowly(beam, parent, piece, BY_PRODUCT, cell, helper);
}

static void offer_byte(Beam *beam, uint32_t parent, TextPiece piece)
{
	const BeamState *state = &beam->states.items[parent];
	const TextTape *tape = &state->tape;
	int cleared = 4 + byte_distance(beam->rules, 0, piece.byte);

	offer_sums(beam, parent, piece.byte, tape->at, state->rank + beam->unit, 0);
	/* A beam of one is for speed, and among many cells some sum is good enough. */
	if (beam->beam_width == 1 && beam->rules->width > FEW_CELLS && beam->candidates.count)
		return;
	if (slack(beam, state->rank) >= 4)
		offer_scans(beam, parent, piece.byte);
	int spare = slack(beam, state->rank) - MIN(cleared, SMALLEST_LOOP);
	for (int distance = 0; distance <= spare && distance < beam->rules->width; distance++) {
		if (distance > LOOP_REACH && beam->candidates.count)
			break;
		for (int cell = tape->at - distance; cell <= tape->at + distance;
		     cell += distance ? 2 * distance : 1) {
			if (!is_free(beam->rules, cell))
				continue;
			if (distance + cleared <= slack(beam, state->rank) &&
			    (tape->cells[cell] || has_cell(tape->opaque, cell)))
				offer_slowly(beam, parent, piece, BY_CLEARING, cell, cell);
			if (distance + SMALLEST_LOOP <= slack(beam, state->rank))
				offer_products(beam, parent, piece, cell);
		}
	}
}

static void offer_run(Beam *beam, uint32_t parent, TextPiece run)
{
	int at = beam->states.items[parent].tape.at;

	offer_slowly(beam, parent, run, BY_PLAIN_RUN, at, at);
	for (int helper = at - LOOP_REACH; helper <= at + LOOP_REACH; helper++)
		if (helper != at && is_free(beam->rules, helper))
			offer_slowly(beam, parent, run, BY_COUNTED_RUN, at, helper);
}

void offer_candidates(Beam *beam, uint32_t parent, TextPiece piece)
{
	(piece.single ? offer_byte : offer_run)(beam, parent, piece);
}

void apply_move(const Beam *beam, BeamState *state, TextPiece piece, PrintMove move)
{
	if (move.method == BY_SUM) {
		change_cell(beam, state, move.cell, piece.byte);
		state->tape.at = move.cell;
	} else {
		follow_slowly(beam, state, piece, move);
	}
}
