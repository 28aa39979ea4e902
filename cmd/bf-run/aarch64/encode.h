/*
 * A64 instructions as words. An opcode here is the whole word of the 32-bit form, with zeros in the
 * fields of its operands; adding WIDE gives the 64-bit form.
 */
#ifndef BF_RUN_AARCH64_ENCODE_H
#define BF_RUN_AARCH64_ENCODE_H

#include "cmd/bf-run/jit/assembler.h"
#include "cmd/bf-run/jit/cache.h"

/* Number 31 is the stack pointer as a base or in a64_add_constant, and elsewhere reads as zero. */
enum { X0, X1, X2, X3, X4, X16 = 16, X19 = 19, X20, X29 = 29, X30, ZR, SP = ZR };

/* Holds the constants and addresses that do not fit in an instruction. */
enum { OVERFLOW_REGISTER = X16 };

#define WIDE UINT32_C(0x80000000)

enum {
	/* target = left OP right; the first five can shift `right` */
	A64_ADD = 0x0b000000,
	A64_SUB = 0x4b000000,
	A64_SUBS = 0x6b000000,
	A64_ANDS = 0x6a000000,
	A64_ORR = 0x2a000000,
	A64_UDIV = 0x1ac00800,
	A64_CSEL = 0x1a800000,  /* left if the condition holds, else right */
	A64_CSINC = 0x1a800400, /* left if it holds, else right + 1 */
	A64_MADD = 0x1b000000,  /* addend + left * right */

	/* target = OP left */
	A64_RBIT = 0x5ac00000,
	A64_CLZ = 0x5ac01000,
	A64_SUBS_CONSTANT = 0x71000000,
	A64_LOW_BITS = 0x12000000,      /* "and" with a mask */
	A64_TEST_LOW_BITS = 0x72000000, /* "ands" with one */
};

/* Fields to add to an opcode. */
#define SHIFTED_LEFT(bits) ((uint32_t)(bits) << 10)
#define SHIFTED_RIGHT(bits) (UINT32_C(1) << 22 | (uint32_t)(bits) << 10)
#define MASK_OF(bits) ((uint32_t)((bits)-1) << 10)
#define WITH_CONSTANT(value) ((uint32_t)(value) << 10)
#define WITH_ADDEND(which) ((uint32_t)(which) << 10)
#define ON_CONDITION(condition) ((uint32_t)(condition) << 12)

#define A64_RET UINT32_C(0xd65f03c0)
#define A64_BLR UINT32_C(0xd63f0000)
#define A64_BR UINT32_C(0xd61f0000)
#define A64_BTI_C UINT32_C(0xd503245f)
#define A64_BTI_J UINT32_C(0xd503249f)
#define A64_LDRSW UINT32_C(0xb9800000)
#define A64_ADR(words_ahead) (UINT32_C(0x10000000) | (words_ahead) << 5)

typedef enum { A64_STORE = 0, A64_LOAD = 1 << 22 } A64Transfer;
typedef enum { EQUAL = 0, NOT_EQUAL = 1, NOT_LOWER = 2, LOWER = 3, NEGATIVE = 4 } A64Condition;
typedef enum {
	JUMP_ON_FLAGS,
	JUMP_IF_ZERO,
	JUMP_IF_NONZERO,
	JUMP_ALWAYS,
	JUMP_AS_CALL,
	JUMP_AS_TABLE_ENTRY /* a word: the distance from the entry to its label */
} A64JumpKind;

/* How far the longest form of a jump reaches, in bytes. */
enum { A64_JUMP_REACH = 1 << 27 };

extern const JumpEncoding a64_jumps;

static inline void a64_word(Assembler *code, uint32_t word)
{
	put_bytes(code, word, 4);
}

/* An operand that the instruction lacks is given as 0. */
static inline void a64_op(Assembler *code, uint32_t opcode, Register target, Register left,
                          Register right)
{
	a64_word(code, opcode | right << 16 | left << 5 | target);
}

/* `wide` is WIDE or 0. */
void a64_copy(Assembler *code, uint32_t wide, Register target, Register source);
void a64_add_constant(Assembler *code, uint32_t wide, Register target, Register source,
                      int32_t constant);
void a64_load_constant(Assembler *code, Register target, uint64_t constant);

/* `size` bytes at base + offset, where the offset is a multiple of the size. Loads zero-extend. */
void a64_access(Assembler *code, A64Transfer transfer, unsigned size, Register value, Register base,
                int32_t offset);
/* Adds `step` to the base, and loads from there. */
void a64_step_and_load(Assembler *code, unsigned size, Register target, Register base,
                       int32_t step);
/* Two whole registers at SP + offset. */
void a64_stack_pair(Assembler *code, A64Transfer transfer, Register first, Register second,
                    int32_t offset);

/* `operand` is the condition or the register that the jump tests, if any. */
void a64_jump(Assembler *code, A64JumpKind kind, unsigned operand, Label label);

#endif
