/*
 * Beam search over the ways to print each piece of a text. A state is a tape and a pointer. With
 * cells holding 100 and 110 and the pointer on the first, 'h' (104) has the candidates "++++." and
 * ">------.". The second is longer, but may win if the next byte is 'd'.
 *
 * All states have printed the same bytes, so their scores compare. A state's rank is its score plus
 * an estimate for the cleanup. After each piece, the best few distinct states go on. A long text is
 * emitted some pieces at a time, which keeps time linear and memory flat.
 */
#include "common/text/beam.h"

enum {
	PIECES_AT_ONCE = 2048,
	LEAST_MARGIN = 3, /* commands by which a state may trail the best */
	GREATEST_MARGIN = 14,
	BUCKET_SHIFT = 7,
	BUCKETS = (GREATEST_MARGIN * 2 * SIZE_WEIGHT >> BUCKET_SHIFT) + 1,
};

/* A clash of hashes only loses a state. */
static bool is_new(Beam *beam, const BeamState *state)
{
	uint64_t hash = state->hash + hash_key(TAPE_CELLS + state->tape.at) + state->tape.opaque;
	SeenState *seen = &beam->seen[hash >> 40 & beam->seen_mask];

	if (seen->stamp == beam->stamp && seen->hash == hash)
		return false;
	*seen = (SeenState){hash, beam->stamp};
	return true;
}

static void accept(Beam *beam, const BeamCandidate *offered, TextPiece piece)
{
	BeamState *successor = &beam->successors.items[beam->successors.count];
	PrintMove move = offered->link.move;

	*successor = beam->states.items[offered->link.parent];
	apply_move(beam, successor, piece, move);
	successor->rank = offered->rank - beam->best;
	if (!is_new(beam, successor))
		return;
	beam->successors.count++;
	PUSH(beam->links, (BackPointer){(uint32_t)beam->first_link + offered->link.parent, move});
}

/* Makes the best candidates the new states, by a bucket sort on their rank. */
static void choose_successors(Beam *beam, TextPiece piece)
{
	uint32_t heads[BUCKETS];
	int32_t buckets = (beam->margin >> BUCKET_SHIFT) + 1;
	size_t first_link = beam->links.count;

	memset(heads, 0, (size_t)buckets * sizeof *heads);
	for (size_t i = beam->candidates.count; i; i--) {
		int32_t bucket = (beam->candidates.items[i - 1].rank - beam->best) >> BUCKET_SHIFT;

		if (bucket < buckets) {
			beam->candidates.items[i - 1].next = heads[bucket];
			heads[bucket] = (uint32_t)i;
		}
	}
	beam->stamp++;
	beam->successors.count = 0;
	for (int32_t bucket = 0; bucket < buckets && beam->successors.count < beam->beam_width;
	     bucket++)
		for (uint32_t i = heads[bucket]; i && beam->successors.count < beam->beam_width;
		     i = beam->candidates.items[i - 1].next)
			accept(beam, &beam->candidates.items[i - 1], piece);
	BeamState *spent = beam->states.items;
	beam->states.items = beam->successors.items;
	beam->states.count = beam->successors.count;
	beam->successors.items = spent;
	beam->first_link = first_link;
}

static void advance(Beam *beam, TextPiece piece)
{
	beam->candidates.count = 0;
	beam->best = 1 << 28;
	for (uint32_t parent = 0; parent < beam->states.count; parent++)
		offer_candidates(beam, parent, piece);
	choose_successors(beam, piece);
	PUSH(beam->pieces, piece);
}

static size_t best_finisher(const Beam *beam)
{
	int64_t least = INT64_MAX;
	size_t best = 0;

	for (size_t i = 0; i < beam->states.count; i++) {
		const BeamState *state = &beam->states.items[i];
		TextEmitter trial = emitter_trial(beam->rules, &state->tape);

		emit_cleanup(&trial);
		int64_t score = (int64_t)emitter_score(&trial) + state->rank - state->estimate;
		if (score < least) {
			least = score;
			best = i;
		}
	}
	return best;
}

/* Writes the moves that led to a state, which the links give last first. */
static void emit_path(Beam *beam, TextEmitter *emitter, size_t winner)
{
	BackPointer *links = beam->links.items;
	uint32_t at = (uint32_t)(beam->first_link + winner), next = 0;

	for (size_t i = 0; i < beam->pieces.count; i++) {
		uint32_t parent = links[at].parent;

		links[at].parent = next;
		next = at;
		at = parent;
	}
	for (size_t i = 0; i < beam->pieces.count; i++, next = links[next].parent)
		emit_piece(emitter, beam->pieces.items[i], links[next].move);
}

/* Among few cells the good moves are few and far apart in cost, so more must be let through. */
static int32_t margin_for(const TextRules *rules, size_t beam_width)
{
	int32_t commands = rules->width <= FEW_CELLS ? GREATEST_MARGIN : LEAST_MARGIN;

	if (beam_width == 1)
		return 0;
	for (; beam_width > 4 && commands < GREATEST_MARGIN; beam_width /= 2)
		commands++;
	return commands * unit_score(rules);
}

static Beam new_beam(const TextRules *rules, size_t beam_width)
{
	Beam beam = {rules, beam_width, unit_score(rules), margin_for(rules, beam_width),
	             .seen_mask = 15};

	while (beam.seen_mask < 4 * beam_width)
		beam.seen_mask = beam.seen_mask * 2 + 1;
	beam.seen = allocate(beam.seen_mask + 1, sizeof *beam.seen);
	RESERVE(beam.states, beam_width);
	RESERVE(beam.successors, beam_width);
	return beam;
}

void emit_by_beam(TextEmitter *emitter, ByteSlice text, size_t beam_width, bool last)
{
	Beam beam = new_beam(emitter->rules, beam_width);
	TextPiece piece = {0};

	while (text.length) {
		beam.links.count = beam.pieces.count = beam.states.count = 0;
		PUSH(beam.states, (BeamState){.tape = emitter->tape});
		while (text.length && beam.pieces.count < PIECES_AT_ONCE)
			advance(&beam, piece = next_piece(&text, piece));
		emit_path(&beam, emitter, last && !text.length ? best_finisher(&beam) : 0);
	}
	if (last)
		emit_cleanup(emitter);
	release(beam.states.items);
	release(beam.successors.items);
	release(beam.candidates.items);
	release(beam.links.items);
	release(beam.pieces.items);
	release(beam.seen);
}
