/* Runs the code for random texts, and holds it against all that text.h promises. */
#include <stdio.h>
#include <stdlib.h>

#include "common/base/random.h"
#include "common/text/text.h"
#include "tests/support/plain.h"

/* Pieces of each kind that the search treats in its own way: words, bytes, runs, ramps, repeats. */
static void add_piece(Random *random, Buffer *text)
{
	static const char letters[] = "eeettaaoinshr   dlu,.\nTH019";
	uint32_t kind = random_below(random, 8), first = random_below(random, 256);
	size_t length = random_below(random, random_chance(random, 5) ? 600 : 30);
	char cycle[12] = {0};
	size_t period = 1 + (size_t)random_below(random, sizeof cycle);
	uint32_t stride = (uint32_t)random_between(random, -2, 2);

	for (size_t i = 0; i < length; i++) {
		char byte = letters[random_below(random, sizeof letters - 1)];

		if (kind == 0)
			byte = (char)random_below(random, 256);
		else if (kind == 1)
			byte = (char)(first + stride * i);
		else if (kind == 2 && i >= period)
			byte = cycle[i % period];
		else if (kind == 3)
			byte = (char)random_between(random, -2, 2);
		buffer_put(text, byte);
		cycle[i % period] = byte;
	}
}

static void random_window(Random *random, TextGoal *goal)
{
	bool tidy = random_chance(random, 40);
	uint32_t width = 1 + random_below(random, random_chance(random, 70) ? 6 : TEXT_MAX_WIDTH);

	for (size_t i = 0; i < width; i++) {
		TextCell *cell = &goal->cells[i];

		cell->content.known = tidy || random_chance(random, 70);
		if (!tidy && random_chance(random, 50))
			cell->content.value =
			    (uint32_t)random_between(random, cell->content.known ? -40 : 0, 300) &
			    cell_mask(goal->cell_bits);
		cell->leave = tidy && i ? goal->cells[0].leave : (Leave)random_below(random, 3);
	}
	goal->cells[random_below(random, width)].leave = (Leave)random_below(random, 2);
	goal->width = width;
	goal->start = random_below(random, width);
	goal->end = random_below(random, width);
	goal->ends_anywhere = random_chance(random, 50);
	goal->balanced = random_chance(random, 50);
}

static bool loops_balance(const Buffer *code)
{
	ARRAY(int64_t) opened = {0};
	int64_t at = 0;
	bool balanced = true;

	for (size_t i = 0; i < code->count; i++) {
		at += (code->items[i] == '>') - (code->items[i] == '<');
		if (code->items[i] == '[')
			PUSH(opened, at);
		if (code->items[i] == ']')
			balanced &= opened.count && POP(opened) == at;
	}
	release(opened.items);
	return balanced;
}

static const char *run_fault(const TextGoal *goal, const Buffer *program, PlainRun *run)
{
	if (plain_run(run, program->items, program->count) != PLAIN_FINISHED)
		return "it does not finish";
	if (run->output.count != goal->length ||
	    (goal->length && memcmp(run->output.items, goal->bytes, goal->length) != 0))
		return "it prints something else";
	return run->lowest < 0 ? "it moves left of its cells" : NULL;
}

static const char *result_fault(const TextGoal *goal, const TextResult *result, const PlainRun *run)
{
	for (size_t i = 0; i < goal->width; i++) {
		TextCell cell = goal->cells[i];
		uint32_t value = run->cells[i];

		if ((cell.leave == LEAVE_ZERO && value) ||
		    (cell.leave == LEAVE_AS_FOUND && value != cell.content.value))
			return "a cell is not left as asked";
		if (value != (result->cells[i].known ? result->cells[i].value : cell.content.value))
			return "a cell is not as reported";
	}
	if (run->highest >= (int64_t)goal->width)
		return "it moves right of its cells";
	if (run->pointer != (int64_t)result->end ||
	    (!goal->ends_anywhere && result->end != goal->end))
		return "the pointer is wrong";
	return NULL;
}

static const char *window_fault(const TextGoal *goal, Buffer *code, PlainRun *run)
{
	Buffer program = {0};
	Pen pen = {&program, goal->cell_bits, 0, {0, 0}};
	TextResult result = text_emit(goal, code);
	bool all_known = true;

	for (size_t i = 0; i < goal->width; i++) {
		pen_move(&pen, (int64_t)i);
		pen_add(&pen, goal->cells[i].content.value);
		all_known &= goal->cells[i].content.known;
	}
	pen_move(&pen, (int64_t)goal->start);
	size_t preamble = program.count;
	buffer_append(&program, code->items, code->count);
	const char *wrong = run_fault(goal, &program, run);
	release(program.items);
	if (wrong)
		return wrong;
	if (result.cost.size != code->count ||
	    (all_known && result.cost.steps != run->steps - preamble))
		return "the cost is wrong";
	if (goal->balanced && !loops_balance(code))
		return "a loop is not balanced";
	return result_fault(goal, &result, run);
}

static const char *program_fault(const TextGoal *goal, Buffer *code, PlainRun *run)
{
	Cost cost = text_emit_program(goal, code);
	const char *wrong = run_fault(goal, code, run);

	if (!wrong && (cost.size != code->count || cost.steps != run->steps))
		return "the cost is wrong";
	return wrong;
}

static bool holds(unsigned seed, Effort effort)
{
	static const unsigned weights[] = {0, 0, 0, 4, 40, SIZE_WEIGHT},
	                      widths[] = {8, 8, 8, 16, 32};
	Random random = {seed};
	Buffer text = {0}, code = {0};
	TextGoal goal = {.effort = effort};

	for (uint32_t pieces = 1 + random_below(&random, 3); pieces; pieces--)
		add_piece(&random, &text);
	goal.bytes = text.items;
	goal.length = text.count;
	goal.cell_bits = widths[random_below(&random, COUNT_OF(widths))];
	goal.step_weight = weights[random_below(&random, COUNT_OF(weights))];
	random_window(&random, &goal);
	PlainRun run = {.machine = {goal.cell_bits, .reach = 2048}, .max_steps = 100000000};
	const char *wrong = (seed % 3 ? window_fault : program_fault)(&goal, &code, &run);
	if (wrong)
		printf("seed %u: %s: %s\n", seed, wrong, buffer_string(&code));
	plain_release(&run);
	release(text.items);
	release(code.items);
	return !wrong;
}

/* usage: text-property SEEDS EFFORT */
int main(int argc, char **argv)
{
	for (unsigned seed = 0; argc == 3 && seed < strtoul(argv[1], NULL, 10); seed++)
		if (!holds(seed, (Effort)strtoul(argv[2], NULL, 10)))
			return 1;
	return argc != 3;
}
