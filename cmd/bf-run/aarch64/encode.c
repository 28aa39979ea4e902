#include "cmd/bf-run/aarch64/encode.h"

enum {
	ADD_IMMEDIATE = 0x11000000,
	SUB_IMMEDIATE = 0x51000000,
	IMMEDIATE_TIMES_4096 = 1 << 22,
	MOVN = 0x12800000,
	MOVZ = 0x52800000,
	MOVK = 0x72800000,
	ACCESS_SCALED = 0x39000000,   /* an unsigned offset of 12 bits, in units of the size */
	ACCESS_UNSCALED = 0x38000000, /* a signed offset of 9 bits, in bytes */
	PRE_INDEXED = 0xc00,
	ACCESS_PAIR = 0x29000000,
};

void a64_copy(Assembler *code, uint32_t wide, Register target, Register source)
{
	if (target != source)
		a64_op(code, wide | A64_ORR, target, ZR, source);
}

void a64_load_constant(Assembler *code, Register target, uint64_t constant)
{
	uint32_t opcode = WIDE | MOVZ;

	if (constant >> 16 == UINT16_MAX) {
		a64_word(code, MOVN | (uint32_t)(~constant & UINT16_MAX) << 5 | target);
		return;
	}
	if (!constant)
		a64_word(code, opcode | target);
	for (uint32_t part = 0; constant; part++, constant >>= 16) {
		if (constant & UINT16_MAX) {
			a64_word(code, opcode | part << 21 |
			                   (uint32_t)(constant & UINT16_MAX) << 5 | target);
			opcode = WIDE | MOVK;
		}
	}
}

/* An immediate has 12 bits, so up to 24 take two instructions and more take a register. */
void a64_add_constant(Assembler *code, uint32_t wide, Register target, Register source,
                      int32_t constant)
{
	uint32_t size = constant < 0 ? 0 - (uint32_t)constant : (uint32_t)constant;
	uint32_t opcode = wide | (constant < 0 ? SUB_IMMEDIATE : ADD_IMMEDIATE);

	if (size >> 24) {
		a64_load_constant(code, OVERFLOW_REGISTER, size);
		a64_op(code, wide | (constant < 0 ? A64_SUB : A64_ADD), target, source,
		       OVERFLOW_REGISTER);
		return;
	}
	if (size >> 12) {
		a64_op(code, opcode | IMMEDIATE_TIMES_4096 | (size >> 12) << 10, target, source, 0);
		source = target;
	}
	if (size & 0xfff || source != target)
		a64_op(code, opcode | (size & 0xfff) << 10, target, source, 0);
}

static uint32_t size_field(unsigned size)
{
	return (size == 8 ? 3U : size / 2) << 30;
}

static bool fits_unscaled(int32_t offset)
{
	return offset >= -256 && offset <= 255;
}

static uint32_t unscaled(int32_t offset)
{
	return ACCESS_UNSCALED | ((uint32_t)offset & 0x1ff) << 12;
}

void a64_access(Assembler *code, A64Transfer transfer, unsigned size, Register value, Register base,
                int32_t offset)
{
	uint32_t opcode = size_field(size) | (uint32_t)transfer;

	if (offset < 0 && fits_unscaled(offset)) {
		a64_op(code, opcode | unscaled(offset), value, base, 0);
		return;
	}
	if (offset < 0 || (uint32_t)offset / size > 0xfff) {
		int32_t low = (int32_t)((uint32_t)offset & 0xfff);

		a64_add_constant(code, WIDE, OVERFLOW_REGISTER, base, offset - low);
		base = OVERFLOW_REGISTER;
		offset = low;
	}
	a64_op(code, opcode | ACCESS_SCALED | (uint32_t)offset / size << 10, value, base, 0);
}

void a64_step_and_load(Assembler *code, unsigned size, Register target, Register base, int32_t step)
{
	if (fits_unscaled(step)) {
		a64_op(code, size_field(size) | A64_LOAD | unscaled(step) | PRE_INDEXED, target,
		       base, 0);
	} else {
		a64_add_constant(code, WIDE, base, base, step);
		a64_access(code, A64_LOAD, size, target, base, 0);
	}
}

void a64_stack_pair(Assembler *code, A64Transfer transfer, Register first, Register second,
                    int32_t offset)
{
	a64_op(code,
	       WIDE | ACCESS_PAIR | (uint32_t)transfer | (uint32_t)offset / 8 << 15 | second << 10,
	       first, SP, 0);
}
