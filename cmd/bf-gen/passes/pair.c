/*
 * One division gives both a quotient and a remainder, so the later of the two moves up to the
 * earlier, where split_into_bytes and the generator see them as one:
 *
 *	r = n % 10;  ...  n = n / 10      becomes     r = n % 10;  t = n / 10;  ...  n = t
 */
#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/ir/emit.h"
#include "cmd/bf-gen/passes/passes.h"

void pair_divisions(Module *module)
{
	DefUse def_use = find_def_use(module);
	Emitter emitter = {.module = module};
	Map unpaired = {0}; /* from the operands to the last division of them */

	for (uint32_t at = 0; at < module->code.count; at++) {
		Instruction *second = &module->code.items[at];

		/* By a power of two, each of them needs only a part of the work. */
		if (!is_division(second->op) || shift_of_division(module, second) >= 0)
			continue;
		uint32_t *slot = map_slot(&unpaired, (uint64_t)second->a << 32 | second->b);
		uint32_t first_at = *slot;
		const Instruction *first = &module->code.items[first_at];
		*slot = at;
		if (!is_twin_division(first, second) ||
		    !reaches_unchanged(&def_use, first->a, first_at, at) ||
		    !reaches_unchanged(&def_use, first->b, first_at, at))
			continue;
		*slot = 0;
		Instruction early = *first;
		early.op = second->op;
		early.to = new_bounded(module, KIND_VALUE, exact_result(module, &early));
		emit_after(&emitter, first_at);
		emit_again(&emitter, early);
		RangeId range = range_id(module, early.to, exact_result(module, second));
		*second = (Instruction){OP_COPY,
		                        second->to,
		                        early.to,
		                        .range_a = range,
		                        .place = second->place,
		                        .stretch = second->stretch};
	}
	map_release(&unpaired);
	release_def_use(&def_use);
	insert_emitted(&emitter);
}
