#include "cmd/bf-run/x86/encode.h"

enum { LONGEST_INSTRUCTION = 16 };

static bool fits_byte(int32_t value)
{
	return value >= INT8_MIN && value <= INT8_MAX;
}

/* Where the next instruction goes. A pointer of its own stays in a register while bytes are stored.
 */
static uint8_t *start_instruction(Assembler *code)
{
	RESERVE(code->bytes, LONGEST_INSTRUCTION);
	return code->bytes.items + code->bytes.count;
}

static void end_with_operands(Assembler *code, uint8_t *out, unsigned reg, X86Operand operand)
{
	unsigned base = operand.base & 7U, fields = (reg & 7) << 3;
	unsigned length = !operand.is_memory || (!operand.displacement && base != RBP) ? 0
	                  : fits_byte(operand.displacement)                            ? 1
	                                                                               : 4;

	fields |= !operand.is_memory ? 0xc0 : length == 4 ? 0x80 : length << 6;
	if (!operand.is_memory || (operand.index == NO_REGISTER && base != RSP)) {
		*out++ = (uint8_t)(fields | base);
	} else {
		unsigned index = operand.index == NO_REGISTER ? RSP : operand.index & 7U;

		*out++ = (uint8_t)(fields | RSP);
		*out++ = (uint8_t)((unsigned)operand.scale << 6 | index << 3 | base);
	}
	store_word(out, (uint32_t)operand.displacement);
	code->bytes.count = (size_t)(out + length - code->bytes.items);
}

void x86_op(Assembler *code, unsigned size, unsigned opcode, unsigned reg, X86Operand operand)
{
	bool byte_operand = size == 1 || opcode == MOVZX_BYTE || opcode == SET_NONZERO;
	unsigned extension = (size == 8 ? 8U : 0U) | (reg >> 3) << 2 | operand.base >> 3;
	uint8_t *out = start_instruction(code);

	if (operand.is_memory && operand.index != NO_REGISTER)
		extension |= (unsigned)(operand.index >> 3) << 1;
	if (size == 2)
		*out++ = 0x66;
	/* Without a prefix, byte registers 4 to 7 would be the high halves of the first four. */
	if (extension || (size == 1 && reg >= RSP) ||
	    (byte_operand && !operand.is_memory && operand.base >= RSP))
		*out++ = (uint8_t)(0x40 | extension);
	if (opcode > 0xff)
		*out++ = (uint8_t)(opcode >> 8);
	*out++ = (uint8_t)((opcode & 0xff) - (size == 1));
	end_with_operands(code, out, reg, operand);
}

void x86_vector_op(Assembler *code, const char *opcode, unsigned reg, X86Operand operand)
{
	uint8_t *out = start_instruction(code);

	while (*opcode)
		*out++ = (uint8_t)*opcode++;
	end_with_operands(code, out, reg, operand);
}

void x86_add_constant(Assembler *code, unsigned size, X86Operand target, int32_t constant)
{
	bool is_short = size > 1 && fits_byte(constant);

	if (!constant)
		return;
	x86_op(code, size, is_short ? 0x83 : 0x81, 0, target);
	put_bytes(code, (uint32_t)constant, is_short ? 1 : size < 4 ? size : 4);
}

void x86_store_constant(Assembler *code, unsigned size, X86Operand target, uint32_t constant)
{
	x86_op(code, size, 0xc7, 0, target);
	put_bytes(code, constant, size);
}

void x86_load_constant(Assembler *code, Register target, uint64_t constant)
{
	bool is_wide = constant > UINT32_MAX;

	if (!constant) {
		x86_op(code, 4, XOR_TO, target, in_register(target));
		return;
	}
	if (is_wide || target >= R8)
		put_bytes(code, 0x40U | (is_wide ? 8U : 0U) | target >> 3, 1);
	put_bytes(code, 0xb8U | (target & 7U), 1);
	put_bytes(code, constant, is_wide ? 8 : 4);
}

void x86_load(Assembler *code, unsigned size, Register target, X86Operand source)
{
	x86_op(code, 4, size == 1 ? MOVZX_BYTE : size == 2 ? MOVZX_WORD : MOV_FROM, target, source);
}

void x86_multiply(Assembler *code, Register target, Register source, int32_t factor)
{
	x86_op(code, 4, fits_byte(factor) ? 0x6b : 0x69, target, in_register(source));
	put_bytes(code, (uint32_t)factor, fits_byte(factor) ? 1 : 4);
}

void x86_push_or_pop(Assembler *code, unsigned opcode, Register which)
{
	if (which >= R8)
		put_bytes(code, 0x41, 1);
	put_bytes(code, opcode | (which & 7U), 1);
}
