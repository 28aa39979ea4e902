/* x86-64 instructions as bytes. Jumps are kept aside until x86_layout knows how short they can be.
 */
#ifndef RUN_X86_ENCODE_H
#define RUN_X86_ENCODE_H

#include <stdbool.h>
#include <stdint.h>

#include "common/base/array.h"

typedef enum {
	RAX,
	RCX,
	RDX,
	RBX,
	RSP,
	RBP,
	RSI,
	RDI,
	R8,
	R9,
	R10,
	R11,
	R12,
	R13,
	R14,
	R15,
	NO_REGISTER
} Register;

/* A register, or the memory at base + index * 2^scale + displacement. */
typedef struct {
	uint8_t base, index, scale;
	bool is_memory;
	int32_t displacement;
} Operand;

/* Opcodes, with 0x0f in the high byte for the two-byte ones. */
enum {
	/* These have a byte form that is one less. TO is "operand, register"; FROM the reverse. */
	ADD_TO = 0x01,
	AND_TO = 0x21,
	SUB_TO = 0x29,
	XOR_TO = 0x31,
	CMP_TO = 0x39,
	CMP_FROM = 0x3b,
	TEST = 0x85,
	MOV_TO = 0x89,
	MOV_FROM = 0x8b,
	UNARY = 0xf7, /* the "register" picks one of the group below */
	SHIFT_ONCE = 0xd1,

	LEA = 0x8d,
	INDIRECT = 0xff,
	CMOV_ABOVE = 0x0f47,
	SET_NOT_BELOW = 0x0f93,
	SET_NONZERO = 0x0f95,
	IMUL = 0x0faf,
	MOVZX_BYTE = 0x0fb6,
	MOVZX_WORD = 0x0fb7,
	LOWEST_BIT = 0x0fbc,
	HIGHEST_BIT = 0x0fbd,

	PUSH_REGISTER = 0x50,
	POP_REGISTER = 0x58,
	RETURN = 0xc3,
};

enum { UNARY_NEG = 3, UNARY_DIV = 6, SHIFT_RIGHT = 5, INDIRECT_CALL = 2 };

typedef enum { IF_ZERO = 0x4, IF_NONZERO = 0x5, ALWAYS = 0x10, AS_CALL, AS_ALIGNMENT } JumpKind;

typedef uint32_t Label;

/* A place in the code: after so many plain bytes and so many jumps. */
typedef struct {
	uint32_t bytes, jumps;
} CodePlace;

typedef struct {
	uint32_t at;    /* among the plain bytes */
	Label label;    /* for an alignment, the boundary */
	uint32_t extra; /* bytes that the jumps before this one add */
	uint8_t kind, size;
} Jump;

typedef struct {
	ARRAY(uint8_t) bytes;
	ARRAY(Jump) jumps;
	ARRAY(CodePlace) labels;
} Assembler;

static inline Operand in_register(Register which)
{
	return (Operand){.base = (uint8_t)which};
}

static inline Operand in_memory(Register base, int32_t displacement)
{
	return (Operand){(uint8_t)base, NO_REGISTER, 0, true, displacement};
}

static inline Operand indexed(Register base, Register index, unsigned scale, int32_t displacement)
{
	return (Operand){(uint8_t)base, (uint8_t)index, (uint8_t)scale, true, displacement};
}

/* `size` is that of the operands, in bytes. */
void x86_op(Assembler *code, unsigned size, unsigned opcode, unsigned reg, Operand operand);
/* Any bytes, then the bytes that name `reg` and `operand`; both are among the first eight. */
void x86_vector_op(Assembler *code, const char *opcode, unsigned reg, Operand operand);
void x86_bytes(Assembler *code, uint64_t little_endian, unsigned count);

void x86_add_constant(Assembler *code, unsigned size, Operand target, int32_t constant);
void x86_store_constant(Assembler *code, unsigned size, Operand target, uint32_t constant);
void x86_load_constant(Assembler *code, Register target, uint64_t constant);
/* Zero-extends. */
void x86_load(Assembler *code, unsigned size, Register target, Operand source);
void x86_multiply(Assembler *code, Register target, Register source, int32_t factor);
void x86_push_or_pop(Assembler *code, unsigned opcode, Register which);

Label x86_new_label(Assembler *code);
CodePlace x86_here(const Assembler *code);
void x86_bind(Assembler *code, Label label);
void x86_jump(Assembler *code, JumpKind kind, Label label);
void x86_align(Assembler *code, uint32_t boundary);

/* Chooses the size of each jump and returns the size of the code. Nothing may be added after. */
size_t x86_layout(Assembler *code);
size_t x86_offset(const Assembler *code, CodePlace place);
void x86_write(const Assembler *code, uint8_t *out);
void x86_release(Assembler *code);

#endif
