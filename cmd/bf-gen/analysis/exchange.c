/*
 * What a command is worth in steps. Code should grow by 1% only if that saves 1% of all the
 * steps, so the rate follows from estimates of the whole program's size and steps. Then code that
 * runs often, but far less often than the rest, still gets its short form.
 */
#include "cmd/bf-gen/arrays/digits.h"
#include "cmd/bf-gen/bits/costs.h"
#include "cmd/bf-gen/passes/cost.h"
#include "cmd/bf-gen/passes/passes.h"
#include "cmd/bf-gen/wide/widths.h"

enum { LEAST_STEPS_PER_COMMAND = 4000 };
#define MOST_STEPS_PER_COMMAND (UINT64_C(1) << 36)

/* In its quickest form. */
static uint64_t steps_of(const Module *module, const Instruction *instruction,
                         const uint8_t *widths)
{
	bool loads = instruction->op == OP_LOAD;

	if (can_use_bits(module, instruction, widths))
		return MIN(cost_in_bytes(module, instruction, widths).steps,
		           cost_in_bits(module, instruction, widths).steps);
	if (!loads && instruction->op != OP_STORE)
		return 0;
	Operand array = loads ? instruction->a : instruction->to;
	Range item = loads ? range_of_a(module, instruction) : range_of_b(module, instruction);
	Range index = loads ? range_of_b(module, instruction) : range_of_a(module, instruction);

	return best_transfer(module, OP_FETCH, array, item, UINT32_MAX).cost.steps +
	       best_transfer(module, OP_ADVANCE, array,
	                     range_meet(index, between(0, variable_of(module, array)->length)),
	                     UINT32_MAX)
	           .cost.steps;
}

void set_exchange_rate(Module *module)
{
	Frequency *frequencies = estimate_frequencies(module);
	uint8_t *widths = find_widths(module);
	Cost whole = {1, 0};

	for (size_t at = 0; at < module->code.count; at++) {
		const Instruction *instruction = &module->code.items[at];

		whole.size += estimate_size(module, instruction);
		whole.steps += MIN(steps_of(module, instruction, widths), MOST_STEPS_COUNTED) *
		               frequencies[at] / ONCE;
		whole.steps = MIN(whole.steps, UINT64_C(1) << 56);
	}
	if (module->goal == GOAL_SIZE)
		module->steps_per_command = MOST_STEPS_PER_COMMAND;
	else if (module->goal != GOAL_SPEED)
		module->steps_per_command = MIN(
		    MAX(LEAST_STEPS_PER_COMMAND, whole.steps / whole.size), MOST_STEPS_PER_COMMAND);
	release(frequencies);
	release(widths);
}
