/* What the files of the text search share. Other code needs only text.h. */
#ifndef TEXT_SEARCH_H
#define TEXT_SEARCH_H

#include "common/brainfuck/constant.h"

enum { TAPE_CELLS = 64, NO_CELL = -1, MAX_ITERATIONS = 255 };

/* One bit for each cell of a TextTape. */
typedef uint64_t CellMask;

static inline CellMask only_cell(int cell)
{
	return (CellMask)1 << cell;
}

static inline bool has_cell(CellMask set, int cell)
{
	return set >> cell & 1;
}

typedef struct {
	const uint8_t *bytes;
	size_t length;
} ByteSlice;

/* The machine at some point in the code. */
typedef struct {
	uint8_t cells[TAPE_CELLS];
	CellMask opaque; /* unknown, or too large for a byte; these read 0 in `cells` */
	int at;
} TextTape;

/* Adding `preset` to a cell, and then `step` on each iteration of a loop, gives some number of
 * iterations. */
typedef struct {
	int16_t preset, step; /* `step` is 0 if there is no cheap way */
} LoopCounter;

/* The rules that the code must keep. */
typedef struct {
	Constants *constants; /* with the cell width and the step weight */
	int width;
	bool scans;                 /* "[<]" and its like are allowed */
	CellMask locked;            /* opaque cells that must stay as they are */
	Content found[TAPE_CELLS];  /* what the opaque cells hold */
	Content wanted[TAPE_CELLS]; /* at the end; unknown if anything will do */
	bool needs_cleanup;         /* some cell has a wanted value */
	int end;                    /* of the pointer, or NO_CELL */
	int32_t drift_penalty;      /* for each '+' or '-' that a cell is from its initial value */
	uint8_t initial_values[TAPE_CELLS]; /* after the prologue */
	uint8_t distances[511];             /* see byte_distance() */
	LoopCounter **counters;             /* see counters_for() */
} TextRules;

/* Writes code and simulates it. Between calls, the pen stands on the tape's current cell. */
typedef struct {
	const TextRules *rules;
	Pen pen;
	TextTape tape;
} TextEmitter;

/* How many '+' or '-' lead from one byte to another. */
static inline int byte_distance(const TextRules *rules, uint8_t from, uint8_t to)
{
	return rules->distances[255 + to - from];
}

/* The score of a command that runs once. */
static inline int32_t unit_score(const TextRules *rules)
{
	return (int32_t)(SIZE_WEIGHT + rules->constants->step_weight);
}

static inline bool is_free(const TextRules *rules, int cell)
{
	return cell >= 0 && cell < rules->width && !has_cell(rules->locked, cell);
}

/* emitter.c: the small steps that all code is made of. */

/* Rules under which every cell is free, and the code may end in any state. */
TextRules text_rules_start(Constants *constants, int width);
/* Releases what the rules and their constants have cached. */
void text_rules_release(TextRules *rules);
/* A copy that writes nothing, and has cost nothing yet. */
TextEmitter emitter_trial(const TextRules *rules, const TextTape *tape);
uint64_t emitter_score(const TextEmitter *emitter);
Content emitter_content(const TextEmitter *emitter, int cell);
/* Records what the code has just left in a cell. */
void emitter_record(TextEmitter *emitter, int cell, uint8_t value);
void emitter_move(TextEmitter *emitter, int cell);
/* Moves to a cell and brings it to a value. */
void emitter_set(TextEmitter *emitter, int cell, uint32_t value);
/* The zero cell at which "[<]" or "[>]" would stop, or NO_CELL if that is not sure. */
int scan_stop(const TextRules *rules, const TextTape *tape, int direction);
/* Leaves the cells and the pointer as the rules want them. */
void emit_cleanup(TextEmitter *emitter);
/* About how much a cell that holds `value` adds to the score of emit_cleanup. */
int32_t cleanup_estimate(const TextRules *rules, int cell, uint8_t value);

/*
 * The shortest LoopCounter for each number of iterations up to MAX_ITERATIONS, in a cell that holds
 * `value`.
 */
const LoopCounter *counters_for(const TextRules *rules, uint8_t value);

