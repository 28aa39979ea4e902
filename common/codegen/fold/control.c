/*
 * Folding through branches and loops. A loop starts by forgetting all that it writes, each way out
 * of a test learns its outcome, and two branches end by keeping what holds in both. That costs time
 * for each level around an instruction, so past DEEPEST_FACTS levels the facts are frozen, which
 * keeps the pass linear.
 */
#include "common/codegen/fold/folder.h"

enum { DEEPEST_FACTS = 48 };

static void forget_writes(Folder *folder, Block block)
{
	const Module *module = folder->module;

	if (folder->facts.frozen)
		return;
	for (size_t at = block.open; at < block.close; at++)
		if (is_variable(module->code.items[at].to))
			forget(&folder->facts, module->code.items[at].to);
	if (block.has_calls || module->options.observable)
		forget_exposed(&folder->facts);
}

static FoldedBlock *enter_block(Folder *folder, Block block)
{
	bool freezes = folder->blocks.count == DEEPEST_FACTS;

	if (freezes) {
		forget_writes(folder, block);
		folder->facts.frozen = true;
	}
	PUSH(folder->blocks,
	     (FoldedBlock){.froze = freezes, .opened_at = folder->emitter.code.count});
	return &LAST(folder->blocks);
}

static void leave_block(Folder *folder)
{
	if (POP(folder->blocks).froze)
		folder->facts.frozen = false;
}

/*
 * Gives the comparison that a bracket stands for, or an OP_COPY of its outcome if that is known.
 * The bracket itself takes over that comparison if it can.
 */
static Instruction fold_test(Folder *folder, Instruction *bracket)
{
	if (!is_variable(bracket->a)) {
		Operand constant = bracket->a;

		bracket->a = bracket->b;
		bracket->b = constant;
	}
	Instruction test = {bracket->op == OP_IF_EQUAL ? OP_EQUAL : OP_UNEQUAL, 0, bracket->a,
	                    bracket->b, .place = bracket->place};

	simplify(folder, &test);
	if (test.op == OP_COPY && is_variable(test.a))
		test.op = OP_UNEQUAL;
	if (test.op == OP_UNEQUAL || (test.op == OP_EQUAL && bracket->op != OP_WHILE)) {
		if (bracket->op != OP_WHILE)
			bracket->op = test.op == OP_EQUAL ? OP_IF_EQUAL : OP_IF;
		bracket->a = test.a;
		bracket->b = test.b;
	}
	return test;
}

static void assume_test(Folder *folder, const FoldedBlock *block, bool outcome)
{
	Instruction test = block->test;

	if (test.op != OP_COPY)
		assume(&folder->facts, outcome ? test.op : opposite_of(test.op), test.a, test.b);
}

static size_t fold_if(Folder *folder, Instruction bracket, Block block)
{
	Instruction test = fold_test(folder, &bracket);

	if (test.op != OP_COPY)
		write_out(folder, bracket);
	FoldedBlock *folded = enter_block(folder, block);
	folded->test = test;
	folded->kept = test.op != OP_COPY;
	folded->trail_mark = folder->facts.trail.count;
	folded->saved_mark = folder->facts.saved.count;
	assume_test(folder, folded, true);
	return folded->kept || test.a ? block.open : block.middle;
}

static size_t fold_else(Folder *folder, Instruction bracket, Block block)
{
	FoldedBlock *folded = &LAST(folder->blocks);

	if (!folded->kept)
		return block.close - 1;
	write_out(folder, bracket);
	save_branch(&folder->facts, folded->trail_mark);
	assume_test(folder, folded, false);
	return block.middle;
}

static size_t fold_end_if(Folder *folder, Instruction bracket, Block block)
{
	FoldedBlock *folded = &LAST(folder->blocks);

	if (folded->kept) {
		write_out(folder, bracket);
		merge_branches(&folder->facts, folded->trail_mark, folded->saved_mark);
	}
	leave_block(folder);
	return block.close;
}

static size_t fold_loop(Folder *folder, Instruction bracket, Block block)
{
	const Instruction *test = &folder->module->code.items[block.middle];
	Range start = known_range(&folder->facts, test->a);

	if (block.middle == block.open + 1 && test->b == 0 && range_within(start, between(0, 0)))
		return block.close;
	if (bracket.counted && is_exact(start) && unroll_constant_loop(folder, block))
		return block.close;
	if (bracket.counted && range_within(start, between(1, 1))) {
		enter_block(folder, block);
		return block.middle;
	}
	enter_block(folder, block)->kept = true;
	forget_writes(folder, block);
	write_out(folder, bracket);
	return block.open;
}

static size_t fold_while(Folder *folder, Instruction bracket, Block block)
{
	FoldedBlock *folded = &LAST(folder->blocks);

	folded->test = fold_test(folder, &bracket);
	folded->trail_mark = folder->facts.trail.count;
	if (folded->test.op == OP_COPY && !folded->test.a) {
		folder->emitter.code.items[folded->opened_at].op = OP_NOTHING;
		folded->kept = false;
		return block.close - 1;
	}
	if (folded->test.op == OP_COPY) {
		bracket.a = 1;
		bracket.b = 0;
	}
	write_out(folder, bracket);
	assume_test(folder, folded, true);
	return block.middle;
}

/* Nothing comes after an endless loop at the top of the main program. */
static size_t fold_end_loop(Folder *folder, Instruction bracket, Block block)
{
	FoldedBlock folded = LAST(folder->blocks);

	if (folded.kept) {
		write_out(folder, bracket);
		undo_facts(&folder->facts, folded.trail_mark);
		assume_test(folder, &folded, false);
	}
	leave_block(folder);
	if (folded.kept && folded.test.op == OP_COPY && !bracket.stretch)
		return block_at(folder->module, 0).close - 1;
	return block.close;
}

size_t fold_bracket(Folder *folder, Instruction bracket, size_t at)
{
	Block block = block_at(folder->module, at);
	Opcode kind = block_kind(folder->module, at);

	if (kind == OP_FUNCTION) {
		forget_exposed(&folder->facts);
		write_out(folder, bracket);
		return at;
	}
	if (at == block.open)
		return (kind == OP_LOOP ? fold_loop : fold_if)(folder, bracket, block);
	if (at == block.middle)
		return (kind == OP_LOOP ? fold_while : fold_else)(folder, bracket, block);
	return (kind == OP_LOOP ? fold_end_loop : fold_end_if)(folder, bracket, block);
}
