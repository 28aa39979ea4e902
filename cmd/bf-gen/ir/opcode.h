/*
 * The generator's instructions. An instruction has a result `to`, operands `a` and `b`, an
 * immediate, and `bytes` in the module's pool. Arithmetic is exact, and wraps to the type of `to`.
 *
 * An array has a cursor, which rests at its start. The pass place_cursors moves it with OP_ADVANCE,
 * and until OP_REWIND the array is used only through the cursor. Below, "item n" is the item that
 * lies n after the cursor.
 */
#ifndef BF_GEN_OPCODE_H
#define BF_GEN_OPCODE_H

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

	OP_WITHIN,    /* to = whether the byte a is one of the b numbers from `lowest` on */
	OP_LOAD,      /* to = a[b] */
	OP_MATCH,     /* to = whether the array a starts with `bytes`, none of which is 0 */
	OP_FETCH,     /* to = `item` of a */
	OP_PROBE,     /* to = `item` of a != the constant b */
	OP_ITEM_LESS, /* to = `item` of a < item `second_item` */
	OP_COLLECT,   /* to = result `result` of the OP_READ_LINE or OP_RAW before */

	/* On the first `rows` bits of vectors and constants. A vector is zero above those. */
	OP_BITS_SHIFT, /* to = a * 2^shift */
	OP_BITS_ADD,
	OP_BITS_SUBTRACT,
	OP_BITS_AND,
	OP_BITS_OR,
	OP_BITS_XOR,
	OP_BITS_LESS, /* the byte to = a < b, without signs */
	OP_BITS_DIFFER,
	OP_BITS_SIGN, /* the byte to = the highest of those bits */
	OP_BITS_OUT,  /* the byte to = those bits, at most 8 */
	OP_BITS_IN,   /* to += the byte a, whose bits are zero in it */

	OP_FILL,       /* the array to = `bytes`, lowest byte first, then zeros */
	OP_COPY_ITEMS, /* the array to = the array a, then zeros */

	OP_STORE,        /* to[a] = b */
	OP_ADD_ITEMS,    /* the table to += `bytes` */
	OP_CLEAR_COLUMN, /* `item` of each row of the table to = 0 */
	OP_SEEK,         /* the cursor of the table `to` goes to a, from wherever it is */
	OP_ADVANCE,      /* the cursor of `to` goes on by a * scale */
	OP_RETREAT,      /* it goes back by as much */
	OP_REWIND,
	OP_PUT,        /* `item` of to = b */
	OP_ADD_ITEM,   /* `item` of to += b * sign */
	OP_COPY_ITEM,  /* `item` of to = item `second_item` */
	OP_SWAP_ITEMS, /* exchanges the items `item` and `second_item` of to */
	OP_LIFT,       /* the lifted item of to, which is zero, = `item` */
	OP_DROP,       /* `item` of to += the lifted item * sign, which becomes zero */
	/* These two work on the first a items, or later on those before the cursor, and rewind it.
	 */
	OP_FILL_TRAIL, /* each = b, and once split `bytes`, from `item` on */
	OP_READ_TRAIL, /* each as by OP_READ_ITEM */
	OP_PUSH,       /* item 0 of `to`, which is zero, = b, and the cursor goes on by 1 */

	OP_POP,       /* to = what the last OP_PUSH put in a, which it takes out */
	OP_READ,      /* to = the next byte; at the end of the input, 0 or 255 */
	OP_READ_ITEM, /* `item` of to = the same, but with 0 for 255 if `small_immediate` says so */
	OP_READ_LINE, /* to = at most `count` bytes; results: their count, and 0 at the end */
	OP_PRINT_TEXT,   /* bytes */
	OP_PRINT_BYTE,   /* a */
	OP_PRINT_NUMBER, /* a */
	OP_PRINT_ITEMS,  /* the first b items of a; backwards if `small_immediate` says so */
	OP_PRINT_STRING, /* the items of a before the first zero */
	OP_PRINT_TRAIL,  /* the same for `item` of each row before the cursor */
	OP_PRINT_ITEM,   /* `item` of a */
	OP_PRINT_DIGITS, /* pops all of a, and prints each as a decimal digit */
	OP_RAW_INPUT,    /* a is the next of the `count` cells for the OP_RAW that follows */
	OP_RAW,          /* runs `bytes`; results: its `count` cells */
	OP_BREAKPOINT,
	OP_KEEP,  /* does nothing, but the array a lives up to here */
	OP_CALL,  /* `function`; arguments and results go through mailboxes */
	OP_SAVE,  /* a is byte `item` of the frame that the next OP_SLIDE leaves behind */
	OP_SLIDE, /* the work area goes on by `saved` bytes, or back, with that many `mailboxes` */
	OP_RESTORE, /* to = byte `item` of the frame that the last one came back to */
	OP_RESUME,  /* a is one `digit` of the address that this function returns to */

	OP_NOTE,   /* for debuggers: a `note_kind`, the newest `symbol` in scope, and `bytes` */
	OP_ASSUME, /* a < b */
	OP_BREAK,  /* this and the next three are gone after structure_exits */
	OP_CONTINUE,
	OP_LANDING, /* in the body of a loop that has an OP_CONTINUE: where that goes on */
	OP_RETURN,

	OP_FUNCTION, /* `function`; code and OP_END follow */
	OP_IF,       /* a != b; code, OP_ELSE, code and OP_END follow */
	OP_IF_EQUAL, /* a == b; gone after orient_branches */
	OP_LOOP,     /* code, OP_WHILE, code and OP_END follow */
	OP_ELSE,
	OP_WHILE, /* a != b */
	OP_END,
} Opcode;

