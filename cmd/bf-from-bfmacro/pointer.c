/*
 * Tracks the pointer at compile time, so that 'to' can become moves:
 *
 *     to(3) + to(1) [ to(2) + to(1) - ]   becomes   >>>+<<[>+<-]
 *
 * That is right only if the pointer is at the same cell every time control reaches the 'to'. An
 * unbalanced loop breaks this for the code after it, and for its own body: in "[ to(1) > ]" the
 * second iteration starts one cell further on. That shows only at the ']', so each open loop
 * remembers the first 'to' in it that no 'at' came before, to report it then.
 */
#include "cmd/bf-from-bfmacro/pointer.h"

static void report_lost(const BfmacroProgram *program, uint64_t step, uint64_t loop_step,
                        bool inside)
{
	ExpansionPoint use = locate(program, step), loop = locate(program, loop_step);
	Diag *diag = program->diag;

	diag_error(diag, use.span,
	           "'%.*s' cannot find its cell: the pointer is lost %s an unbalanced loop",
	           (int)use.span.length, text_at(program, use.span), inside ? "inside" : "after");
	diag_calls(diag, use.call);
	diag_note(diag, loop.span, "this loop does not end on the cell where it starts");
	diag_calls(diag, loop.call);
	diag_hint(diag, "say where the pointer is with at(CELL) %s",
	          inside ? "at the start of the loop's body" : "after the loop");
	diag_stop_on_error(diag);
}

int64_t pointer_distance(PointerTracker *pointer, int64_t cell, uint64_t step)
{
	if (pointer->lost)
		report_lost(pointer->program, step, pointer->lost_in, false);
	while (pointer->settled < pointer->loops.count)
		pointer->loops.items[pointer->settled++].relied_on = step;
	return cell - pointer->position;
}

void pointer_anchor(PointerTracker *pointer, int64_t cell)
{
	pointer->position = cell;
	pointer->lost = false;
	pointer->settled = pointer->loops.count;
}

void pointer_open_loop(PointerTracker *pointer, uint64_t step)
{
	PUSH(pointer->loops, (UnclosedLoop){pointer->position, pointer->moved, step, 0});
}

/* An 'at' can bring a loop back to its first position, or rename the cells of one that is there. */
static bool is_balanced(const PointerTracker *pointer, const UnclosedLoop *loop)
{
	if (pointer->lost_at > loop->opened)
		return !pointer->lost && pointer->position == loop->position;
	return pointer->position == loop->position || pointer->moved == loop->moved;
}

void pointer_close_loop(PointerTracker *pointer, uint64_t step)
{
	if (!pointer->loops.count) {
		ExpansionPoint site = locate(pointer->program, step);

		diag_fatal(pointer->program->diag, site.span, site.call,
		           "'%.*s' closes a loop, but none is open", (int)site.span.length,
		           text_at(pointer->program, site.span));
	}
	UnclosedLoop loop = POP(pointer->loops);
	if (pointer->settled > pointer->loops.count)
		pointer->settled = pointer->loops.count;
	if (is_balanced(pointer, &loop))
		return;
	/* An inner loop that lost the pointer is the one to blame. */
	if (!pointer->lost || pointer->lost_at <= loop.opened)
		pointer->lost_in = loop.opened;
	pointer->lost = true;
	pointer->lost_at = step;
	/* The 'to' comes after such an inner loop on every pass but the first. */
	if (loop.relied_on)
		report_lost(pointer->program, loop.relied_on, pointer->lost_in,
		            pointer->lost_in == loop.opened);
}

void pointer_finish(const PointerTracker *pointer)
{
	if (!pointer->loops.count)
		return;
	ExpansionPoint site = locate(pointer->program, LAST(pointer->loops).opened);
	diag_fatal(pointer->program->diag, site.span, site.call,
	           "'%.*s' opens a loop that is never closed", (int)site.span.length,
	           text_at(pointer->program, site.span));
}
