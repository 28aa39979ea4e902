/*
 * Partial evaluation: runs the program up to its first need for input, and replaces that prefix by
 * code that prints the same bytes and additions that leave the same tape.
 * "++[>++[>++<-]<-]>>,." becomes ">>++++++++,.". The text is printed only once, so its search
 * counts size alone. The result may look longer, until dead stores go and constants are built.
 *
 * Precondition: the tape starts as zeros. New code visits only cells that the prefix visited, or
 * that are not left of the start.
 */
#include "cmd/bf-opt/analysis/prefix_run.h"
#include "cmd/bf-opt/passes/passes.h"
#include "common/text/text.h"

enum { TEXT_CELLS = 6, THOROUGH_BYTES = 100, CAREFUL_BYTES = 400 };

/* A few lines that are all of a program gain some per cent from a search of under a second. */
static Effort effort_for(size_t bytes, bool ends_program)
{
	if (bytes > CAREFUL_BYTES)
		return EFFORT_QUICK;
	return ends_program && bytes >= THOROUGH_BYTES ? EFFORT_THOROUGH : EFFORT_CAREFUL;
}

/* Prints from the first cells, and subtracts what that leaves in them from the tape to be built. */
static void write_text(PrefixRun *run, bool ends_program, CellProgram *to)
{
	TextGoal goal = {
	    run->printed.items,  run->printed.count,
	    to->cell_bits,       .effort = effort_for(run->printed.count, ends_program),
	    .width = TEXT_CELLS, .ends_anywhere = true,
	    .balanced = true};
	Buffer code = {0};

	for (size_t i = 0; i < TEXT_CELLS; i++)
		goal.cells[i] = (TextCell){known_content(0), LEAVE_ANYTHING};
	if (ends_program) {
		text_emit_program(&goal, &code);
	} else {
		TextResult left = text_emit(&goal, &code);

		for (size_t i = 0; i < TEXT_CELLS; i++)
			run->tape[PREFIX_START + i] -= left.cells[i].value;
	}
	program_parse(to, &code, 0);
	release(code.items);
}

static void write_tape_and_rest(const PrefixRun *run, const CellProgram *from, CellProgram *to)
{
	for (int32_t place = 0; place < PREFIX_CELLS; place++)
		if (run->tape[place])
			program_add(to, place - PREFIX_START, run->tape[place]);
	for (size_t at = run->end; at < from->ops.count; at++) {
		CellOp op = from->ops.items[at];

		op.cell += (int32_t)(run->origin - PREFIX_START);
		program_append(to, op);
	}
}

static bool is_only_additions(const CellProgram *program, size_t end)
{
	for (size_t at = 0; at < end; at++)
		if (program->ops.items[at].kind != OP_ADD)
			return false;
	return true;
}

bool evaluate_prefix(const CellProgram *from, CellProgram *to)
{
	PrefixRun run = run_prefix(from);
	bool ends_program = run.end == from->ops.count;
	bool may_pay =
	    !is_only_additions(from, run.end) && run.printed.count < range_size(from, 0, run.end);

	if (may_pay && run.printed.count)
		write_text(&run, ends_program, to);
	if (may_pay && !ends_program)
		write_tape_and_rest(&run, from, to);
	release(run.tape);
	release(run.printed.items);
	return may_pay;
}
