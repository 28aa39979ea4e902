/*
 * Loop-invariant code motion:
 *
 *	while ... { t = y + 9;  u = t % 10;  use u }
 *	t = y + 9;  u = t % 10;  while ... { use u }
 *
 * A value that is kept must be copied at each use, which costs as much as a sum. So only costly
 * arithmetic moves, with the cheap arithmetic that feeds it, and only if each iteration would do
 * it.
 */
#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/ir/emit.h"
#include "cmd/bf-gen/passes/passes.h"

typedef enum { STAYS, INVARIANT, MOVES } Motion;

static bool is_costly(const Instruction *instruction)
{
	Opcode op = instruction->op;

	return has_trait(op, TRAIT_DIVISION | TRAIT_BITWISE | TRAIT_SHIFT) ||
	       (op == OP_MULTIPLY && is_variable(instruction->b));
}

/* The place where the loop sets an operand, if that is invariant; otherwise 0. */
static size_t invariant_source(const DefUse *def_use, const Motion *motions, Operand operand,
                               size_t user)
{
	const Instruction *code = def_use->module->code.items;
	Mentions writes = writes_of(def_use, operand);

	return writes.count == 1 && writes.at[0] < user && motions[writes.at[0]] != STAYS &&
	               code[writes.at[0]].stretch == code[user].stretch
	           ? writes.at[0]
	           : 0;
}

static bool is_invariant(const DefUse *def_use, const Motion *motions, size_t at)
{
	const Module *module = def_use->module;
	const Instruction *instruction = &module->code.items[at];
	const Variable *result = variable_of(module, instruction->to);
	Operand operands[] = {instruction->a, instruction->b};

	if (!is_arithmetic(instruction->op) ||
	    block_kind(module, instruction->stretch) != OP_LOOP || result->named ||
	    is_exposed(result) || writes_of(def_use, instruction->to).count != 1 ||
	    mentions_of(def_use, instruction->to).at[0] != at)
		return false;
	Block loop = block_at(module, instruction->stretch);
	if (mentions_within(mentions_of(def_use, instruction->to), loop.close, module->code.count)
	        .count)
		return false;
	for (size_t i = 0; i < COUNT_OF(operands); i++)
		if (!stays_unchanged(def_use, operands[i], loop.open, loop.close) &&
		    !invariant_source(def_use, motions, operands[i], at))
			return false;
	return true;
}

/* Its result's range may rest on the loop's test, so it must be worked out afresh. */
static void move_out(Emitter *emitter, Instruction *instruction)
{
	Module *module = emitter->module;
	Variable *result = variable_of(module, instruction->to);

	result->range = type_range(result->type);
	emit_before(emitter, block_at(module, instruction->stretch).open);
	emitter->place = instruction->place;
	emit(emitter, instruction->op, instruction->to, instruction->a, instruction->b);
	instruction->op = OP_NOTHING;
}

void hoist_invariants(Module *module)
{
	DefUse def_use = find_def_use(module);
	Emitter emitter = {.module = module};
	Instruction *code = module->code.items;
	Motion *motions = allocate(module->code.count, sizeof *motions);

	for (size_t at = 0; at < module->code.count; at++)
		if (is_invariant(&def_use, motions, at))
			motions[at] = is_costly(&code[at]) ? MOVES : INVARIANT;
	for (size_t at = module->code.count; at--;) {
		Operand operands[] = {code[at].a, code[at].b};

		for (size_t i = 0; motions[at] == MOVES && i < COUNT_OF(operands); i++) {
			size_t source = invariant_source(&def_use, motions, operands[i], at);

			if (source)
				motions[source] = MOVES;
		}
	}
	for (size_t at = 0; at < module->code.count; at++)
		if (motions[at] == MOVES)
			move_out(&emitter, &code[at]);
	release(motions);
	release_def_use(&def_use);
	insert_emitted(&emitter);
}
