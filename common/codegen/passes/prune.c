/*
 * Input, output and loops that may not end are needed. So are the blocks around a needed
 * instruction, and every instruction that writes a variable which a needed one reads. That finds
 * variables that only feed themselves; liveness then finds values that are overwritten unread.
 */
#include "common/codegen/passes/passes.h"

enum { MOST_ROUNDS = 4, NO_BLOCK = -1 };

typedef struct {
	Program *program;
	Mentions mentions;
	int32_t *around;      /* by instruction: the block that it is in */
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
	const Mentions *mentions = &pruner->mentions;

	if (!is_variable(variable) || pruner->is_read[variable])
		return;
	pruner->is_read[variable] = true;
	for (uint32_t i = mentions->starts[variable]; i < mentions->starts[variable + 1]; i++)
		if (pruner->program->code.items[mentions->places[i]].to == variable)
			need(pruner, mentions->places[i]);
}

static void find_roots(Pruner *pruner)
{
	const Program *program = pruner->program;
	int32_t block = NO_BLOCK;

	for (uint32_t at = 0; at < program->code.count; at++) {
		const Instruction *instruction = &program->code.items[at];

		pruner->around[at] = block;
		if (opens_block(instruction->op))
			block = (int32_t)instruction->block;
		else if (closes_block(instruction->op))
			block = pruner->around[block_at(program, at).open];
		if (is_input_or_output(instruction->op))
			need(pruner, at);
		else if (instruction->op == OP_LOOP && !instruction->finite)
			need_block(pruner, block_at(program, at));
	}
}

static void remove_unneeded(Program *program)
{
	size_t count = program->code.count;
	Pruner pruner = {program,
	                 find_mentions(program),
	                 allocate(count + 1, sizeof(int32_t)),
	                 allocate(count + 1, sizeof(bool)),
	                 allocate(program->shapes.count + 1, sizeof(bool)),
	                 {0}};

	find_roots(&pruner);
	while (pruner.work.count) {
		uint32_t at = POP(pruner.work);

		need_variable(&pruner, program->code.items[at].a);
		need_variable(&pruner, program->code.items[at].b);
		if (pruner.around[at] != NO_BLOCK)
			need_block(&pruner, program->blocks.items[pruner.around[at]]);
	}
	for (size_t at = 0; at < count; at++)
		if (!pruner.needed[at])
			program->code.items[at].op = OP_NOTHING;
	link_blocks(program);
	release_mentions(&pruner.mentions);
	release(pruner.around);
	release(pruner.needed);
	release(pruner.is_read);
	release(pruner.work.items);
}

/* False if there were none. */
static bool remove_unused(Program *program)
{
	Liveness liveness = find_liveness(program);
	size_t before = program->code.count;

	release_liveness(&liveness);
	for (size_t at = 0; at < before; at++) {
		Instruction *instruction = &program->code.items[at];

		if (instruction->unused && instruction->op <= OP_STORE)
			instruction->op = OP_NOTHING;
	}
	link_blocks(program);
	return program->code.count < before;
}

void prune(Program *program)
{
	remove_unneeded(program);
	for (int round = 0; round < MOST_ROUNDS && remove_unused(program); round++)
		remove_unneeded(program);
}
