/*
 * The exact engine. It counts the very commands that a plain interpreter would execute, and can
 * halt before any of them and go on from there, which the optimizing engines give up for speed.
 */
#ifndef EXACT_ENGINE_H
#define EXACT_ENGINE_H

#include "common/exact/blocks.h"

#define NO_STEP_LIMIT UINT64_MAX

/* With this much slack, scans are as fast at the ends of the tape as elsewhere. */
#define USEFUL_SLACK 256

/* After the first two, `at` is a command that the engine would not or could not execute. */
typedef enum {
	HALT_FINISHED,
	HALT_AT_STOP,
	HALT_OUT_OF_STEPS,
	HALT_OFF_TAPE,
	HALT_AT_WRAP,
	HALT_AT_WATCHED_CELL,
	HALT_INTERRUPTED,
} Halt;

/* Cells are numbered from the starting cell. Both ends belong to a range. */
typedef struct {
	int64_t first, last;
} CellRange;

typedef struct {
	void *state;
	/* Replaces `cell` with what ',' stores. False if it was interrupted. */
	bool (*read)(void *state, uint32_t *cell);
	void (*write)(void *state, unsigned char byte);
} ExactIo;

typedef struct {
	const Buffer *text;
	unsigned cell_bits;
	unsigned char *cells; /* the starting cell */
	CellRange allowed;
	ExactIo io;
	int64_t slack; /* cells of zeros beyond each end of `allowed` */
	bool only_interprets;

	/* These may change between runs. */
	uint64_t max_steps;
	bool skips_endless_loops; /* to `max_steps`; otherwise they take time, as they would
	                             elsewhere */
	bool halts_at_wrap;
	const int64_t *watched_cells; /* it halts before a command that stores in one of them */
	size_t watched_count;
	bool ignores_interrupts;

	ExactProgram *program;
	ExactBlock *block;
	Offset at;            /* the next command, which is in `block`, or the end of the text */
	bool was_interrupted; /* in a read for machine code, which must not be tried twice */
	int64_t pointer;
	CellRange visited;
	uint64_t steps;
} ExactEngine;

/* Places the engine at the start of a program that was built from its text. */
void engine_start(ExactEngine *engine, ExactProgram *program);
/* The same, but just before the command at `at`, and past any stop there. */
void engine_place(ExactEngine *engine, ExactProgram *program, Offset at);
Halt engine_resume(ExactEngine *engine);
/* Brings the blocks' `runs` up to date. Wraps and cells must have been watched always or never. */
void engine_count_runs(const ExactEngine *engine);
/* Frees them, and all that the engine has made for them. */
void release_blocks(ExactProgram *program);

/* The cell must be an allowed one. */
uint32_t engine_cell(const ExactEngine *engine, int64_t number);
void engine_set_cell(ExactEngine *engine, int64_t number, uint32_t value);

static inline bool range_has(CellRange range, int64_t cell)
{
	return range.first <= cell && cell <= range.last;
}

#endif
