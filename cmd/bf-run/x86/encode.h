/* x86-64 instructions as bytes. */
#ifndef BF_RUN_X86_ENCODE_H
#define BF_RUN_X86_ENCODE_H

#include "cmd/bf-run/jit/assembler.h"
#include "cmd/bf-run/jit/cache.h"

enum { RAX, RCX, RDX, RBX, RSP, RBP, RSI, RDI, R8, R9, R10, R11, R12, R13, R14, R15 };

/* A register, or the memory at base + index * 2^scale + displacement. */
typedef struct {
	uint8_t base, index, scale;
	bool is_memory;
	int32_t displacement;
} X86Operand;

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

	MOVSXD = 0x63,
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

enum { UNARY_NEG = 3, UNARY_DIV = 6, SHIFT_RIGHT = 5, INDIRECT_CALL = 2, INDIRECT_JUMP = 4 };

typedef enum {
	IF_NOT_BELOW = 0x3,
	IF_ZERO = 0x4,
	IF_NONZERO = 0x5,
	IF_NEGATIVE = 0x8,
	ALWAYS = 0x10,
	AS_CALL,
	AS_OFFSET /* only the four bytes of a displacement, with no opcode */
} X86JumpKind;

extern const JumpEncoding x86_jumps;

static inline X86Operand in_register(Register which)
{
	return (X86Operand){.base = (uint8_t)which};
}

static inline X86Operand in_memory(Register base, int32_t displacement)
{
	return (X86Operand){(uint8_t)base, NO_REGISTER, 0, true, displacement};
}

static inline X86Operand indexed(Register base, Register index, unsigned scale,
                                 int32_t displacement)
{
	return (X86Operand){(uint8_t)base, (uint8_t)index, (uint8_t)scale, true, displacement};
}

/* `size` is that of the operands, in bytes. */
void x86_op(Assembler *code, unsigned size, unsigned opcode, unsigned reg, X86Operand operand);
/* Any bytes, then the bytes that name `reg` and `operand`; both are among the first eight. */
void x86_vector_op(Assembler *code, const char *opcode, unsigned reg, X86Operand operand);

void x86_add_constant(Assembler *code, unsigned size, X86Operand target, int32_t constant);
void x86_store_constant(Assembler *code, unsigned size, X86Operand target, uint32_t constant);
void x86_load_constant(Assembler *code, Register target, uint64_t constant);
/* Zero-extends. */
void x86_load(Assembler *code, unsigned size, Register target, X86Operand source);
void x86_multiply(Assembler *code, Register target, Register source, int32_t factor);
void x86_push_or_pop(Assembler *code, unsigned opcode, Register which);
void x86_jump(Assembler *code, X86JumpKind kind, Label label);

#endif
