/*
 * The search for the best code that prints given bytes. For example, with four zero cells that must
 * be zero again afterwards, and the pointer on the first before and after:
 *
 *	TextGoal goal = {.bytes = "Hi", .length = 2, .cell_bits = 8, .width = 4};
 *	for (size_t i = 0; i < goal.width; i++)
 *		goal.cells[i] = (TextCell){known_content(0), LEAVE_ZERO};
 *	text_emit(&goal, &code);
 */
#ifndef TEXT_TEXT_H
#define TEXT_TEXT_H

#include "common/brainfuck/pen.h"

enum { TEXT_MAX_WIDTH = 32 };

/* At every effort, time is linear in the length of a long text. */
typedef enum {
	EFFORT_QUICK,    /* about a millisecond for a line */
	EFFORT_CAREFUL,  /* some tens of milliseconds */
	EFFORT_THOROUGH, /* some tenths of a second */
} Effort;

typedef enum {
	LEAVE_ZERO,
	LEAVE_ANYTHING,
	LEAVE_AS_FOUND, /* an unknown cell is then only passed over */
} Leave;

typedef struct {
	Content content; /* an unknown cell is cleared before it is used */
	Leave leave;
} TextCell;

/* Places are indexes into `cells`. At least one cell must be known or free to be cleared. */
typedef struct {
	const char *bytes;
	size_t length;

	unsigned cell_bits;
	unsigned step_weight; /* see SIZE_WEIGHT */
	Effort effort;

	size_t width; /* of the window of cells, from 1 to TEXT_MAX_WIDTH */
	TextCell cells[TEXT_MAX_WIDTH];
	size_t start, end;  /* of the pointer */
	bool ends_anywhere; /* `end` is ignored */
	bool balanced;      /* every loop must have as many '<' as '>', so no "[<]" */
} TextGoal;

typedef struct {
	Cost cost; /* exact unless an unknown cell is cleared */
	size_t end;
	Content cells[TEXT_MAX_WIDTH];
} TextResult;

/*
 * Appends the code, cancelling against the end of `code`, which may be NULL to learn only the
 * result. The pointer never leaves the window. Loops wrap around only in cells of 8 bits, and a
 * wider cell holds exactly the byte that is printed from it. Code that passes MAX_TEXT, which the
 * caller has to refuse, is left unfinished.
 */
TextResult text_emit(const TextGoal *goal, Buffer *code);

/*
 * The same with no window, for the end of a program: the current cell and all to its right are zero
 * and may be left in any state. Reads only the members of `goal` that come before `width`.
 */
Cost text_emit_program(const TextGoal *goal, Buffer *code);

#endif
