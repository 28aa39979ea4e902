/* The figures are rounded from the code that the sequences and the wide routines come to. */
#include "common/codegen/passes/cost.h"

/* A call also takes apart the blocks around it, each of which then needs cases of its own. */
enum { PER_CALL = 75, PER_BYTE_PASSED = 14, PER_FUNCTION = 50 };

static uint64_t wide_size(Opcode op, uint64_t bytes, bool by_constant, bool is_signed)
{
	switch (op) {
	case OP_MULTIPLY:
		return bytes * (by_constant ? 50 : 130);
	case OP_DIVIDE:
	case OP_REMAINDER:
		return (by_constant ? 140 + 20 * bytes : 200 * bytes) + is_signed * 150 * bytes;
	case OP_AND:
	case OP_OR:
	case OP_XOR:
		return 170 + 30 * bytes;
	case OP_PRINT_NUMBER:
		return 220 + 35 * bytes + is_signed * (60 + 40 * bytes);
	case OP_COPY:
		return 12 * bytes;
	default:
		return bytes * (by_constant ? 25 : 60);
	}
}

static uint64_t byte_size(Opcode op, bool by_constant, Range a)
{
	switch (op) {
	case OP_MULTIPLY:
	case OP_DIVIDE:
	case OP_REMAINDER:
	case OP_LESS:
	case OP_AT_LEAST:
		return by_constant ? 45 : 80;
	case OP_AND:
	case OP_OR:
	case OP_XOR:
		return 150;
	case OP_PRINT_NUMBER:
		return most_of(a) < 10 ? 30 : 100;
	default:
		return by_constant ? 8 : 20;
	}
}

uint64_t estimate_size(const Module *module, const Instruction *instruction)
{
	Opcode op = instruction->op;

	if (op == OP_PRINT_TEXT || op == OP_FILL || op == OP_MATCH)
		return (op == OP_MATCH ? 100 : 20) + 11 * (uint64_t)instruction->bytes.length;
	if (op == OP_RAW)
		return instruction->bytes.length;
	if (op == OP_CALL)
		return PER_CALL;
	if (op == OP_ELSE || op == OP_END || op == OP_NOTE || op == OP_ASSUME || op == OP_FUNCTION)
		return 0;
	if (!is_arithmetic(op) && !is_bracket(op) && op != OP_PRINT_NUMBER)
		return op == OP_PRINT_BYTE || op == OP_READ || op == OP_COLLECT ? 6 : 80;

	Range a = range_of_a(module, instruction), b = range_of_b(module, instruction);
	NumberType type = type_for(range_hull(a, b));
	if (op == OP_MULTIPLY)
		type = type_for(exact_result(module, instruction));
	if (op <= OP_MULTIPLY && variable_of(module, instruction->to)->type.bytes < type.bytes)
		type = variable_of(module, instruction->to)->type;
	if (type.bytes == 1 && !(type.is_signed && (is_division(op) || op == OP_PRINT_NUMBER)))
		return byte_size(op, !is_variable(instruction->b), a);
	if (is_division(op) && is_exact(b) && power_of_two(b.least) >= 0)
		return 40 * (uint64_t)type.bytes;
	return wide_size(op, type.bytes, range_within(b, between(0, 32)) && is_exact(b),
	                 type.is_signed);
}

bool is_worth_calling(uint64_t size, uint64_t calls, uint64_t bytes)
{
	return calls * size > size + PER_FUNCTION + calls * (PER_CALL + PER_BYTE_PASSED * bytes);
}
