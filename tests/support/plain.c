#include "tests/support/plain.h"

typedef struct {
	char command;
	uint32_t partner;
	size_t byte;
} Step;

typedef ARRAY(Step) Steps;

static bool load(Steps *steps, const char *code, size_t length)
{
	ARRAY(uint32_t) open = {0};
	bool balanced = true;

	for (size_t i = 0; i < length && balanced; i++) {
		uint32_t here = (uint32_t)steps->count;

		if (!code[i] || !strchr("+-<>[].,", code[i]))
			continue;
		PUSH(*steps, (Step){code[i], 0, i});
		if (code[i] == '[') {
			PUSH(open, here);
		} else if (code[i] == ']' && (balanced = open.count > 0)) {
			steps->items[here].partner = POP(open);
			steps->items[steps->items[here].partner].partner = here;
		}
	}
	release(open.items);
	return balanced && !open.count;
}

static void read_cell(PlainRun *run, uint32_t *cell, uint32_t mask)
{
	if (run->input_read < run->input_length)
		*cell = (unsigned char)run->input[run->input_read++];
	else if (run->machine.end_of_input != END_KEEPS_CELL)
		*cell = run->machine.end_of_input == END_GIVES_ZERO ? 0 : mask;
}

static PlainEnd execute(PlainRun *run, const Steps *steps, int64_t reach)
{
	uint32_t mask = cell_mask(run->machine.cell_bits ? run->machine.cell_bits : 8);

	for (size_t at = 0; at < steps->count; at++, run->steps++) {
		uint32_t *cell = &run->cells[run->pointer];
		size_t byte = steps->items[at].byte;

		if (run->max_steps && run->steps == run->max_steps)
			return PLAIN_OUT_OF_STEPS;
		switch (steps->items[at].command) {
		case '+':
			*cell = (*cell + 1) & mask;
			break;
		case '-':
			*cell = (*cell - 1) & mask;
			break;
		case '>':
			if (run->pointer == reach)
				return PLAIN_OFF_TAPE;
			if (++run->pointer > run->highest)
				run->highest = run->pointer;
			break;
		case '<':
			if (run->pointer == -reach)
				return PLAIN_OFF_TAPE;
			if (--run->pointer < run->lowest)
				run->lowest = run->pointer;
			break;
		case '[':
			at = *cell ? at : steps->items[at].partner;
			break;
		case ']':
			at = *cell ? steps->items[at].partner : at;
			break;
		case '.':
			buffer_put(&run->output, (char)*cell);
			break;
		default:
			read_cell(run, cell, mask);
		}
		if (run->runs)
			run->runs[byte]++;
	}
	return PLAIN_FINISHED;
}

static void clear_tape(PlainRun *run, size_t reach)
{
	if (run->tape && run->cells == run->tape + reach) {
		memset(run->cells + run->lowest, 0,
		       (size_t)(run->highest - run->lowest + 1) * sizeof *run->cells);
	} else {
		release(run->tape);
		run->tape = allocate(2 * reach + 1, sizeof *run->tape);
		run->cells = run->tape + reach;
	}
}

PlainEnd plain_run(PlainRun *run, const char *code, size_t length)
{
	size_t reach = run->machine.reach ? (size_t)run->machine.reach : 65536;
	Steps steps = {0};

	clear_tape(run, reach);
	run->output.count = run->input_read = 0;
	run->steps = 0;
	run->pointer = run->lowest = run->highest = 0;
	PlainEnd end =
	    load(&steps, code, length) ? execute(run, &steps, (int64_t)reach) : PLAIN_UNBALANCED;
	release(steps.items);
	return end;
}

void plain_release(PlainRun *run)
{
	release(run->output.items);
	release(run->tape);
	*run = (PlainRun){0};
}
