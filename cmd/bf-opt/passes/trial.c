#include "cmd/bf-opt/passes/trial.h"

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
/* Most of a fuzzer's programs never end. */
enum { MAX_STEPS = 1 << 14 };
#else
enum { MAX_STEPS = 1 << 25 };
#endif

Trial trial_start(const Program *program)
{
	/* Every byte takes a '.', so a text that is longer than the program is no use. */
	return (Trial){program, allocate(TRIAL_PLACES, sizeof(TrialCell)), TRIAL_START,
	               .most_printed = program_size(program)};
}

void trial_release(Trial *trial)
{
	release(trial->tape);
	release(trial->printed.items);
	release(trial->changes.items);
}

static void save(Trial *trial, uint32_t place)
{
	PUSH(trial->changes, (Change){place, trial->tape[place]});
	trial->tape[place].saved_in = trial->attempt;
}

void trial_begin(Trial *trial)
{
	trial->changes.count = trial->printed.count = 0;
	trial->stretch_attempt = ++trial->attempt;
}

void trial_include(Trial *trial, uint32_t place)
{
	if (trial->tape[place].saved_in < trial->stretch_attempt)
		save(trial, place);
}

/* NULL if it is off the tape. */
static inline TrialCell *visit(Trial *trial, int32_t cell)
{
	int64_t place = trial->origin + cell;

	if (place < 0 || place >= TRIAL_PLACES)
		return NULL;
	if (trial->tape[place].saved_in != trial->attempt)
		save(trial, (uint32_t)place);
	return &trial->tape[place];
}

static bool run_transfer(Trial *trial, size_t open, uint32_t value)
{
	const Op *ops = trial->program->ops.items;
	uint32_t turns = transfer_turns(trial->program, open, value);

	for (size_t at = open + 1; at < ops[open].partner; at++, trial->steps++) {
		TrialCell *cell = visit(trial, ops[at].cell);

		if (!cell)
			return false;
		cell->value += turns * (uint32_t)ops[at].amount;
	}
	return true;
}

static bool run(Trial *trial, size_t at, size_t end)
{
	const Op *ops = trial->program->ops.items;
	uint32_t mask = cell_mask(trial->program->cell_bits);

	for (; at < end; at++) {
		const Op *op = &ops[at];
		TrialCell *cell = visit(trial, op->cell);

		if (!cell || ++trial->steps > MAX_STEPS || (cell->unknown && op->kind != OP_ADD))
			return false;
		if (op->kind == OP_ADD) {
			cell->value += (uint32_t)op->amount;
		} else if (op->kind == OP_OPEN && op->transfer) {
			if (cell->value & mask && !run_transfer(trial, at, cell->value))
				return false;
			at = op->partner;
		} else if (is_bracket(*op)) {
			if ((op->kind == OP_OPEN) != !(cell->value & mask))
				continue;
			if (op->partner + 1 == at && op->balanced)
				return false;
			at = op->partner;
			trial->origin += op->cell - ops[at].cell;
		} else if (op->kind == OP_PRINT && trial->printed.count < trial->most_printed) {
			buffer_put(&trial->printed, (char)cell->value);
		} else {
			return false;
		}
	}
	return true;
}

/* An attempt saves every place that it visits, but the stretch needs only the oldest copy. */
static void drop_second_copies(Trial *trial, size_t first)
{
	size_t count = first;

	for (size_t i = first; i < trial->changes.count; i++)
		if (trial->changes.items[i].was.saved_in < trial->stretch_attempt)
			trial->changes.items[count++] = trial->changes.items[i];
	trial->changes.count = count;
}

bool trial_attempt(Trial *trial, size_t first, size_t end)
{
	size_t changes = trial->changes.count, printed = trial->printed.count;
	int64_t origin = trial->origin;

	trial->attempt++;
	if (run(trial, first, end)) {
		drop_second_copies(trial, changes);
		return true;
	}
	while (trial->changes.count > changes) {
		Change change = POP(trial->changes);

		trial->tape[change.place] = change.was;
	}
	trial->printed.count = printed;
	trial->origin = origin;
	return false;
}

bool trial_skip(Trial *trial, size_t first, size_t end)
{
	const Op *ops = trial->program->ops.items;

	for (size_t at = first; at < end; at++) {
		int64_t place = trial->origin + ops[at].cell;

		if (place < 0 || place >= TRIAL_PLACES ||
		    (is_bracket(ops[at]) && !ops[at].balanced))
			return false;
		if (ops[at].kind == OP_ADD || ops[at].kind == OP_READ)
			trial->tape[place].unknown = true;
		if (ops[at].kind == OP_CLOSE && at + 1 == end)
			trial->tape[place] = (TrialCell){0};
	}
	return trial->steps < MAX_STEPS;
}
