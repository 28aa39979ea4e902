/*
 * A checked program: one flat list of instructions on bytes and arrays of bytes, with every call
 * inlined. Conditions and loops are brackets in the list, so no later phase needs recursion.
 */
#ifndef CODEGEN_PROGRAM_H
#define CODEGEN_PROGRAM_H

#include "common/source/call.h"

enum { LONGEST_ARRAY = 255 };

/* A constant, or from FIRST_VARIABLE on a variable. Every variable starts as zero. */
typedef uint32_t Operand;
enum { FIRST_VARIABLE = 256 };

/*
 * An array has a cursor, which rests at its start. OP_NEXT and OP_APPEND advance it, and until
 * OP_REWIND the array may otherwise be used only with constant indexes.
 */
typedef enum {
	OP_NOTHING,

	OP_COPY, /* to = a */
	OP_ADD,  /* to = a + b, and so on */
	OP_SUBTRACT,
	OP_MULTIPLY,
	OP_DIVIDE,
	OP_REMAINDER,
	OP_EQUAL,
	OP_UNEQUAL,
	OP_LESS,
	OP_AT_LEAST,

	OP_LOAD,   /* to = a[b], where b is inside the array */
	OP_NEXT,   /* to = a[cursor++] */
	OP_FILL,   /* to = bytes, then zeros */
	OP_STORE,  /* to[a] = b, where a is inside the array */
	OP_APPEND, /* to[cursor++] = b, where a zero was */
	OP_REWIND, /* to */

	OP_READ_NUMBER,  /* to */
	OP_READ_CHAR,    /* to */
	OP_READ_LINE,    /* to, at most a bytes */
	OP_PRINT_TEXT,   /* bytes */
	OP_PRINT_CHAR,   /* a */
	OP_PRINT_NUMBER, /* a */
	OP_PRINT_STRING, /* a */
	OP_PRINT_ARRAY,  /* the b elements of a */

	OP_IF,       /* a != b; OP_ELSE and OP_END_IF always follow */
	OP_IF_EQUAL, /* a == b; gone after orient_branches */
	OP_ELSE,
	OP_END_IF,
	OP_LOOP,  /* code, OP_WHILE, more code and OP_END_LOOP follow */
	OP_WHILE, /* a != b */
	OP_END_LOOP,
} Opcode;

typedef struct {
	Opcode op;
	Operand to, a, b;
	Span bytes;     /* in the program's pool */
	uint32_t block; /* for the last group of Opcode, set by link_blocks */
	Offset at;
	Call *call;

	uint8_t most_a, most_b; /* from fold: the operands are no greater */
	bool finite;            /* from fold: this OP_LOOP is sure to end */
	bool last_a, last_b;    /* from liveness: the operand's value is never read again */
	bool unused;            /* from liveness: nor is what it leaves in `to` */
} Instruction;

typedef ARRAY(Instruction) Code;

/* Where the three brackets of a condition or loop are. */
typedef struct {
	uint32_t open, middle, close;
} Block;

typedef struct {
	bool is_array;
	uint8_t size;
} Shape;

typedef struct {
	Code code;
	ARRAY(Block) blocks;
	ARRAY(Shape) shapes; /* by operand */
	Buffer pool;
} Program;

static inline bool is_variable(Operand operand)
{
	return operand >= FIRST_VARIABLE;
}

/* Whether it changes only a part of `to`. */
static inline bool updates(Opcode op)
{
	return op >= OP_STORE && op <= OP_REWIND;
}

static inline bool is_input_or_output(Opcode op)
{
	return op >= OP_READ_NUMBER && op <= OP_PRINT_ARRAY;
}

static inline bool is_bracket(Opcode op)
{
	return op >= OP_IF;
}

static inline bool opens_block(Opcode op)
{
	return op == OP_IF || op == OP_IF_EQUAL || op == OP_LOOP;
}

static inline bool closes_block(Opcode op)
{
	return op == OP_END_IF || op == OP_END_LOOP;
}

static inline Block block_at(const Program *program, size_t at)
{
	return program->blocks.items[program->code.items[at].block];
}

Operand new_variable(Program *program, Shape shape);
void release_program(Program *program);
/* Drops each OP_NOTHING and fills in `blocks`. */
void link_blocks(Program *program);
/* Takes over `code` as the program's, and links it. */
void replace_code(Program *program, Code code);
/* The result of an operation from OP_COPY to OP_AT_LEAST. */
uint8_t compute(Opcode op, unsigned a, unsigned b);

/* The places where each variable is named, in order. */
typedef struct {
	uint32_t *starts; /* variable v has places[starts[v]] up to places[starts[v + 1]] */
	uint32_t *places;
} Mentions;

Mentions find_mentions(const Program *program);
void release_mentions(Mentions *mentions);

#endif
