/*
 * Demanded bytes, backwards to a fixpoint. A use needs no more bytes than its operand's range has
 * there, and the low bytes of a sum or product need only the low bytes of its operands. So with
 * variables of one byte, "t = a * b;  u = t + 1;  a = u" keeps one byte of t and u, not two.
 */
#include "cmd/bf-gen/wide/widths.h"

#include "cmd/bf-gen/analysis/def_use.h"

typedef struct {
	const Module *module;
	uint8_t *widths;
	ARRAY(Operand) grown; /* variables whose writers must be looked at again */
} Demands;

unsigned bytes_to_compute(const Module *module, const Instruction *instruction, unsigned width)
{
	NumberType exact = type_for(exact_result(module, instruction));

	return MIN(width, exact.bytes);
}

static void demand(Demands *demands, Operand operand, Range range, unsigned bytes)
{
	NumberType whole = type_for(range);

	bytes = MIN(bytes, whole.bytes);
	if (is_variable(operand) && bytes > demands->widths[operand]) {
		demands->widths[operand] = (uint8_t)bytes;
		PUSH(demands->grown, operand);
	}
}

static void note_uses(Demands *demands, const Instruction *instruction)
{
	const Module *module = demands->module;
	Opcode op = instruction->op;
	unsigned width = is_variable(instruction->to) ? demands->widths[instruction->to] : 1;
	unsigned of_a = WIDEST_NUMBER, of_b = WIDEST_NUMBER;
	int shift = shift_of_division(module, instruction);

	if (is_arithmetic(op))
		width = bytes_to_compute(module, instruction, width);
	if (has_trait(op, TRAIT_MODULAR))
		of_a = of_b = width;
	else if (op == OP_SHIFT_LEFT)
		of_a = width;
	else if (shift >= 0)
		of_a = op == OP_DIVIDE ? width + (unsigned)(shift + 7) / 8 : width;
	demand(demands, instruction->a, range_of_a(module, instruction), of_a);
	demand(demands, instruction->b, range_of_b(module, instruction), of_b);
}

uint8_t *find_widths(const Module *module)
{
	DefUse def_use = find_def_use(module);
	Demands demands = {module, .widths = allocate(module->variables.count, 1)};

	for (Operand operand = FIRST_VARIABLE; operand < module->variables.count; operand++) {
		const Variable *variable = variable_of(module, operand);

		if (mentions_of(&def_use, operand).count)
			demands.widths[operand] = variable->observed ? variable->type.bytes : 1;
	}
	for (size_t at = 0; at < module->code.count; at++)
		note_uses(&demands, &module->code.items[at]);
	while (demands.grown.count) {
		Mentions writes = writes_of(&def_use, POP(demands.grown));

		for (size_t i = 0; i < writes.count; i++)
			note_uses(&demands, &module->code.items[writes.at[i]]);
	}
	release(demands.grown.items);
	release_def_use(&def_use);
	return demands.widths;
}
