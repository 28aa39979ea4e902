/*
 * A beam search over the ways to print each piece of a text. All rivals have printed the same
 * bytes, so their scores compare; a rival's rank also counts what its cells will cost to tidy.
 * After each piece the best few distinct tapes go on. A long text is settled a stretch at a time,
 * which keeps time linear and memory flat.
 */
#include <stdlib.h>

#include "common/text/parts.h"

enum {
	STRETCH = 2048,
	FEW_CELLS = 6,
	FAR_FROM_HOME = 20,
	LEAST_MARGIN = 3, /* commands by which a rival may trail the best */
	GREATEST_MARGIN = 14,
	BUCKET_SHIFT = 7,
	BUCKETS = (GREATEST_MARGIN * 2 * SIZE_WEIGHT >> BUCKET_SHIFT) + 1,
	SMALLEST_LOOP = 9, /* commands in a product, with the '.' */
	LOOP_REACH = 4,    /* how far from the pointer a loop is tried */
};

typedef struct {
	Tape tape;
	uint64_t hash; /* of the cells */
	int32_t rank;  /* counted from the best rival's */
	int32_t debt;  /* the part of the rank that is only expected */
} Rival;

typedef struct {
	uint32_t parent;
	Move move;
} Link;

typedef struct {
	Link link;
	int32_t rank;
	uint32_t next; /* in its bucket, counted from 1 */
} Offer;

typedef struct {
	uint64_t hash;
	size_t stamp;
} Seen;

typedef struct {
	const Room *room;
	size_t breadth;
	int32_t unit, margin;
	int32_t best; /* among the offers */
	ARRAY(Rival) rivals, heirs;
	ARRAY(Offer) offers;
	ARRAY(Link) links;   /* of every rival of this stretch */
	ARRAY(Piece) pieces; /* of this stretch */
	size_t first_link;   /* of the current rivals */
	Seen *seen;
	size_t seen_mask, stamp;
} Beam;

static uint64_t hash_key(int cell)
{
	uint64_t key = (uint64_t)(cell + 1) * UINT64_C(0x9e3779b97f4a7c15);

	return (key ^ key >> 29) * UINT64_C(0xbf58476d1ce4e5b9);
}

/* A cell far from home is as good as lost, so there the pull is stronger. */
static int32_t pull_on(const Room *room, uint8_t home, uint8_t value)
{
	int distance = gap(room, home, value);

	return room->pull *
	       (distance + (home && distance > FAR_FROM_HOME ? 3 * (distance - FAR_FROM_HOME) : 0));
}

static int32_t debt_change(const Beam *beam, const Tape *tape, int cell, uint8_t value)
{
	const Room *room = beam->room;
	uint8_t home = room->homes[cell], old = tape->cells[cell];
	int32_t change = pull_on(room, home, value) - pull_on(room, home, old);

	if (!room->wanted[cell].known)
		return change;
	if (has_cell(tape->foreign, cell))
		change -= 3 * beam->unit;
	return change + cell_debt(room, cell, value) - cell_debt(room, cell, old);
}

static void change_cell(const Beam *beam, Rival *rival, int cell, uint8_t value)
{
	rival->debt += debt_change(beam, &rival->tape, cell, value);
	rival->hash += hash_key(cell) * (uint64_t)(value - rival->tape.cells[cell]);
	rival->tape.cells[cell] = value;
	rival->tape.foreign &= ~only_cell(cell);
}

/* Makes a move by way of a draft, which is right for every move and slow. */
static void follow_slowly(const Beam *beam, Rival *rival, Piece piece, Move move)
{
	Draft trial = draft_trial(beam->room, &rival->tape);
	int32_t debt = rival->debt;

	draft_piece(&trial, piece, move);
	change_cell(beam, rival, move.cell, piece.byte);
	if (move.helper != move.cell && !has_cell(trial.tape.foreign, move.helper))
		change_cell(beam, rival, move.helper, trial.tape.cells[move.helper]);
	rival->tape.at = trial.tape.at;
	/* Only clearing a huge number scores more, and then the exact figure does not matter. */
	rival->rank += draft_score(&trial) < 1 << 26 ? (int32_t)draft_score(&trial) : 1 << 26;
	rival->rank += rival->debt - debt;
}

static void offer(Beam *beam, uint32_t parent, Move move, int32_t rank)
{
	if (rank > beam->best + beam->margin)
		return;
	if (rank < beam->best)
		beam->best = rank;
	PUSH(beam->offers, (Offer){{parent, move}, rank, 0});
}

static void offer_slowly(Beam *beam, uint32_t parent, Piece piece, Way way, int cell, int helper)
{
	Rival heir = beam->rivals.items[parent];
	Move move = {(uint8_t)way, (uint8_t)cell, (uint8_t)helper, 0};

	follow_slowly(beam, &heir, piece, move);
	offer(beam, parent, move, heir.rank);
}

/* How many more commands an offer of this rank could take, and still be kept. */
static int slack(const Beam *beam, int32_t rank)
{
	return (beam->best + beam->margin - rank) / beam->unit;
}

