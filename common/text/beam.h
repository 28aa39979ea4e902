/* What beam.c and candidates.c share. */
#ifndef TEXT_BEAM_H
#define TEXT_BEAM_H

#include "common/text/search.h"

enum { FEW_CELLS = 6 };

typedef struct {
	TextTape tape;
	uint64_t hash;    /* of the cells */
	int32_t rank;     /* counted from the best state's */
	int32_t estimate; /* the part of the rank that is for cleanup and drift */
} BeamState;

typedef struct {
	uint32_t parent;
	PrintMove move;
} BackPointer;

typedef struct {
	BackPointer link;
	int32_t rank;
	uint32_t next; /* in its bucket, counted from 1 */
} BeamCandidate;

typedef struct {
	uint64_t hash;
	size_t stamp;
} SeenState;

typedef struct {
	const TextRules *rules;
	size_t beam_width;
	int32_t unit, margin;
	int32_t best; /* among the candidates */
	ARRAY(BeamState) states, successors;
	ARRAY(BeamCandidate) candidates;
	ARRAY(BackPointer) links; /* of every state since code was last emitted */
	ARRAY(TextPiece) pieces;  /* since then */
	size_t first_link;        /* of the current states */
	SeenState *seen;
	size_t seen_mask, stamp;
} Beam;

static inline uint64_t hash_key(int cell)
{
	uint64_t key = (uint64_t)(cell + 1) * UINT64_C(0x9e3779b97f4a7c15);

	return (key ^ key >> 29) * UINT64_C(0xbf58476d1ce4e5b9);
}

/* Appends the promising ways to print the piece from one state to `beam->candidates`. */
void offer_candidates(Beam *beam, uint32_t parent, TextPiece piece);
/* Changes the state's tape and hash as the move does. The caller sets its rank. */
void apply_move(const Beam *beam, BeamState *state, TextPiece piece, PrintMove move);

#endif
