/*
 * Dead code elimination, by mark and sweep. Input, output and loops that may not end are needed. So
 * are the blocks around a needed instruction, and every instruction that writes a variable which a
 * needed one reads. That finds variables that only feed themselves; liveness then finds values that
 * are overwritten unread.
 */
#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/analysis/liveness.h"
#include "cmd/bf-gen/passes/passes.h"

enum { MOST_SWEEPS = 4 };

typedef struct {
	Module *module;
	DefUse def_use;
	bool *needed;         /* by instruction */
	bool *is_read;        /* by operand */
	ARRAY(uint32_t) work; /* needed instructions whose own needs are still to be marked */
} Pruner;

static void need(Pruner *pruner, uint32_t at)
{
	if (!pruner->needed[at])
		PUSH(pruner->work, at);
	pruner->needed[at] = true;
}

static void need_block(Pruner *pruner, Block block)
{
	need(pruner, block.open);
	need(pruner, block.middle);
	need(pruner, block.close);
}

static void need_variable(Pruner *pruner, Operand variable)
{
	if (!is_variable(variable) || pruner->is_read[variable])
		return;
	Mentions writes = writes_of(&pruner->def_use, variable);

	pruner->is_read[variable] = true;
	for (size_t i = 0; i < writes.count; i++)
		need(pruner, writes.at[i]);
}

static void find_roots(Pruner *pruner)
{
	const Module *module = pruner->module;

	for (uint32_t at = 0; at < module->code.count; at++) {
		const Instruction *instruction = &module->code.items[at];
		Opcode op = instruction->op;

		if (has_effect(op) || variable_of(module, instruction->to)->observed ||
		    variable_of(module, instruction->to)->is_table ||
		    (op == OP_NOTE && module->kept.calls))
			need(pruner, at);
		else if (op == OP_FUNCTION || (op == OP_LOOP && !instruction->counted))
			need_block(pruner, block_at(module, at));
	}
}

/* Notes and assumptions need nothing, but stay as long as what they speak of does. */
static bool tags_along(const Pruner *pruner, const Instruction *instruction)
{
	Operand a = instruction->a, b = instruction->b;

	if (instruction->op != OP_NOTE && instruction->op != OP_ASSUME)
		return false;
	return pruner->needed[instruction->stretch] && (!is_variable(a) || pruner->is_read[a]) &&
	       (!is_variable(b) || pruner->is_read[b]);
}

static void remove_unneeded(Module *module)
{
	Instruction *code = module->code.items;
	Pruner pruner = {module, find_def_use(module), allocate(module->code.count, sizeof(bool)),
	                 .is_read = allocate(module->variables.count, sizeof(bool))};

	find_roots(&pruner);
	while (pruner.work.count) {
		const Instruction *instruction = &code[POP(pruner.work)];

		need_variable(&pruner, instruction->a);
		need_variable(&pruner, instruction->b);
		need_block(&pruner, block_at(module, instruction->stretch));
	}
	for (size_t at = 0; at < module->code.count; at++)
		if (!pruner.needed[at] && !tags_along(&pruner, &code[at]))
			code[at].op = OP_NOTHING;
	link_blocks(module);
	release_def_use(&pruner.def_use);
	release(pruner.needed);
	release(pruner.is_read);
	release(pruner.work.items);
}

/* False if there were none. A cursor's moves stay, since the array must be left at rest. */
static bool remove_unused(Module *module)
{
	Liveness liveness = find_liveness(module);
	size_t before = module->code.count;

	release_liveness(&liveness);
	for (size_t at = 0; at < before; at++) {
		Instruction *instruction = &module->code.items[at];

		if (instruction->unused &&
		    (instruction->op == OP_STORE || instruction->op == OP_BITS_IN ||
		     !has_trait(instruction->op, TRAIT_UPDATES | TRAIT_EFFECT)))
			instruction->op = OP_NOTHING;
	}
	link_blocks(module);
	return module->code.count < before;
}

void prune(Module *module)
{
	remove_unneeded(module);
	for (int sweep = 0; sweep < MOST_SWEEPS && remove_unused(module); sweep++)
		remove_unneeded(module);
}