/* Offers the plain sums in the cells around `from`, which the pointer reaches at `rank`. */
static void offer_sums(Beam *beam, uint32_t parent, uint8_t byte, int from, int32_t rank, int scan)
{
	const Tape *tape = &beam->rivals.items[parent].tape;
	int reach = slack(beam, rank);
	int first = from > reach ? from - reach : 0;
	int last = from + reach < beam->room->width ? from + reach : beam->room->width - 1;

	for (int cell = first; cell <= last; cell++) {
		int size = abs(cell - from) + gap(beam->room, tape->cells[cell], byte);

		if (size <= reach && !has_cell(tape->foreign, cell))
			offer(beam, parent,
			      (Move){BY_SUM, (uint8_t)cell, (uint8_t)cell, (int8_t)scan},
			      rank + size * beam->unit + debt_change(beam, tape, cell, byte));
	}
}

static void offer_scans(Beam *beam, uint32_t parent, uint8_t byte)
{
	const Rival *rival = &beam->rivals.items[parent];

	for (int direction = -1; direction <= 1; direction += 2) {
		int stop = scan_stop(beam->room, &rival->tape, direction);
		int distance = abs(stop - rival->tape.at);
		int32_t weight = beam->unit - SIZE_WEIGHT;

		if (stop != NO_CELL && distance > 3)
			offer_sums(beam, parent, byte, stop,
			           rival->rank + 4 * beam->unit + 2 * (distance - 1) * weight,
			           direction);
	}
}

/*
 * Products are slow to price, so only the best rivals try them. Fewer still try a helper that is
 * not zero: that needs a search of its own, and seldom pays where steps count.
 */
static bool tries_product(const Beam *beam, uint32_t parent, int helper)
{
	if (!beam->rivals.items[parent].tape.cells[helper])
		return parent < 4 + beam->breadth / (beam->room->width <= FEW_CELLS ? 2 : 16);
	return parent < (beam->breadth + (beam->unit == SIZE_WEIGHT ? 48 : 0)) / 64;
}

static void offer_products(Beam *beam, uint32_t parent, Piece piece, int helper)
{
	const Tape *tape = &beam->rivals.items[parent].tape;

	if (!tries_product(beam, parent, helper))
		return;
	for (int cell = helper - 2; cell <= helper + 2; cell++)
		if (cell != helper && is_free(beam->room, cell) &&
		    gap(beam->room, tape->cells[cell], piece.byte) > SMALLEST_LOOP)
			offer_slowly(beam, parent, piece, BY_PRODUCT, cell, helper);
}

static void offer_byte(Beam *beam, uint32_t parent, Piece piece)
{
	const Rival *rival = &beam->rivals.items[parent];
	const Tape *tape = &rival->tape;
	int cleared = 4 + gap(beam->room, 0, piece.byte);

	offer_sums(beam, parent, piece.byte, tape->at, rival->rank + beam->unit, 0);
	/* A beam of one is for speed, and among many cells some sum is good enough. */
	if (beam->breadth == 1 && beam->room->width > FEW_CELLS && beam->offers.count)
		return;
	if (slack(beam, rival->rank) >= 4)
		offer_scans(beam, parent, piece.byte);
	int spare = slack(beam, rival->rank) - (cleared < SMALLEST_LOOP ? cleared : SMALLEST_LOOP);
	for (int distance = 0; distance <= spare && distance < beam->room->width; distance++) {
		if (distance > LOOP_REACH && beam->offers.count)
			break;
		for (int cell = tape->at - distance; cell <= tape->at + distance;
		     cell += distance ? 2 * distance : 1) {
			if (!is_free(beam->room, cell))
				continue;
			if (distance + cleared <= slack(beam, rival->rank) &&
			    (tape->cells[cell] || has_cell(tape->foreign, cell)))
				offer_slowly(beam, parent, piece, BY_CLEARING, cell, cell);
			if (distance + SMALLEST_LOOP <= slack(beam, rival->rank))
				offer_products(beam, parent, piece, cell);
		}
	}
}

static void offer_run(Beam *beam, uint32_t parent, Piece run)
{
	int at = beam->rivals.items[parent].tape.at;

	offer_slowly(beam, parent, run, BY_PLAIN_RUN, at, at);
	for (int helper = at - LOOP_REACH; helper <= at + LOOP_REACH; helper++)
		if (helper != at && is_free(beam->room, helper))
			offer_slowly(beam, parent, run, BY_COUNTED_RUN, at, helper);
}

/* A clash of hashes only loses a rival. */
static bool is_new(Beam *beam, const Rival *rival)
{
	uint64_t hash = rival->hash + hash_key(TAPE_CELLS + rival->tape.at) + rival->tape.foreign;
	Seen *seen = &beam->seen[hash >> 40 & beam->seen_mask];

	if (seen->stamp == beam->stamp && seen->hash == hash)
		return false;
	*seen = (Seen){hash, beam->stamp};
	return true;
}

