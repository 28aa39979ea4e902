/*
 * The search for the best code that prints given bytes. For example, with four zero cells that must
 * be zero again afterwards, and the pointer on the first before and after:
 *
 *	Phrase phrase = {.bytes = "Hi", .length = 2, .cell_bits = 8, .width = 4};
 *	for (size_t i = 0; i < phrase.width; i++)
 *		phrase.cells[i] = (PhraseCell){known_content(0), LEAVE_ZERO};
 *	phrase_emit(&phrase, &code);
 */
#ifndef COMMON_PHRASE_H
#define COMMON_PHRASE_H

#include "common/pen.h"

enum { PHRASE_MAX_WIDTH = 32 };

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
} PhraseCell;

/* Places are indexes into `cells`. At least one cell must be known or free to be cleared. */
typedef struct {
	const char *bytes;
	size_t length;

	unsigned cell_bits;
	unsigned step_weight; /* see SIZE_WEIGHT */
	Effort effort;

	size_t width; /* of the window of cells, from 1 to PHRASE_MAX_WIDTH */
	PhraseCell cells[PHRASE_MAX_WIDTH];
	size_t start, end;  /* of the pointer */
	bool ends_anywhere; /* `end` is ignored */
	bool balanced;      /* every loop must have as many '<' as '>', so no "[<]" */
} Phrase;

typedef struct {
	Cost cost; /* exact unless an unknown cell is cleared */
	size_t end;
	Content cells[PHRASE_MAX_WIDTH];
} PhraseResult;

/*
 * Appends the code, cancelling against the end of `code`, which may be NULL to learn only the
 * result. The pointer never leaves the window. Loops wrap around only in cells of 8 bits, and a
 * wider cell holds exactly the byte that is printed from it. Code that passes MAX_TEXT, which the
 * caller has to refuse, is left unfinished.
 */
PhraseResult phrase_emit(const Phrase *phrase, Buffer *code);

/*
 * The same with no window, for the end of a program: the current cell and all to its right are zero
 * and may be left in any state. Reads only the members of `phrase` that come before `width`.
 */
Cost phrase_emit_program(const Phrase *phrase, Buffer *code);

#endif
