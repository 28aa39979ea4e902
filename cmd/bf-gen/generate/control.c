/*
 * Conditions and loops. One without a call inside gets brackets. One with a call cannot, since the
 * call ends a case of the dispatcher, so each of its brackets becomes a jump and a new case.
 */
#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/generate/generator.h"

/* A loop takes a constant up to this off its variable for the test, and adds it back. */
enum { LARGEST_LOOP_OFFSET = 12 };

/* Whether the second branch makes no code, so that it needs no brackets. */
static bool is_else_silent(const Generator *generator, Block block)
{
	const Liveness *liveness = &generator->liveness;
	const Instruction *only = &generator->module->code.items[block.middle + 1];

	return is_hollow(generator->module, block.middle, block.close, 0) &&
	       !liveness->drops.first[block.middle + 1] &&
	       (!is_variable(only->to) || !liveness->lives[only->to].pinned);
}

static Branch start_test(Generator *generator, const Instruction *test, bool has_else, bool spent)
{
	Input b = second_input(generator, test), a = first_input(generator, test);

	return start_branch(generator->draft, a, b, has_else, spent);
}

static void start_loop(Generator *generator, OpenStretch *loop, Block block)
{
	const Instruction *test = &generator->module->code.items[block.middle];
	Draft *draft = generator->draft;

	loop->direct = block.middle == block.open + 1 && is_variable(test->a) && !test->last_a &&
	               !is_variable(test->b) &&
	               llabs(nearest_amount(test->b, 8)) <= LARGEST_LOOP_OFFSET;
	if (loop->direct) {
		loop->loop_cell = *home_of(generator, test->a);
		loop->loop_offset = (int)test->b;
		add_constant_using(draft, loop->loop_cell, -loop->loop_offset, NOWHERE);
		write_pattern(draft, "x(", "x", loop->loop_cell);
		add_constant_using(draft, loop->loop_cell, loop->loop_offset, NOWHERE);
	} else {
		loop->loop_cell = claim(draft, 1);
		write_pattern(draft, "f+(-", "f", loop->loop_cell);
		free_cell(draft, loop->loop_cell);
	}
}

/* Unless it is direct, a loop tests a flag that its body, a branch, sets again. */
static void end_loop(Generator *generator, const OpenStretch *loop, Block block)
{
	Draft *draft = generator->draft;

	if (loop->direct) {
		add_constant_using(draft, loop->loop_cell, -loop->loop_offset, NOWHERE);
		write_pattern(draft, "x)", "x", loop->loop_cell);
		add_constant_using(draft, loop->loop_cell, loop->loop_offset, NOWHERE);
		return;
	}
	Spot flag = claim_at(draft, loop->loop_cell, 1);

	write_pattern(draft, "f+", "f", flag);
	if (is_variable(generator->module->code.items[block.middle].a)) {
		start_else(draft, loop->branch);
		end_branch(draft, loop->branch);
	}
	write_pattern(draft, "f)", "f", flag);
	free_cell(draft, flag);
}

static void write_bracket(Generator *generator, const Instruction *bracket, Block block)
{
	OpenStretch *stretch = &LAST(generator->stretches);
	Opcode op = bracket->op;

	if (op == OP_ELSE)
		start_else(generator->draft, stretch->branch);
	else if (op == OP_WHILE && !stretch->direct && is_variable(bracket->a))
		stretch->branch = start_test(generator, bracket, false, bracket->spent);
	else if (op == OP_END && block_kind(generator->module, block.open) == OP_LOOP)
		end_loop(generator, stretch, block);
	else if (op == OP_END)
		end_branch(generator->draft, stretch->branch);
}

static void branch_by_jumps(Generator *generator, const Instruction *test, uint32_t if_unequal,
                            uint32_t if_equal)
{
	Dispatcher *dispatcher = &generator->dispatcher;

	jump_to(dispatcher, is_variable(test->a) ? if_equal : if_unequal);
	if (!is_variable(test->a))
		return;
	Branch branch = start_test(generator, test, false, test->last_a);
	redirect_jump(dispatcher, if_equal, if_unequal);
	start_else(generator->draft, branch);
	end_branch(generator->draft, branch);
}

static void write_jump(Generator *generator, const Instruction *bracket, Block block)
{
	Dispatcher *dispatcher = &generator->dispatcher;
	const uint32_t *targets = dispatcher->targets;

	if (bracket->op == OP_IF)
		branch_by_jumps(generator, bracket, targets[block.open], targets[block.middle]);
	else if (bracket->op == OP_WHILE)
		branch_by_jumps(generator, bracket, targets[block.middle], targets[block.close]);
	else if (block_kind(generator->module, block.open) == OP_LOOP)
		jump_to(dispatcher, targets[block.open]);
	else
		jump_to(dispatcher, targets[block.close]);
}

static void open_block(Generator *generator, const Instruction *bracket, Block block)
{
	OpenStretch stretch = {.direct = false};

	if (bracket->op == OP_FUNCTION)
		enter_level(generator, generator->module->functions.items[bracket->function].level);
	else if (block.has_calls)
		write_jump(generator, bracket, block);
	else if (bracket->op == OP_IF)
		stretch.branch = start_test(generator, bracket, !is_else_silent(generator, block),
		                            bracket->spent);
	else
		start_loop(generator, &stretch, block);
	PUSH(generator->stretches, stretch);
}

/* A function may be called from a loop, so it counts as one. */
static bool counts_as_loop(const Generator *generator, Block block)
{
	const Instruction *open = &generator->module->code.items[block.open];

	return open->op == OP_FUNCTION ? open->function != 0 : open->op == OP_LOOP;
}

void generate_bracket(Generator *generator, const Instruction *bracket)
{
	const Module *module = generator->module;
	Block block = block_at(module, generator->at);

	if (opens_block(bracket->op)) {
		open_block(generator, bracket, block);
		generator->draft->loops += counts_as_loop(generator, block);
	} else if (block_kind(module, block.open) != OP_FUNCTION) {
		(block.has_calls ? write_jump : write_bracket)(generator, bracket, block);
	}
	if (bracket->op == OP_END) {
		generator->draft->loops -= counts_as_loop(generator, block);
		generator->stretches.count--;
	} else {
		LAST(generator->stretches).after = moment_of(generator->at) + (generator->at > 0);
		LAST(generator->stretches).until = moment_of(stretch_end(module, generator->at));
	}
}

void generate_call(Generator *generator, const Instruction *call)
{
	Dispatcher *dispatcher = &generator->dispatcher;

	if (call->op == OP_RESUME) {
		jump_to_address(dispatcher, first_input(generator, call), (unsigned)call->digit);
		return;
	}
	Operand address = generator->module->return_address;
	for (unsigned digit = 0; digit < dispatcher->digits; digit++)
		add_address(dispatcher, *home_of(generator, address + digit),
		            dispatcher->targets[generator->at], digit);
	jump_to(dispatcher, dispatcher->entries[call->function]);
}
