/*
 * The generator's instructions. An instruction has a result `to`, operands `a` and `b`, a plain
 * `number`, and `bytes` in the module's pool. Arithmetic is exact, and wraps to the type of `to`.
 *
 * An array has a cursor, which rests at its start. The pass place_cursors moves it with OP_ADVANCE,
 * and until OP_REWIND the array is used only through the cursor. Below, "item n" is the item that
 * lies n after the cursor.
 */
#ifndef CODEGEN_OPCODE_H
#define CODEGEN_OPCODE_H

#include <stdbool.h>

typedef enum {
	OP_NOTHING,

	OP_COPY, /* to = a */
	OP_ADD,  /* to = a + b, and so on, as codegen.h describes them */
	OP_SUBTRACT,
	OP_MULTIPLY,
	OP_DIVIDE,
	OP_REMAINDER,
	OP_AND,
	OP_OR,
	OP_XOR,
	OP_SHIFT_LEFT, /* by the low byte of b */
	OP_SHIFT_RIGHT,
	OP_EXCESS, /* to = a - b, or 0 if that is negative */
	OP_EQUAL,
	OP_UNEQUAL,
	OP_LESS,
	OP_AT_LEAST,

	OP_WITHIN,    /* to = whether the byte a is one of the b numbers from `number` on */
	OP_LOAD,      /* to = a[b] */
	OP_MATCH,     /* to = whether the array a starts with `bytes`, none of which is 0 */
	OP_FETCH,     /* to = item `number` of a */
	OP_PROBE,     /* to = item `number` of a != the constant b */
	OP_ITEM_LESS, /* to = item `number` of a < item `other` */
	OP_COLLECT,   /* to = result `number` of the OP_READ_LINE or OP_RAW before */

	OP_FILL,       /* the array to = `bytes`, lowest byte first, then zeros */
	OP_COPY_ITEMS, /* the array to = the array a, then zeros */

	OP_STORE,   /* to[a] = b */
	OP_ADVANCE, /* the cursor of `to` goes on by a * number */
	OP_RETREAT, /* it goes back by `number`; a is 1 */
	OP_REWIND,
	OP_PUT,        /* item `number` of to = b */
	OP_ADD_ITEM,   /* item `number` of to += b * other */
	OP_COPY_ITEM,  /* item `number` of to = item `other` */
	OP_SWAP_ITEMS, /* exchanges the items `number` and `other` of to */
	OP_PUSH,       /* item 0 of `to`, which is zero, = b, and the cursor goes on by 1 */

	OP_POP,          /* to = what the last OP_PUSH put in a, which it takes out */
	OP_READ,         /* to = the next byte; at the end of the input, 0 or 255 */
	OP_READ_LINE,    /* to = at most `number` bytes; results: their count, and 0 at the end */
	OP_PRINT_TEXT,   /* bytes */
	OP_PRINT_BYTE,   /* a */
	OP_PRINT_NUMBER, /* a */
	OP_PRINT_ITEMS,  /* the first b items of a */
	OP_PRINT_STRING, /* the items of a before the first zero */
	OP_PRINT_TRAIL,  /* the items of a before the cursor */
	OP_PRINT_ITEM,   /* item `number` of a */
	OP_PRINT_DIGITS, /* pops all of a, and prints each as a decimal digit */
	OP_RAW_INPUT,    /* a is the next of the `number` cells for the OP_RAW that follows */
	OP_RAW,          /* runs `bytes`; results: its `number` cells */
	OP_BREAKPOINT,
	OP_KEEP,   /* does nothing, but the array a lives up to here */
	OP_CALL,   /* the function `number`; arguments and results go through mailboxes */
	OP_RESUME, /* a is digit `number` of the address that this function returns to */

	OP_NOTE, /* for debuggers: a NoteKind in `other`, a DebugSymbol in `number`, and `bytes` */
	OP_ASSUME, /* a < b */
	OP_BREAK,  /* this and the next are gone after structure_exits */
	OP_RETURN,

	OP_FUNCTION, /* `number`; code and OP_END follow */
	OP_IF,       /* a != b; code, OP_ELSE, code and OP_END follow */
	OP_IF_EQUAL, /* a == b; gone after orient_branches */
	OP_LOOP,     /* code, OP_WHILE, code and OP_END follow */
	OP_ELSE,
	OP_WHILE, /* a != b */
	OP_END,
} Opcode;

static inline bool is_arithmetic(Opcode op)
{
	return op >= OP_COPY && op <= OP_AT_LEAST;
}

static inline bool is_comparison(Opcode op)
{
	return op >= OP_EQUAL && op <= OP_AT_LEAST;
}

static inline bool is_division(Opcode op)
{
	return op == OP_DIVIDE || op == OP_REMAINDER;
}

/* Whether it changes only a part of `to`. */
static inline bool updates(Opcode op)
{
	return op >= OP_STORE && op <= OP_PUSH;
}

/* Whether it matters even if nothing reads its result. */
static inline bool has_effect(Opcode op)
{
	return op >= OP_POP && op <= OP_RESUME;
}

static inline bool is_bracket(Opcode op)
{
	return op >= OP_FUNCTION;
}

static inline bool opens_block(Opcode op)
{
	return op >= OP_FUNCTION && op <= OP_LOOP;
}

#endif
