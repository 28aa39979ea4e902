/*
 * Jump threading. A ladder's cases come after its rungs, each under a flag that the first case to
 * run clears. The cases after that one are then certain to be skipped, so it jumps past them, like
 * the `break` of a switch:
 *
 *     if p[0] { ... if p[0] { ... if p[0] { ... }
 *           if p[1] { p[1] = 0; case 2 }  goto out }
 *       if p[1] { p[1] = 0; case 1 } }
 *     out: if p[1] { p[1] = 0; case 0 }
 */
#include "cmd/bf-run/jit/threading.h"

#include "cmd/bf-run/jit/allocate.h"

/* The upper limit keeps the search linear. */
enum { FEWEST_IFS = 3, MOST_IFS = 256 };

/* Whether a block leaves the cell that it tests zero: a loop does, and an `if` that clears it. */
static bool ends_on_zero(const Op *opener, const Op *closer)
{
	if (opener->kind != OP_IF || is_temporary(opener->target))
		return opener->kind == OP_LOOP;
	for (const Op *op = closer - 1; op > opener; op--) {
		if (op_closes(op) || op->kind == OP_MOVE || op->kind == OP_SCAN)
			return false;
		if (op_writes_slot(op, opener->target))
			return op->kind == OP_SET && !op->constant;
	}
	return false;
}

/* If a block on the flag starts at `op` and an `if` ends right after it, the end of that `if`. */
static const Op *skip_case(const JitCompiler *compiler, const Op *op, Slot flag)
{
	if (op == compiler->end || (op->kind != OP_IF && op->kind != OP_LOOP) || op->target != flag)
		return NULL;
	const Op *closer = &compiler->job->ir->ops.items[op->partner];
	bool is_last =
	    closer->kind != OP_ELSE && closer + 1 < compiler->end && closer[1].kind == OP_END_IF;

	return is_last ? closer + 1 : NULL;
}

size_t finished_ifs(JitCompiler *compiler)
{
	const Op *closer = compiler->op, *opener = &compiler->job->ir->ops.items[closer->partner];
	const Op *end = closer + 1;
	size_t count = 0;

	if (end == compiler->end || end->kind != OP_END_IF || !ends_on_zero(opener, closer))
		return 0;
	if (end == compiler->next_case_end && compiler->ifs_after_next_case)
		count = compiler->ifs_after_next_case;
	else
		for (const Op *at = end; at && count < MOST_IFS; count++)
			at = skip_case(compiler, at + 1, opener->target);
	compiler->next_case_end = skip_case(compiler, end + 1, opener->target);
	compiler->ifs_after_next_case = count - 1;
	return count < FEWEST_IFS ? 0 : count;
}
