/*
 * Folding through branches and loops. A loop starts by forgetting all that it writes, each way out
 * of a test learns its outcome, and two branches end by keeping what holds in both. That costs time
 * for each level around an instruction, so past DEEPEST_FACTS levels the facts are frozen, which
 * keeps the pass linear.
 */
#include "cmd/bf-gen/propagate/propagator.h"

enum { DEEPEST_FACTS = 48 };

static void forget_writes(Propagator *pass, Block block)
{
	const Module *module = pass->module;

	if (pass->facts.frozen)
		return;
	for (size_t at = block.open; at < block.close; at++)
		if (is_variable(module->code.items[at].to))
			forget(&pass->facts, module->code.items[at].to);
	if (block.has_calls || module->kept.variables)
		forget_exposed(&pass->facts);
}

static FoldedBlock *enter_block(Propagator *pass, Block block)
{
	bool freezes = pass->blocks.count == DEEPEST_FACTS;

	if (freezes) {
		forget_writes(pass, block);
		pass->facts.frozen = true;
	}
	PUSH(pass->blocks, (FoldedBlock){.froze = freezes, .opened_at = pass->emitter.code.count});
	return &LAST(pass->blocks);
}

static void leave_block(Propagator *pass)
{
	if (POP(pass->blocks).froze)
		pass->facts.frozen = false;
}

/*
 * Gives the comparison that a bracket stands for, or an OP_COPY of its outcome if that is known.
 * The bracket itself takes over that comparison if it can.
 */
static Instruction fold_test(Propagator *pass, Instruction *bracket)
{
	if (!is_variable(bracket->a)) {
		Operand constant = bracket->a;

		bracket->a = bracket->b;
		bracket->b = constant;
	}
	Instruction test = {bracket->op == OP_IF_EQUAL ? OP_EQUAL : OP_UNEQUAL, 0, bracket->a,
	                    bracket->b, .place = bracket->place};

	simplify(pass, &test);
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

static void assume_test(Propagator *pass, const FoldedBlock *block, bool outcome)
{
	Instruction test = block->test;

	if (test.op != OP_COPY)
		assume(&pass->facts, outcome ? test.op : opposite_of(test.op), test.a, test.b);
}

static size_t fold_if(Propagator *pass, Instruction bracket, Block block)
{
	Instruction test = fold_test(pass, &bracket);

	if (test.op != OP_COPY)
		write_out(pass, bracket);
	FoldedBlock *folded = enter_block(pass, block);
	folded->test = test;
	folded->kept = test.op != OP_COPY;
	folded->trail_mark = pass->facts.trail.count;
	folded->saved_mark = pass->facts.saved.count;
	assume_test(pass, folded, true);
	return folded->kept || test.a ? block.open : block.middle;
}

static size_t fold_else(Propagator *pass, Instruction bracket, Block block)
{
	FoldedBlock *folded = &LAST(pass->blocks);

	if (!folded->kept)
		return block.close - 1;
	write_out(pass, bracket);
	save_branch(&pass->facts, folded->trail_mark);
	assume_test(pass, folded, false);
	return block.middle;
}

static size_t fold_end_if(Propagator *pass, Instruction bracket, Block block)
{
	FoldedBlock *folded = &LAST(pass->blocks);

	if (folded->kept) {
		write_out(pass, bracket);
		merge_branches(&pass->facts, folded->trail_mark, folded->saved_mark);
	}
	leave_block(pass);
	return block.close;
}

static size_t fold_loop(Propagator *pass, Instruction bracket, Block block)
{
	const Instruction *test = &pass->module->code.items[block.middle];
	Range start = known_range(&pass->facts, test->a);

	if (block.middle == block.open + 1 && test->b == 0 && range_within(start, between(0, 0)))
		return block.close;
	if (bracket.counted && is_exact(start) && unroll_constant_loop(pass, block))
		return block.close;
	if (bracket.counted && range_within(start, between(1, 1))) {
		enter_block(pass, block);
		return block.middle;
	}
	enter_block(pass, block)->kept = true;
	forget_writes(pass, block);
	write_out(pass, bracket);
	return block.open;
}

static size_t fold_while(Propagator *pass, Instruction bracket, Block block)
{
	FoldedBlock *folded = &LAST(pass->blocks);

	folded->test = fold_test(pass, &bracket);
	folded->trail_mark = pass->facts.trail.count;
	if (folded->test.op == OP_COPY && !folded->test.a) {
		pass->emitter.code.items[folded->opened_at].op = OP_NOTHING;
		folded->kept = false;
		return block.close - 1;
	}
	if (folded->test.op == OP_COPY) {
		bracket.a = 1;
		bracket.b = 0;
	}
	write_out(pass, bracket);
	assume_test(pass, folded, true);
	return block.middle;
}

/* Nothing comes after an endless loop at the top of the main program. */
static size_t fold_end_loop(Propagator *pass, Instruction bracket, Block block)
{
	FoldedBlock folded = LAST(pass->blocks);

	if (folded.kept) {
		write_out(pass, bracket);
		undo_facts(&pass->facts, folded.trail_mark);
		assume_test(pass, &folded, false);
	}
	leave_block(pass);
	if (folded.kept && folded.test.op == OP_COPY && !bracket.stretch)
		return block_at(pass->module, 0).close - 1;
	return block.close;
}

size_t fold_bracket(Propagator *pass, Instruction bracket, size_t at)
{
	Block block = block_at(pass->module, at);
	Opcode kind = block_kind(pass->module, at);

	if (kind == OP_FUNCTION) {
		forget_exposed(&pass->facts);
		write_out(pass, bracket);
		return at;
	}
	if (at == block.open)
		return (kind == OP_LOOP ? fold_loop : fold_if)(pass, bracket, block);
	if (at == block.middle)
		return (kind == OP_LOOP ? fold_while : fold_else)(pass, bracket, block);
	return (kind == OP_LOOP ? fold_end_loop : fold_end_if)(pass, bracket, block);
}
