/* Runs the code for random constants, and holds it against all that constant.h promises. */
#include <stdio.h>
#include <stdlib.h>

#include "common/base/random.h"
#include "common/brainfuck/constant.h"
#include "tests/support/plain.h"

enum { TARGET = 8, REACH = 4 };

static ConstantGoal random_goal(Random *random, unsigned bits)
{
	int most = bits == 8 || random_chance(random, 70) ? 128 : 5000;
	ConstantGoal goal = {.sets = random_chance(random, 50)};

	goal.amount = (uint32_t)random_between(random, -most, most) & cell_mask(bits);
	goal.scratch_at = random_between(random, -REACH, REACH);
	goal.start = random_between(random, -REACH, REACH);
	goal.end = random_between(random, -REACH, REACH);
	goal.ends_anywhere = random_chance(random, 30);
	for (int i = 0; i < 2; i++) {
		Content *content = i ? &goal.target : &goal.scratch;

		content->known = random_chance(random, 70);
		if (random_chance(random, 50))
			content->value =
			    (uint32_t)random_between(random, content->known ? -128 : 0, 128) &
			    cell_mask(bits);
	}
	return goal;
}

/* Every other cell holds 1, which shows if the code touches it. */
static uint32_t value_before(const ConstantGoal *goal, int64_t place)
{
	return !place ? goal->target.value : place == goal->scratch_at ? goal->scratch.value : 1;
}

static uint32_t value_after(const ConstantGoal *goal, Constant constant, int64_t place)
{
	if (!place)
		return goal->amount + (goal->sets ? 0 : goal->target.value);
	return place == goal->scratch_at && constant.uses_scratch ? 0 : value_before(goal, place);
}

static const char *fault(Constants *constants, const ConstantGoal *goal, Buffer *code,
                         PlainRun *run)
{
	Buffer program = {0};
	Pen pen = {&program, constants->cell_bits, -TARGET, {0, 0}};
	Constant priced = constant_price(constants, goal);
	Constant constant = constant_emit(constants, goal, code);

	for (int64_t place = -REACH; place <= REACH; place++) {
		pen_move(&pen, place);
		pen_add(&pen, value_before(goal, place));
	}
	pen_move(&pen, goal->start);
	size_t preamble = program.count;
	buffer_append(&program, code->items, code->count);
	PlainEnd end = plain_run(run, program.items, program.count);
	release(program.items);
	if (end != PLAIN_FINISHED)
		return "it does not finish";
	for (int64_t place = -REACH; place <= REACH; place++)
		if (run->cells[TARGET + place] !=
		    (value_after(goal, constant, place) & cell_mask(constants->cell_bits)))
			return "a cell is wrong";
	if (run->pointer != TARGET + constant.end ||
	    (!goal->ends_anywhere && constant.end != goal->end))
		return "the pointer is wrong";
	if (code->count != constant.cost.size || priced.cost.size != constant.cost.size)
		return "the size is wrong";
	if (goal->target.known && goal->scratch.known && run->steps - preamble != priced.cost.steps)
		return "the steps are wrong";
	return NULL;
}

int main(int argc, char **argv)
{
	static const unsigned weights[] = {0, 0, 4, 40, SIZE_WEIGHT};
	Constants constants = {0};
	Buffer code = {0};

	for (unsigned seed = 0; argc == 2 && seed < strtoul(argv[1], NULL, 10); seed++) {
		Random random = {seed};

		constants.cell_bits = 8U << random_below(&random, 3);
		constants.step_weight = weights[random_below(&random, COUNT_OF(weights))];
		ConstantGoal goal = random_goal(&random, constants.cell_bits);
		PlainRun run = {.machine = {constants.cell_bits, .reach = 32},
		                .max_steps = 1000000};
		const char *wrong = fault(&constants, &goal, &code, &run);
		if (wrong) {
			printf("seed %u: %s: %s\n", seed, wrong, buffer_string(&code));
			return 1;
		}
		plain_release(&run);
		code.count = 0;
	}
	return argc != 2;
}