static void accept(Beam *beam, const Offer *offered, Piece piece)
{
	Rival *heir = &beam->heirs.items[beam->heirs.count];
	Move move = offered->link.move;

	*heir = beam->rivals.items[offered->link.parent];
	if (move.way == BY_SUM) {
		change_cell(beam, heir, move.cell, piece.byte);
		heir->tape.at = move.cell;
	} else {
		follow_slowly(beam, heir, piece, move);
	}
	heir->rank = offered->rank - beam->best;
	if (!is_new(beam, heir))
		return;
	beam->heirs.count++;
	PUSH(beam->links, (Link){(uint32_t)beam->first_link + offered->link.parent, move});
}

/* Makes the best offers the new rivals, sorted into buckets by rank. */
static void choose_heirs(Beam *beam, Piece piece)
{
	uint32_t heads[BUCKETS];
	int32_t buckets = (beam->margin >> BUCKET_SHIFT) + 1;
	size_t first_link = beam->links.count;

	memset(heads, 0, (size_t)buckets * sizeof *heads);
	for (size_t i = beam->offers.count; i; i--) {
		int32_t bucket = (beam->offers.items[i - 1].rank - beam->best) >> BUCKET_SHIFT;

		if (bucket < buckets) {
			beam->offers.items[i - 1].next = heads[bucket];
			heads[bucket] = (uint32_t)i;
		}
	}
	beam->stamp++;
	beam->heirs.count = 0;
	for (int32_t bucket = 0; bucket < buckets && beam->heirs.count < beam->breadth; bucket++)
		for (uint32_t i = heads[bucket]; i && beam->heirs.count < beam->breadth;
		     i = beam->offers.items[i - 1].next)
			accept(beam, &beam->offers.items[i - 1], piece);
	Rival *spent = beam->rivals.items;
	beam->rivals.items = beam->heirs.items;
	beam->rivals.count = beam->heirs.count;
	beam->heirs.items = spent;
	beam->first_link = first_link;
}

static void advance(Beam *beam, Piece piece)
{
	beam->offers.count = 0;
	beam->best = 1 << 28;
	for (uint32_t parent = 0; parent < beam->rivals.count; parent++)
		(piece.single ? offer_byte : offer_run)(beam, parent, piece);
	choose_heirs(beam, piece);
	PUSH(beam->pieces, piece);
}

static size_t best_finisher(const Beam *beam)
{
	int64_t least = INT64_MAX;
	size_t best = 0;

	for (size_t i = 0; i < beam->rivals.count; i++) {
		const Rival *rival = &beam->rivals.items[i];
		Draft trial = draft_trial(beam->room, &rival->tape);

		draft_finish(&trial);
		int64_t score = (int64_t)draft_score(&trial) + rival->rank - rival->debt;
		if (score < least) {
			least = score;
			best = i;
		}
	}
	return best;
}

/* Writes the moves that led to a rival, which the links give last first. */
static void settle(Beam *beam, Draft *draft, size_t winner)
{
	Link *links = beam->links.items;
	uint32_t at = (uint32_t)(beam->first_link + winner), next = 0;

	for (size_t i = 0; i < beam->pieces.count; i++) {
		uint32_t parent = links[at].parent;

		links[at].parent = next;
		next = at;
		at = parent;
	}
	for (size_t i = 0; i < beam->pieces.count; i++, next = links[next].parent)
		draft_piece(draft, beam->pieces.items[i], links[next].move);
}

/* Among few cells the good moves are few and far apart in cost, so more must be let through. */
static int32_t margin_for(const Room *room, size_t breadth)
{
	int32_t commands = room->width <= FEW_CELLS ? GREATEST_MARGIN : LEAST_MARGIN;

	if (breadth == 1)
		return 0;
	for (; breadth > 4 && commands < GREATEST_MARGIN; breadth /= 2)
		commands++;
	return commands * unit_score(room);
}

static Beam new_beam(const Room *room, size_t breadth)
{
	Beam beam = {room, breadth, unit_score(room), margin_for(room, breadth), .seen_mask = 15};

	while (beam.seen_mask < 4 * breadth)
		beam.seen_mask = beam.seen_mask * 2 + 1;
	beam.seen = allocate(beam.seen_mask + 1, sizeof *beam.seen);
	RESERVE(beam.rivals, breadth);
	RESERVE(beam.heirs, breadth);
	return beam;
}

void draft_walk(Draft *draft, Bytes text, size_t breadth, bool last)
{
	Beam beam = new_beam(draft->room, breadth);
	Piece piece = {0};

	while (text.length) {
		beam.links.count = beam.pieces.count = beam.rivals.count = 0;
		PUSH(beam.rivals, (Rival){.tape = draft->tape});
		while (text.length && beam.pieces.count < STRETCH)
			advance(&beam, piece = next_piece(&text, piece));
		settle(&beam, draft, last && !text.length ? best_finisher(&beam) : 0);
	}
	if (last)
		draft_finish(draft);
	release(beam.rivals.items);
	release(beam.heirs.items);
	release(beam.offers.items);
	release(beam.links.items);
	release(beam.pieces.items);
	release(beam.seen);
}