/* The `item` that names a spare cell at the cursor. Fetching it leaves it zero. */
enum { LIFTED_ITEM = 1 << 30 };

enum { OPCODE_COUNT = OP_END + 1 };

/* The forms that the code takes on its way, in order. */
typedef enum {
	STAGE_BUILT,      /* as a front end wrote it */
	STAGE_STRUCTURED, /* no jumps are left */
	STAGE_LAID_OUT,   /* long arrays are tables */
	STAGE_INDEXED,    /* cursors have taken the place of indexes that vary */
	STAGE_BYTES,      /* every variable, item and constant is one unsigned byte */
	STAGE_ORIENTED,   /* every test asks for a difference */
	STAGE_LINKED,     /* calls have return addresses and save what recursion would overwrite */
} CodeStage;

typedef enum {
	TRAIT_ARITHMETIC = 1 << 0,
	TRAIT_COMMUTATIVE = 1 << 1,
	TRAIT_MODULAR = 1 << 2, /* the low bytes of what it gives need only those of its operands */
	TRAIT_SUM = 1 << 3,
	TRAIT_DIVISION = 1 << 4,
	TRAIT_BITWISE = 1 << 5,
	TRAIT_SHIFT = 1 << 6,
	TRAIT_EQUALITY = 1 << 7,
	TRAIT_ORDERING = 1 << 8,
	TRAIT_UPDATES = 1 << 9, /* it changes only a part of `to` */
	TRAIT_EFFECT = 1 << 10, /* it matters even if nothing reads its result */
	TRAIT_BRACKET = 1 << 11,
	TRAIT_OPENS = 1 << 12,
	TRAIT_WALKS = 1 << 13,     /* along the bits of vectors */
	TRAIT_AT_CURSOR = 1 << 14, /* it works on one `item` */
} OpcodeTrait;

typedef struct {
	/*
	 * A letter each for `to`, `a` and `b`: '-' for none, 'v' a variable that holds a number,
	 * 'c' a constant, 'n' either, 'a' an array, 'w' a vector, and 'x' a vector or a constant of
	 * any width.
	 */
	const char *operands;
	unsigned traits;
	CodeStage first_stage, last_stage; /* where it may occur */
	/*
	 * For listings. T, A and B are the operands, and D is T with its width; N is the immediate,
	 * M the small one, R the rows, H the shift, V the bytes saved, F the function, and S the
	 * bytes.
	 */
	const char *form;
} OpcodeInfo;

extern const OpcodeInfo opcode_table[OPCODE_COUNT];

/* For the end of a switch over the opcodes that may reach it. */
_Noreturn void unhandled_opcode(Opcode op);

static inline bool has_trait(Opcode op, unsigned traits)
{
	return opcode_table[op].traits & traits;
}

static inline bool is_arithmetic(Opcode op)
{
	return has_trait(op, TRAIT_ARITHMETIC);
}

static inline bool is_comparison(Opcode op)
{
	return has_trait(op, TRAIT_EQUALITY | TRAIT_ORDERING);
}

static inline bool is_division(Opcode op)
{
	return has_trait(op, TRAIT_DIVISION);
}

static inline bool updates(Opcode op)
{
	return has_trait(op, TRAIT_UPDATES);
}

static inline bool has_effect(Opcode op)
{
	return has_trait(op, TRAIT_EFFECT);
}

static inline bool is_bracket(Opcode op)
{
	return has_trait(op, TRAIT_BRACKET);
}

static inline bool opens_block(Opcode op)
{
	return has_trait(op, TRAIT_OPENS);
}

#endif
