/* An instruction that is done in bits, with its operands and result converted where need be. */
#include "cmd/bf-gen/bits/costs.h"
#include "cmd/bf-gen/wide/splitter.h"
#include "cmd/bf-gen/wide/widths.h"

static Bits bits_of(ByteSplitter *splitter, const Instruction *user, bool second)
{
	Module *module = splitter->module;
	Operand operand = second ? user->b : user->a;
	Range range = second ? range_of_b(module, user) : range_of_a(module, user);

	if (!is_variable(operand))
		return (Bits){operand, 8 * bytes_for(range), range};
	if (variable_of(splitter->module, operand)->in_bits)
		return vector_for(splitter, operand, range);
	Number number = number_of(splitter, user, second);

	number.count = MIN(number.count, bytes_needed(module, user, second, splitter->widths));
	return bytes_to_bits(&splitter->emitter, number);
}

static void store_bits(ByteSplitter *splitter, const Instruction *instruction, Bits result)
{
	Operand to = instruction->to;

	result.range = exact_result(splitter->module, instruction);
	if (variable_of(splitter->module, to)->in_bits)
		assign_bits(&splitter->emitter, splitter->first_bytes[to], result);
	else
		assign(splitter, to,
		       bits_to_bytes(&splitter->emitter, result, splitter->widths[to]));
}

size_t split_in_bits(ByteSplitter *splitter, const Instruction *instruction)
{
	Emitter *emitter = &splitter->emitter;
	Opcode op = instruction->op;
	bool shifts = has_trait(op, TRAIT_SHIFT);
	Bits a = bits_of(splitter, instruction, false),
	     b = shifts ? a : bits_of(splitter, instruction, true);

	if (is_bracket(op)) {
		pass_on(splitter, instruction, 0, bits_compare(emitter, OP_UNEQUAL, a, b), 0);
		return 1;
	}
	unsigned rows =
	    8 * bytes_to_compute(splitter->module, instruction, splitter->widths[instruction->to]);

	if (is_comparison(op)) {
		assign(splitter, instruction->to,
		       (Number){{bits_compare(emitter, op, a, b)}, 1, between(0, 1)});
	} else if (is_division(op) && shift_of_division(splitter->module, instruction) < 0) {
		BitsDivision division = bits_division(emitter, a, b);

		for (int i = 0; i <= instruction->has_twin; i++)
			store_bits(splitter, &instruction[i],
			           instruction[i].op == OP_DIVIDE ? division.quotient
			                                          : division.remainder);
		return 1U + instruction->has_twin;
	} else if (shifts) {
		store_bits(splitter, instruction,
		           bits_shift(emitter, op, a,
		                      second_operand(splitter, instruction).bytes[0], rows));
	} else {
		store_bits(splitter, instruction,
		           op == OP_COPY ? a : bits_operation(emitter, op, a, b, rows));
	}
	return 1;
}
