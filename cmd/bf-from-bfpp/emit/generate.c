/*
 * Removes unreachable loops, and passes all other operations to the writer:
 *
 *     [-] [>+<-] +   becomes   [-] +
 *
 * What is known at a '[' depends on the whole loop, so operations are buffered from an outermost
 * '[' to its ']' and solved together. A loop too long to buffer is passed on with all cells
 * unknown, and the loops inside it are then treated as outermost.
 */
#include "cmd/bf-from-bfpp/emit/generate.h"

#include "cmd/bf-from-bfpp/expand/debug.h"

enum { MAX_HELD = 1 << 20 };

static void record_drop(BfppGenerator *generator, LoopUse *use)
{
	if (use->dropped)
		return;
	use->dropped = true;
	use->never_changed =
	    !last_written(&generator->values, generator->values.cursor, &use->zero_since);
	PUSH(generator->dropped, use);
}

static void show_debug(BfppGenerator *generator, const DebugSnapshot *snapshot)
{
	Diag *diag = generator->writer.output->diag;

	if (snapshot && generator->snapshots_shown++ < MAX_MESSAGES)
		show_snapshot(diag, snapshot, &generator->values);
	else
		diag->hidden++;
}

static void pass_statements(BfppGenerator *generator, size_t count)
{
	for (; generator->statements_passed < count; generator->statements_passed++)
		if (!generator->values.skipped_depth)
			write_statement(&generator->writer,
			                generator->statements.items[generator->statements_passed],
			                generator->values.cursor);
}

static void pass_on(BfppGenerator *generator, const BfppOp *op)
{
	CellValues *values = &generator->values;
	LoopUse *use = op->kind == OP_OPEN ? op->use : NULL;

	/*
	 * The moves that are held back go first, so that the statement and its '#' are one point.
	 */
	if (op->kind == OP_DEBUG && !is_unreachable(values, op))
		write_up_to(&generator->writer, values->cursor);
	pass_statements(generator, op->statements_before);
	if (!is_unreachable(values, op)) {
		if (use)
			use->written = true;
		if (op->kind == OP_DEBUG)
			show_debug(generator, op->snapshot);
		write_op(&generator->writer, op, values);
	} else if (use && !values->skipped_depth) {
		record_drop(generator, use);
	}
	values_apply(values, op);
}

void generate(BfppGenerator *generator, const BfppOp *op)
{
	if (!generator->depth && (op->kind != OP_OPEN || is_unreachable(&generator->values, op))) {
		pass_on(generator, op);
		return;
	}
	PUSH(generator->nest, *op);
	generator->depth += op->kind == OP_OPEN;
	generator->depth -= op->kind == OP_CLOSE;
	if (!generator->depth)
		values_solve_nest(&generator->values, generator->nest.items, generator->nest.count);
	else if (generator->nest.count < MAX_HELD)
		return;
	for (size_t i = 0; i < generator->nest.count; i++)
		pass_on(generator, &generator->nest.items[i]);
	generator->nest.count = generator->depth = 0;
}

void generate_end(BfppGenerator *generator)
{
	Diag *diag = generator->writer.output->diag;
	Origins *origins = &generator->writer.output->origins;

	write_up_to(&generator->writer, generator->values.cursor);
	pass_statements(generator, generator->statements.count);
	/* A program too large to be marked to its end is better without the marks that it has. */
	if (origins->notes.count && LAST(origins->notes).point.kind != NOTE_END)
		origins->notes.count = origins->variables.count = 0;
	for (size_t i = 0; i < generator->dropped.count; i++) {
		const LoopUse *use = generator->dropped.items[i];

		if (use->written)
			continue;
		diag_warning(diag, use->span, "this loop never runs: its cell is always zero here");
		if (use->never_changed)
			diag_hint(diag, "nothing has changed the cell since the start");
		else
			diag_note(diag, (Span){use->zero_since, 1}, "the cell is zero after this");
	}
}
