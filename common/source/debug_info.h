/*
 * What a compiler tells a debugger besides origins: where its variables are, and the points in the
 * code where a statement starts, a call begins or ends, or a check has failed.
 */
#ifndef SOURCE_DEBUG_INFO_H
#define SOURCE_DEBUG_INFO_H

#include <stdbool.h>
#include <stdint.h>

enum {
	MAX_VALUE_BYTES = 8,
	MAX_DIMENSIONS = 2,
	/* A compiler whose program expands to more statements may leave out all of them. */
	MAX_STATEMENTS = 1000000,
};

/* At a return, the variable of this name holds what the function gave. */
#define RESULT_NAME "return value"

/* Markers have room for the numbers of cells below this, on either side of zero. */
#define MAX_DEBUG_CELL INT64_C(1000000000000)

/*
 * Scopes are linked lists that share their tails. A scope is the number of its newest variable,
 * counted from 1, or 0 if it is empty. A newer variable hides an older one of the same name.
 */
typedef uint32_t DebugScope;

typedef enum {
	FORMAT_UNSIGNED, /* a single cell is read whole, whatever its width */
	FORMAT_SIGNED,
	FORMAT_CHAR,
	FORMAT_TEXT,   /* bytes along the first dimension, as many as `length_cell` says */
	FORMAT_STRING, /* bytes along the first dimension, up to a zero */
	FORMAT_STRUCT, /* `fields`, whose cells are counted from cells[0] */
} ValueFormat;

/* Byte k of item (i, j) is in cell `cells[k] + i * strides[0] + j * strides[1]`. */
typedef struct {
	const char *name;
	DebugScope outer;
	/*
	 * Any number. Entries with the same name and declaration are one variable to a watchpoint.
	 */
	uint32_t declaration;
	ValueFormat format;
	uint32_t bytes;                  /* 0 if the value is not held */
	int64_t cells[MAX_VALUE_BYTES];  /* the least significant byte first */
	uint32_t counts[MAX_DIMENSIONS]; /* 0 where there is no such dimension */
	int64_t strides[MAX_DIMENSIONS];
	int64_t length_cell;
	DebugScope fields;
	bool is_shared; /* several functions use its cells, so no call puts it away */
} DebugVariable;

typedef enum {
	NOTE_STATEMENT, /* a statement is about to run */
	NOTE_ITERATION, /* the same, for the first statement in the body of a loop */
	NOTE_ENTRY,     /* the same, for the first in a function that NOTE_CALL enters */
	NOTE_END,       /* the program has finished */
	NOTE_CALL,      /* a call of the function `text` begins */
	NOTE_RETURN,    /* the innermost such call has returned */
	NOTE_FAILURE,   /* a check has failed, for the reason `text` */
	/* These have no markers. The debugger adds them to code that has none. */
	NOTE_LIBRARY_CALL, /* a library's macro starts */
	NOTE_RESUME,       /* a line goes on after a call in it */
} NoteKind;

/* What holds whenever control passes one point of the code. */
typedef struct {
	NoteKind kind;
	DebugScope scope; /* the variables, all of which are in their cells here */
	int64_t pointer; /* the cell that the pointer is on, numbered as the variables' cells are */
	const char *text;
} DebugPoint;

static inline bool note_has_text(NoteKind kind)
{
	return kind == NOTE_CALL || kind == NOTE_FAILURE;
}

#endif
