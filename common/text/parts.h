/* What the files of the text search share. Other code needs only text.h. */
#ifndef TEXT_PARTS_H
#define TEXT_PARTS_H

#include "common/brainfuck/constant.h"

enum { TAPE_CELLS = 64, NO_CELL = -1, MAX_TURNS = 255 };

/* One bit for each cell of a Tape. */
typedef uint64_t CellSet;

static inline CellSet only_cell(int cell)
{
	return (CellSet)1 << cell;
}

static inline bool has_cell(CellSet set, int cell)
{
	return set >> cell & 1;
}

typedef struct {
	const uint8_t *bytes;
	size_t length;
} Bytes;

/* The machine at some point in the code. */
typedef struct {
	uint8_t cells[TAPE_CELLS];
	CellSet foreign; /* unknown, or too large for a byte; these read 0 in `cells` */
	int at;
} Tape;

/* Adding `nudge` to a cell, and then `step` on each turn of a loop, gives some number of turns. */
typedef struct {
	int16_t nudge, step; /* `step` is 0 if there is no cheap way */
} Counter;

/* The rules that the code must keep. */
typedef struct {
	Constants *constants; /* with the cell width and the step weight */
	int width;
	bool scans;                 /* "[<]" and its like are allowed */
	CellSet locked;             /* foreign cells that must stay as they are */
	Content found[TAPE_CELLS];  /* what the foreign cells hold */
	Content wanted[TAPE_CELLS]; /* at the end; unknown if anything will do */
	bool tidies;                /* some cell has a wanted value */
	int end;                    /* of the pointer, or NO_CELL */
	int32_t pull; /* on a walk, for each '+' or '-' that a cell is from its home */
	uint8_t homes[TAPE_CELLS];
	uint8_t gaps[511];  /* see gap() */
	Counter **counters; /* see counters_for() */
} Room;

/* Code in the making: the pen stands on the tape's current cell between calls. */
typedef struct {
	const Room *room;
	Pen pen;
	Tape tape;
} Draft;

/* How many '+' or '-' lead from one byte to another. */
static inline int gap(const Room *room, uint8_t from, uint8_t to)
{
	return room->gaps[255 + to - from];
}

/* The score of a command that runs once. */
static inline int32_t unit_score(const Room *room)
{
	return (int32_t)(SIZE_WEIGHT + room->constants->step_weight);
}

static inline bool is_free(const Room *room, int cell)
{
	return cell >= 0 && cell < room->width && !has_cell(room->locked, cell);
}

/* draft.c: the small steps that all code is made of. */

/* A room of free cells, in which the code may end as it likes. */
Room open_room(Constants *constants, int width);
/* Releases what the room and its constants have cached. */
void close_room(Room *room);
/* A copy that writes nothing, and has cost nothing yet. */
Draft draft_trial(const Room *room, const Tape *tape);
uint64_t draft_score(const Draft *draft);
Content draft_content(const Draft *draft, int cell);
/* Records what the code has just left in a cell. */
void draft_holds(Draft *draft, int cell, uint8_t value);
void draft_move(Draft *draft, int cell);
/* Moves to a cell and brings it to a value. */
void draft_set(Draft *draft, int cell, uint32_t value);
/* The zero cell at which "[<]" or "[>]" would stop, or NO_CELL if that is not sure. */
int scan_stop(const Room *room, const Tape *tape, int direction);
/* Leaves the cells and the pointer as the room wants them. */
void draft_finish(Draft *draft);
/* About how much a cell that holds `value` adds to the score of draft_finish. */
int32_t cell_debt(const Room *room, int cell, uint8_t value);

/* The shortest Counter for each number of turns up to MAX_TURNS, in a cell that holds `value`. */
const Counter *counters_for(const Room *room, uint8_t value);

/* move.c: the ways to print one piece of the text. */

/* One byte; or a run of `count` more, each `stride` above the byte before it. */
typedef struct {
	uint8_t byte; /* the last */
	bool single;
	int8_t stride;
	uint16_t count;
} Piece;

typedef enum { BY_SUM, BY_CLEARING, BY_PRODUCT, BY_PLAIN_RUN, BY_COUNTED_RUN } Way;

typedef struct {
	uint8_t way;
	uint8_t cell;   /* that is printed */
	uint8_t helper; /* that counts the turns of a loop */
	int8_t scan;    /* the direction of a scan to begin with, or 0 */
} Move;

/* Takes the next piece off the text. `previous` is zeroed at first. */
Piece next_piece(Bytes *text, Piece previous);
void draft_piece(Draft *draft, Piece piece, Move move);

/* beam.c: the choice of moves. */

/* Prints the text, keeping `breadth` rival drafts on the way, and finishes if `last`. */
void draft_walk(Draft *draft, Bytes text, size_t breadth, bool last);

/* guess.c */

/* A quick guess at the score of a walk that finishes. It gives up once it is past `limit`. */
uint64_t guess_walk(const Room *room, const Tape *tape, Bytes text, uint64_t limit);

/* repeat.c: loops around passages that repeat. */

/* `times` copies of `period` bytes, from `start`. */
typedef struct {
	size_t start, period, times;
} Repeat;

typedef struct {
	Bytes bytes;
	ARRAY(Repeat) repeats; /* in order, and apart */
} Passage;

/* Finds the repeats. Release them when done. */
Passage study_passage(Bytes text);
/* Prints the passage as draft_walk does. */
void draft_passage(Draft *draft, const Passage *passage, size_t breadth, bool last);

/* stock.c and phrase_seed.c: loops that fill the cells before anything is printed. */

enum { MAX_STOCK = 30, LONGEST_SEED = 64 };

/* A loop of `turns` turns that adds shares[i] to the i-th free cell after its counter. */
typedef struct {
	int turns, count;
	int inner_turns; /* of a loop inside, on a cell of its own; 0 if there is none */
	bool scans;      /* it comes back with "[<]" */
	Counter counter;
	int16_t shares[MAX_STOCK];
} Stock;

/* A good stock for the text, after so many `tries`; each `round` searches differently. */
Stock find_stock(const Draft *draft, Bytes text, size_t tries, unsigned round);
void draft_stock(Draft *draft, const Stock *stock);

/* Programs that leave many useful bytes on a zeroed tape of 8 bits: best first, between spaces. */
extern const char *const seed_lines[];

/*
 * Runs a seed, and gives the cells around its end and its cost. `*margin` is how many '>' must come
 * first to keep it right of the start. False if it runs too far or too long.
 */
bool grow_seed(const char *seed, size_t length, Tape *tape, Cost *cost, size_t *margin);

/* opening.c: the choice among stocks and seeds. */

/* What a search may spend. Work is counted in bytes of text, times tries or rivals. */
typedef struct {
	size_t sketch; /* bytes of the text that openings are judged on */
	size_t stock_work;
	size_t patience; /* tries for each byte, before the search for a stock starts afresh */
	size_t rounds;   /* of that search, at most */
	size_t seeds;    /* from the top of the table; only for a fresh tape */
	size_t parents;  /* seeds whose relatives are tried, in each generation */
	size_t heat_work, walk_work;
	size_t least_breadth;
} Allowance;

/* The broadest beam that so much work buys for a text. */
size_t breadth_for(size_t work, size_t length, size_t least);
/* Writes the best opening for the passage. The draft must be new. */
void draft_opening(Draft *draft, const Passage *passage, const Allowance *budget);

#endif
