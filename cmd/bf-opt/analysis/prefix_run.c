/* An interpreter with an undo log, so that a loop which cannot be finished is rolled back. */
#include "cmd/bf-opt/analysis/prefix_run.h"

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
/* Most of a fuzzer's programs never end. */
enum { MAX_STEPS = 1 << 14 };
#else
enum { MAX_STEPS = 1 << 25 };
#endif

typedef struct {
	uint32_t place, value;
} UndoEntry;

typedef struct {
	const CellProgram *program;
	PrefixRun run;
	uint64_t steps, most_printed;
	ARRAY(UndoEntry) undo; /* for the current attempt, with each place at most once */
	uint32_t attempt;
	uint32_t *logged_in; /* for each place, the last attempt that logged it */
} PrefixRunner;

/* NULL if it is off the tape. */
static inline uint32_t *visit(PrefixRunner *runner, int32_t cell)
{
	int64_t place = runner->run.origin + cell;

	if (place < 0 || place >= PREFIX_CELLS)
		return NULL;
	if (runner->logged_in[place] != runner->attempt) {
		runner->logged_in[place] = runner->attempt;
		PUSH(runner->undo, (UndoEntry){(uint32_t)place, runner->run.tape[place]});
	}
	return &runner->run.tape[place];
}

static bool run_transfer(PrefixRunner *runner, size_t open, uint32_t value)
{
	const CellOp *ops = runner->program->ops.items;
	uint32_t iterations = transfer_iterations(runner->program, open, value);

	for (size_t at = open + 1; at < ops[open].partner; at++, runner->steps++) {
		uint32_t *cell = visit(runner, ops[at].cell);

		if (!cell)
			return false;
		*cell += iterations * (uint32_t)ops[at].amount;
	}
	return true;
}

static bool run_range(PrefixRunner *runner, size_t at, size_t end)
{
	const CellOp *ops = runner->program->ops.items;
	uint32_t mask = cell_mask(runner->program->cell_bits);

	for (; at < end; at++) {
		const CellOp *op = &ops[at];
		uint32_t *cell = visit(runner, op->cell);

		if (!cell || ++runner->steps > MAX_STEPS)
			return false;
		if (op->kind == OP_ADD) {
			*cell += (uint32_t)op->amount;
		} else if (op->kind == OP_OPEN && op->transfer) {
			if (*cell & mask && !run_transfer(runner, at, *cell))
				return false;
			at = op->partner;
		} else if (is_bracket(*op)) {
			if ((op->kind == OP_OPEN) != !(*cell & mask))
				continue;
			if (op->partner + 1 == at && op->balanced)
				return false;
			at = op->partner;
			runner->run.origin += op->cell - ops[at].cell;
		} else if (op->kind == OP_PRINT &&
		           runner->run.printed.count < runner->most_printed) {
			buffer_put(&runner->run.printed, (char)*cell);
		} else {
			return false;
		}
	}
	return true;
}

/* Runs the next top-level operation or loop. False, with nothing done, if it cannot be finished. */
static bool attempt_next(PrefixRunner *runner)
{
	PrefixRun *run = &runner->run;
	CellOp op = runner->program->ops.items[run->end];
	size_t end = (op.kind == OP_OPEN ? op.partner : run->end) + 1, printed = run->printed.count;
	int64_t origin = run->origin;

	runner->attempt++;
	runner->undo.count = 0;
	if (run_range(runner, run->end, end)) {
		run->end = end;
		return true;
	}
	for (size_t i = 0; i < runner->undo.count; i++)
		run->tape[runner->undo.items[i].place] = runner->undo.items[i].value;
	run->printed.count = printed;
	run->origin = origin;
	return false;
}

PrefixRun run_prefix(const CellProgram *program)
{
	/* Every byte takes a '.', so a text that is longer than the program is no use. */
	PrefixRunner runner = {
	    program,
	    {.tape = allocate(PREFIX_CELLS, sizeof(uint32_t)), .origin = PREFIX_START},
	    .most_printed = program_size(program),
	    .logged_in = allocate(PREFIX_CELLS, sizeof(uint32_t)),
	};

	while (runner.run.end < program->ops.count && attempt_next(&runner))
		continue;
	release(runner.undo.items);
	release(runner.logged_in);
	return runner.run;
}
