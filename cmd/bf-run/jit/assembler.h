/*
 * A buffer of machine code with labels, for any processor. Jumps are kept apart from the other
 * bytes until assembler_layout has chosen their sizes.
 */
#ifndef BF_RUN_JIT_ASSEMBLER_H
#define BF_RUN_JIT_ASSEMBLER_H

#include <stdbool.h>
#include <stdint.h>

#include "common/containers/array.h"

typedef uint32_t Label;

/* A place in the code: after so many plain bytes and so many jumps. */
typedef struct {
	uint32_t bytes, jumps;
} CodePlace;

/* The `kind` of padding up to a boundary. Every other kind is the back end's to define. */
enum { ALIGNMENT_KIND = UINT16_MAX };

/* Anything whose bytes depend on the layout: a branch, a call, or padding. */
typedef struct {
	uint32_t at;    /* among the plain bytes */
	Label label;    /* for padding, the boundary */
	uint32_t extra; /* bytes that the jumps before this one add */
	uint16_t kind;
	uint8_t size;
} Jump;

/* How a processor encodes jumps. A distance is in bytes, from a jump's start to its label. */
typedef struct {
	/* The size of the shortest form that reaches. It never grows as the distance shrinks. */
	uint8_t (*shortest_size)(const Jump *jump, int64_t distance);
	void (*write)(const Jump *jump, int64_t distance, uint8_t *out);
	void (*write_padding)(uint8_t *out, size_t size);
} JumpEncoding;

typedef struct {
	const JumpEncoding *encoding;
	ARRAY(uint8_t) bytes;
	ARRAY(Jump) jumps;
	ARRAY(CodePlace) labels;
} Assembler;

/* Low byte first. Compilers make it one store. */
static inline void store_word(uint8_t *out, uint32_t word)
{
	out[0] = (uint8_t)word;
	out[1] = (uint8_t)(word >> 8);
	out[2] = (uint8_t)(word >> 16);
	out[3] = (uint8_t)(word >> 24);
}

static inline void put_bytes(Assembler *code, uint64_t little_endian, unsigned count)
{
	RESERVE(code->bytes, sizeof little_endian);
	uint8_t *out = code->bytes.items + code->bytes.count;
	store_word(out, (uint32_t)little_endian);
	store_word(out + 4, (uint32_t)(little_endian >> 32));
	code->bytes.count += count;
}

/* `size` is that of the jump's longest form. */
void put_jump(Assembler *code, unsigned kind, unsigned size, Label label);
void put_alignment(Assembler *code, uint32_t boundary);

Label new_label(Assembler *code);
void bind_label(Assembler *code, Label label);
CodePlace assembler_here(const Assembler *code);

/* Chooses the size of each jump and returns the size of the code. Nothing may be added after. */
size_t assembler_layout(Assembler *code);
/* These two need the layout. */
size_t assembler_offset(const Assembler *code, CodePlace place);
void assembler_write(const Assembler *code, uint8_t *out);
void assembler_release(Assembler *code);

#endif
