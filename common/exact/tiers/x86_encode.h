/* The few forms of x86-64 instruction that x86.c needs, as bytes. */
#ifndef EXACT_TIERS_X86_ENCODE_H
#define EXACT_TIERS_X86_ENCODE_H

#include <stdbool.h>
#include <stdint.h>

#include "common/containers/buffer.h"

enum { RAX, RCX, RDX, RBX, RSP, RBP, RSI, RDI, R12 = 12, R13, R14, R15 };
/* What the code keeps in them. */
enum { CELL = RBX, FRAME = RBP, STEPS_LEFT = R12, LOWEST = R13, HIGHEST = R14, BLOCKS = R15 };

/* The byte form of an opcode is one less. Two-byte opcodes have 0x0f in their high byte. */
enum { ADD_TO = 0x01, SUB_TO = 0x29, CMP_TO = 0x39, TIMES_CONSTANT = 0x69, WITH_CONSTANT = 0x81 };
enum { MOV_TO = 0x89, MOV_FROM = 0x8b, LEA = 0x8d, MOVZX_BYTE = 0x0fb6, MOVZX_WORD = 0x0fb7 };
enum { MOV_CONSTANT = 0xc7 };
enum { INDIRECT = 0xff, PUSH_REGISTER = 0x50, POP_REGISTER = 0x58, MOV_ESI = 0xbe, RETURN = 0xc3 };
/* What the register field picks in WITH_CONSTANT and INDIRECT. */
enum { ADD = 0, SUB = 5, CMP = 7, INDIRECT_CALL = 2 };
enum { IF_BELOW = 0x820f, IF_ZERO = 0x840f, IF_NONZERO = 0x850f, IF_ABOVE = 0x870f };
enum { IF_NEGATIVE = 0x880f, IF_LESS = 0x8c0f, IF_GREATER = 0x8f0f, CALL = 0xe8 };
/* For branch protection: where an indirect call may land, and a jump to RAX that is exempt. */
#define ENDBR64 0xfa1e0ff3
#define JUMP_TO_RAX 0xe0ff3e

/* A register, or the memory at a displacement from one. */
typedef struct {
	unsigned base;
	bool is_memory;
	int32_t displacement;
} Operand;

static inline Operand in_register(unsigned which)
{
	return (Operand){which, false, 0};
}

static inline Operand in_memory(unsigned base, size_t displacement)
{
	return (Operand){base, true, (int32_t)displacement};
}

static inline void put(Buffer *bytes, uint32_t little_endian, unsigned count)
{
	RESERVE(*bytes, sizeof little_endian);
	memcpy(bytes->items + bytes->count, &little_endian, sizeof little_endian);
	bytes->count += count;
}

static inline bool fits_byte(int32_t value)
{
	return value >= INT8_MIN && value <= INT8_MAX;
}

/* `size` is that of the operands, in bytes. No memory is addressed from RSP or R12. */
static inline void put_op(Buffer *bytes, unsigned size, unsigned opcode, unsigned reg,
                          Operand operand)
{
	unsigned extension = (size == 8 ? 8U : 0U) | (reg >> 3) << 2 | operand.base >> 3;
	unsigned length = !operand.is_memory ? 0 : fits_byte(operand.displacement) ? 1 : 4;
	unsigned mode = length == 0 ? 0xc0 : length == 1 ? 0x40 : 0x80;

	put(bytes, 0x66, size == 2);
	put(bytes, 0x40 | extension, extension != 0);
	put(bytes, opcode >> 8, opcode > 0xff);
	put(bytes,
	    ((opcode & 0xff) - (size == 1)) | (mode | (reg & 7) << 3 | (operand.base & 7)) << 8, 2);
	put(bytes, (uint32_t)operand.displacement, length);
}

/* With a constant of one byte, the opcode is two more. */
static inline void put_op_constant(Buffer *bytes, unsigned size, unsigned opcode, unsigned reg,
                                   Operand operand, int32_t constant)
{
	bool is_short = size > 1 && fits_byte(constant);

	put_op(bytes, size, opcode + 2 * is_short, reg, operand);
	put(bytes, (uint32_t)constant, is_short ? 1 : MIN(size, 4));
}

#endif
