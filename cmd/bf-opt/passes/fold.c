/*
 * Simplifies loops by what the notes say of their cells. A loop goes if its cell is zero, and loses
 * its brackets if it turns exactly once. A transfer loop with a known count becomes additions, and
 * code after a loop that never ends goes.
 *
 * Precondition: the tape starts as zeros. Every cell keeps its value at every point that remains.
 */
#include "cmd/bf-opt/analysis/notes.h"
#include "cmd/bf-opt/passes/passes.h"

typedef struct {
	const Program *from;
	Program *to;
	const Note *notes;
	bool unfolds_all;
	int32_t shift; /* makes up for the moves inside the loops that were dropped */
} Folder;

static int64_t sum_after(const Folder *folder, size_t open, int64_t turns)
{
	const Op *ops = folder->from->ops.items;
	int64_t sum = 0;

	for (size_t at = open + 1; at < ops[open].partner; at++)
		if (ops[at].cell != ops[open].cell)
			sum += llabs(wrapped(folder->from, turns * ops[at].amount));
	return sum;
}

static void add_targets(Folder *folder, size_t open, int64_t turns)
{
	const Op *ops = folder->from->ops.items;

	for (size_t at = open + 1; at < ops[open].partner; at++)
		if (ops[at].cell != ops[open].cell)
			program_add(folder->to, ops[at].cell + folder->shift,
			            wrapped(folder->from, turns * ops[at].amount));
}

/* What is added to `cell` by the operation at `at`, if there is one. */
static int64_t addition_at(const Program *program, size_t at, int32_t cell)
{
	if (at >= program->ops.count)
		return 0;
	Op op = program->ops.items[at];
	return op.kind == OP_ADD && op.cell == cell ? op.amount : 0;
}

/* Empties a cell that holds `value` by whichever is shorter, given the additions on each side. */
static void empty_known(Folder *folder, size_t open, int32_t value)
{
	const Op *ops = folder->from->ops.items;
	Program *to = folder->to;
	int32_t cell = ops[open].cell + folder->shift;
	int64_t before = addition_at(to, to->ops.count - 1, cell);
	int64_t after = addition_at(folder->from, ops[open].partner + 1, ops[open].cell);

	if (llabs(wrapped(to, before - value + after)) <= 3 + llabs(after)) {
		program_add(to, cell, -(int64_t)value);
		return;
	}
	program_add(to, cell, -before);
	program_append(to, (Op){.cell = cell, .kind = OP_OPEN});
	program_add(to, cell, wrapped(to, value - before) > 0 ? -1 : 1);
	program_append(to, (Op){.cell = cell, .kind = OP_CLOSE});
}

static bool unfold_transfer(Folder *folder, size_t open)
{
	const Program *from = folder->from;
	int32_t value = fact_value(folder->notes[open].fact);
	int64_t turns = transfer_turns(from, open, value);
	int64_t before = addition_at(from, open - 1, from->ops.items[open].cell);
	int64_t saved = (int64_t)range_size(from, open, from->ops.items[open].partner + 1);

	if (before == value)
		saved += llabs(value);
	else
		saved -= llabs(value) < 3 ? llabs(value) : 3;
	if (!folder->unfolds_all && sum_after(folder, open, turns) > saved && !is_clear(from, open))
		return false;
	empty_known(folder, open, value);
	add_targets(folder, open, turns);
	return true;
}

/* Makes a loop such as "[--->+++<]" count by one, if that is shorter. */
static bool shorten_step(Folder *folder, size_t open)
{
	const Program *from = folder->from;
	int32_t cell = from->ops.items[open].cell + folder->shift;
	int64_t step = wrapped(from, transfer_step(from, open));
	int64_t scale = odd_inverse((uint32_t)llabs(step));

	if (1 + sum_after(folder, open, scale) >= llabs(step) + sum_after(folder, open, 1))
		return false;
	program_append(folder->to, (Op){.cell = cell, .kind = OP_OPEN});
	program_add(folder->to, cell, step < 0 ? -1 : 1);
	add_targets(folder, open, scale);
	program_append(folder->to, (Op){.cell = cell, .kind = OP_CLOSE});
	return true;
}

/* Whether the brackets do nothing: the loop turns exactly once, or holds only another like it. */
static bool is_bare(const Folder *folder, size_t open)
{
	const Op *ops = folder->from->ops.items;
	size_t close = ops[open].partner;

	if (!may_be_zero(folder->notes[open].fact) && folder->notes[close].fact == FACT_ZERO)
		return true;
	return ops[open + 1].kind == OP_OPEN && ops[open + 1].partner == close - 1 &&
	       ops[open + 1].cell == ops[open].cell && ops[close - 1].cell == ops[close].cell &&
	       folder->notes[close - 1].fact != FACT_ZERO &&
	       !is_exact(folder->notes[open + 1].fact);
}

/* The last operation before the end of the loop around `at`, or of the program. */
static size_t end_of_block(const Program *program, size_t at)
{
	const Op *ops = program->ops.items;

	while (at + 1 < program->ops.count && ops[at + 1].kind != OP_CLOSE)
		at = ops[at + 1].kind == OP_OPEN ? ops[at + 1].partner : at + 1;
	return at;
}

static void keep(Folder *folder, Op op)
{
	op.cell += folder->shift;
	program_append(folder->to, op);
}

/* These two return the last operation that they have dealt with. */
static size_t fold_open(Folder *folder, size_t at)
{
	Op open = folder->from->ops.items[at];
	Fact fact = folder->notes[at].fact;

	if (fact == FACT_ZERO) {
		folder->shift += open.cell - folder->from->ops.items[open.partner].cell;
		return open.partner;
	}
	if (open.transfer &&
	    ((is_exact(fact) && unfold_transfer(folder, at)) || shorten_step(folder, at)))
		return open.partner;
	open.once = folder->notes[open.partner].fact == FACT_ZERO;
	if (!is_bare(folder, at))
		keep(folder, open);
	return at;
}

static size_t fold_close(Folder *folder, size_t at)
{
	Op close = folder->from->ops.items[at];

	if (!is_bare(folder, close.partner))
		keep(folder, close);
	if (may_be_zero(folder->notes[at].fact) || may_be_zero(folder->notes[close.partner].fact))
		return at;
	return end_of_block(folder->from, at);
}

static bool fold(const Program *from, Program *to, bool unfolds_all)
{
	Note *notes = take_notes(from, NOTE_FACTS);
	Folder folder = {from, to, notes, unfolds_all, 0};

	for (size_t at = 0; at < from->ops.count; at++) {
		if (from->ops.items[at].kind == OP_OPEN)
			at = fold_open(&folder, at);
		else if (from->ops.items[at].kind == OP_CLOSE)
			at = fold_close(&folder, at);
		else
			keep(&folder, from->ops.items[at]);
	}
	release(notes);
	return true;
}

bool fold_known_values(const Program *from, Program *to)
{
	return fold(from, to, false);
}

bool fold_all_known_loops(const Program *from, Program *to)
{
	return fold(from, to, true);
}