/* move.c: the ways to print one piece of the text. */

/* One byte; or a run of `count` more, each `stride` above the byte before it. */
typedef struct {
	uint8_t byte; /* the last */
	bool single;
	int8_t stride;
	uint16_t count;
} TextPiece;

typedef enum { BY_SUM, BY_CLEARING, BY_PRODUCT, BY_PLAIN_RUN, BY_COUNTED_RUN } PrintMethod;

typedef struct {
	uint8_t method;
	uint8_t cell;   /* that is printed */
	uint8_t helper; /* that counts the iterations of a loop */
	int8_t scan;    /* the direction of a scan to begin with, or 0 */
} PrintMove;

/* Takes the next piece off the text. `previous` is zeroed at first. */
TextPiece next_piece(ByteSlice *text, TextPiece previous);
void emit_piece(TextEmitter *emitter, TextPiece piece, PrintMove move);

/* beam.c: the choice of moves. */

/* Prints the text, keeping `beam_width` states on the way, and cleans up if `last`. */
void emit_by_beam(TextEmitter *emitter, ByteSlice text, size_t beam_width, bool last);

/* estimate.c */

/* A quick estimate of the score of printing and cleaning up. It stops once past `limit`. */
uint64_t greedy_estimate(const TextRules *rules, const TextTape *tape, ByteSlice text,
                         uint64_t limit);

/* repeat.c: loops around text that repeats. */

/* `times` copies of `period` bytes, from `start`. */
typedef struct {
	size_t start, period, times;
} TandemRepeat;

typedef struct {
	ByteSlice bytes;
	ARRAY(TandemRepeat) repeats; /* in order, and apart */
} RepeatedText;

/* Finds the repeats. Release them when done. */
RepeatedText find_repeats(ByteSlice text);
/* Like emit_by_beam, with a loop around each repeat where that pays. */
void emit_with_repeats(TextEmitter *emitter, const RepeatedText *passage, size_t beam_width,
                       bool last);

/* init_loop.c and seed.c: loops that fill the cells before anything is printed. */

enum { MAX_INIT_CELLS = 30, LONGEST_SEED = 64 };

/* A loop of `iterations` iterations that adds shares[i] to the i-th free cell after its counter. */
typedef struct {
	int iterations, count;
	int inner_iterations; /* of a loop inside, on a cell of its own; 0 if there is none */
	bool scans;           /* it comes back with "[<]" */
	LoopCounter counter;
	int16_t shares[MAX_INIT_CELLS];
} InitLoop;

/* A good loop for the text, after so many `tries`; each `round` searches differently. */
InitLoop find_init_loop(const TextEmitter *emitter, ByteSlice text, size_t tries, unsigned round);
void emit_init_loop(TextEmitter *emitter, const InitLoop *loop);

/* Programs that leave many useful bytes on a zeroed tape of 8 bits: best first, between spaces. */
extern const char *const seed_lines[];

/*
 * Runs a seed, and gives the cells around its end and its cost. `*margin` is how many '>' must come
 * first to keep it right of the start. False if it runs too far or too long.
 */
bool run_seed(const char *seed, size_t length, TextTape *tape, Cost *cost, size_t *margin);

/* prologue.c: the choice among initialization loops and seeds. */

/* What a search may spend. Work is counted in bytes of text, times tries or beam states. */
typedef struct {
	size_t sample; /* bytes of the text that prologues are judged on */
	size_t init_loop_work;
	size_t patience; /* tries for each byte, before the search for a loop restarts */
	size_t restarts; /* of that search, at most */
	size_t seeds;    /* from the top of the table; only for a fresh tape */
	size_t parents;  /* seeds whose mutations are tried, in each generation */
	size_t round_work, beam_work;
	size_t least_beam_width;
} SearchLimits;

/* The widest beam that so much work buys for a text. */
size_t beam_width_for(size_t work, size_t length, size_t least);
/* Writes the best prologue for the text. The emitter must be new. */
void emit_prologue(TextEmitter *emitter, const RepeatedText *passage, const SearchLimits *limits);

#endif
