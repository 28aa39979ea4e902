/*
 * Walks the program forwards from a zeroed tape with facts in place of values. A transfer loop is
 * taken in one step, since its effect is a multiple of its body. A read gives an unknown value,
 * which covers every rule for the end of input. A loop that never ends is treated as if it did.
 */
#include "cmd/bf-opt/analysis/notes.h"

#include "cmd/bf-opt/analysis/flow.h"

typedef struct {
	const Program *program;
	NoteDetail detail;
	Note *notes;
	Flow flow;
} Walk;

static Fact take_note(Walk *walk, size_t at)
{
	int32_t cell = walk->program->ops.items[at].cell;
	Tape *tape = &walk->flow.now;

	if (cell < tape->floor)
		tape->floor = cell;
	walk->notes[at] = (Note){tape_get(tape, cell), tape->floor,
	                         walk->detail == NOTE_ZEROS_TOO ? tape_zeros_near(tape, cell) : 0};
	return walk->notes[at].fact;
}

/* Says that nothing is known inside the loop at `open`, and returns where it closes. */
static size_t pass_over(Walk *walk, size_t open)
{
	const Op *ops = walk->program->ops.items;

	for (size_t at = open + 1; at <= ops[open].partner; at++)
		walk->notes[at] = (Note){FACT_UNKNOWN, ops[at].cell, 0};
	return ops[open].partner;
}

static void add_targets(Walk *walk, size_t open, int64_t turns)
{
	const Program *program = walk->program;
	const Op *ops = program->ops.items;
	Tape *tape = &walk->flow.now;

	for (size_t at = open + 1; at < ops[open].partner; at++) {
		int32_t cell = ops[at].cell;
		Fact sum = FACT_UNKNOWN;

		if (cell == ops[open].cell)
			continue;
		if (turns)
			sum =
			    fact_plus(tape_get(tape, cell),
			              wrapped(program, turns * ops[at].amount), program->cell_bits);
		tape_set(tape, cell, sum);
	}
}

static void walk_transfer(Walk *walk, size_t open, Fact counter)
{
	int32_t cell = walk->program->ops.items[open].cell;
	Tape *tape = &walk->flow.now, skipped;

	if (!is_narrow(counter) || is_clear(walk->program, open)) {
		add_targets(walk, open, 0);
	} else {
		tape_copy(&skipped, tape);
		add_targets(walk, open, transfer_turns(walk->program, open, fact_value(counter)));
		if (may_be_zero(counter))
			tape_join(tape, &skipped, cell);
	}
	tape_set(tape, cell, FACT_ZERO);
}

/* These two return the operation after which the walk goes on. */
static size_t walk_open(Walk *walk, size_t at, Fact fact)
{
	const Op *ops = walk->program->ops.items;

	if (fact == FACT_ZERO) {
		tape_renumber(&walk->flow.now, ops[ops[at].partner].cell - ops[at].cell);
		return pass_over(walk, at);
	}
	if (ops[at].transfer) {
		walk_transfer(walk, at, fact);
		return pass_over(walk, at);
	}
	flow_enter(&walk->flow, at, without_zero(fact));
	return at;
}

static size_t walk_close(Walk *walk, size_t at, Fact fact)
{
	Op close = walk->program->ops.items[at];

	if (close.once)
		walk->notes[at].fact = FACT_ZERO;
	else if (fact != FACT_ZERO && flow_repeat(&walk->flow, at, without_zero(fact)))
		return close.partner;
	flow_leave(&walk->flow, at, may_be_zero(walk->notes[close.partner].fact), FACT_ZERO);
	return at;
}

Note *take_notes(const Program *program, NoteDetail detail)
{
	Walk walk = {program, detail, .notes = allocate(program->ops.count + 1, sizeof(Note))};

	flow_start(&walk.flow, program);
	for (size_t at = 0; at < program->ops.count; at++) {
		Op op = program->ops.items[at];
		Fact fact = take_note(&walk, at);

		if (op.kind == OP_ADD)
			tape_set(&walk.flow.now, op.cell,
			         fact_plus(fact, op.amount, program->cell_bits));
		else if (op.kind == OP_READ)
			tape_set(&walk.flow.now, op.cell, FACT_UNKNOWN);
		else if (op.kind == OP_OPEN)
			at = walk_open(&walk, at, fact);
		else if (op.kind == OP_CLOSE)
			at = walk_close(&walk, at, fact);
	}
	flow_release(&walk.flow);
	return walk.notes;
}
