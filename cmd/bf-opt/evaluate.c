/*
 * Replaces the start of the program by its result. The program is run until it would read, show the
 * tape or pass the budget of steps. All that came before the outermost loop or operation in which
 * it stopped becomes code that prints the same bytes and leaves the same tape.
 *
 * Precondition: the tape starts as zeros.
 */
#include "cmd/bf-opt/passes.h"
#include "common/phrase.h"

enum { MAX_STEPS = 1 << 24, REACH = 1 << 16, WINDOW = 6, CAREFUL_BYTES = 400 };

typedef struct {
	const Program *program;
	uint32_t *tape; /* the starting cell is at REACH */
	int64_t origin; /* where on the tape cell 0 is, now that loops have moved the pointer */
	int64_t low, high;
	Buffer printed;
	uint64_t steps, most_printed;
} Trial;

/* NULL if it is out of reach. */
static uint32_t *visit(Trial *trial, int32_t cell)
{
	int64_t place = trial->origin + cell;

	if (place < trial->low || place > trial->high) {
		if (place < 0 || place >= (int64_t)2 * REACH)
			return NULL;
		*(place < trial->low ? &trial->low : &trial->high) = place;
	}
	return &trial->tape[place];
}

static bool run_transfer(Trial *trial, size_t open, uint32_t value)
{
	const Program *program = trial->program;
	const Op *ops = program->ops.items;
	uint32_t turns = transfer_turns(program, open, value);

	for (size_t at = open + 1; at < ops[open].partner; at++, trial->steps++) {
		uint32_t *cell = visit(trial, ops[at].cell);

		if (!cell)
			return false;
		*cell += turns * (uint32_t)ops[at].amount;
	}
	return true;
}

/* Runs the operations from `at` up to `end`. False if it had to stop. Cells are masked when read.
 */
static bool run(Trial *trial, size_t at, size_t end)
{
	const Op *ops = trial->program->ops.items;
	uint32_t mask = cell_mask(trial->program->cell_bits);

	for (; at < end; at++) {
		const Op *op = &ops[at];
		uint32_t *cell = visit(trial, op->cell);

		if (!cell || ++trial->steps > MAX_STEPS)
			return false;
		if (op->kind == OP_ADD) {
			*cell += (uint32_t)op->amount;
		} else if (op->kind == OP_OPEN && op->transfer) {
			if (*cell & mask && !run_transfer(trial, at, *cell))
				return false;
			at = op->partner;
		} else if (is_bracket(*op)) {
			if ((op->kind == OP_OPEN) == !(*cell & mask)) {
				at = op->partner;
				trial->origin += op->cell - ops[at].cell;
			}
		} else if (op->kind == OP_PRINT && trial->printed.count < trial->most_printed) {
			buffer_put(&trial->printed, (char)*cell);
		} else {
			return false;
		}
	}
	return true;
}

static Trial start_trial(const Program *program)
{
	/* Every byte takes a '.', so a text that is longer than the program is no use. */
	return (Trial){program, allocate((size_t)2 * REACH, sizeof(uint32_t)), REACH, REACH,
	               REACH,   .most_printed = program_size(program)};
}

static void trial_release(Trial *trial)
{
	release(trial->tape);
	release(trial->printed.items);
}

/* Runs as much as can be replaced, and returns where that ends. */
static size_t run_prefix(Trial *trial)
{
	const Program *program = trial->program;

	for (size_t at = 0, end; at < program->ops.count; at = end) {
		Op op = program->ops.items[at];

		end = (op.kind == OP_OPEN ? op.partner : at) + 1;
		if (!run(trial, at, end)) {
			trial_release(trial);
			*trial = start_trial(program);
			run(trial, 0, at);
			return at;
		}
	}
	return program->ops.count;
}

/* Prints the bytes. What that leaves in the cells is taken off what the tape still needs. */
static void write_text(Trial *trial, bool is_all, Program *to)
{
	Phrase phrase = {trial->printed.items,
	                 trial->printed.count,
	                 to->cell_bits,
	                 .effort =
	                     trial->printed.count > CAREFUL_BYTES ? EFFORT_QUICK : EFFORT_CAREFUL,
	                 .width = WINDOW,
	                 .ends_anywhere = true,
	                 .balanced = true};
	Buffer code = {0};

	for (size_t i = 0; i < WINDOW; i++)
		phrase.cells[i] = (PhraseCell){known_content(0), LEAVE_ANYTHING};
	if (is_all) {
		phrase_emit_program(&phrase, &code);
	} else {
		PhraseResult result = phrase_emit(&phrase, &code);

		for (size_t i = 0; i < WINDOW; i++)
			trial->tape[REACH + i] -= result.cells[i].value;
		if (trial->high < REACH + WINDOW)
			trial->high = REACH + WINDOW;
	}
	program_parse(to, &code, 0);
	release(code.items);
}

static void write_rest(const Trial *trial, size_t cut, Program *to)
{
	for (int64_t place = trial->low; place <= trial->high; place++)
		program_add(to, (int32_t)(place - REACH), trial->tape[place]);
	for (size_t at = cut; at < trial->program->ops.count; at++) {
		Op op = trial->program->ops.items[at];

		op.cell += (int32_t)(trial->origin - REACH);
		program_append(to, op);
	}
}

bool evaluate_prefix(const Program *from, Program *to)
{
	Trial trial = start_trial(from);
	size_t cut = run_prefix(&trial);
	bool is_all = cut == from->ops.count, has_loop = false;

	for (size_t at = 0; at < cut; at++)
		has_loop |= from->ops.items[at].kind == OP_OPEN;
	bool offers =
	    (has_loop || trial.printed.count) && trial.printed.count < range_size(from, 0, cut);
	if (offers && trial.printed.count)
		write_text(&trial, is_all, to);
	if (offers && !is_all)
		write_rest(&trial, cut, to);
	trial_release(&trial);
	return offers;
}
