/* What expansion hands to code generation: Brainfuck without names, one operation at a time. */
#ifndef BFPP_OP_H
#define BFPP_OP_H

#include "common/source/call.h"

/* What became of one loop of the source, which a repetition may expand many times. */
typedef struct {
	Span span;
	bool written, dropped;
	bool never_changed; /* its cell, when it was dropped; otherwise: */
	Offset zero_since;
} LoopUse;

typedef struct {
	const char *name, *type; /* the type is NULL for a cell */
	int64_t offset, size;    /* the offset is from the cursor */
} SnapshotVariable;

/* The variables in force at a `debug`. */
typedef struct {
	Span span;
	int64_t cursor;
	Span counted_from; /* an unstable loop; empty for the starting cell */
	SnapshotVariable *variables;
	size_t count, left_out;
} DebugSnapshot;

/*
 * A constant this close to zero leaves its scratch cell as it was, and any other leaves it zero.
 * The original does the same, and programs can tell.
 */
enum { SMALL_CONSTANT = 14 };

typedef enum {
	OP_MOVE,
	OP_ADD,
	OP_READ,
	OP_PRINT,
	OP_OPEN,
	OP_CLOSE,
	OP_ADD_CONSTANT,
	OP_SET_CONSTANT,
	OP_FORGET, /* no value is known from here on */
	OP_DEBUG,
} BfppOpKind;

typedef struct {
	Offset at;
	Offset site; /* `at`, or the outermost call that led there */
	Call *call;  /* kept only for -g */
} OpOrigin;

/* For -g. The point's pointer is the cursor, in the numbering of the variables. */
typedef struct {
	DebugPoint point;
	Offset at;
	Call *call;
} BfppStatement;

typedef struct {
	BfppOpKind kind;
	int64_t amount; /* or the number of reads or prints */
	union {
		int64_t scratch; /* of a constant: its second argument, from the cursor */
		LoopUse *use;    /* may be NULL */
		const DebugSnapshot *snapshot; /* NULL if there have been too many to show */
	};
	OpOrigin origin;
	uint32_t statements_before; /* how many have started when it runs */
} BfppOp;

#endif
