/*
 * Instructions to a draft. The rule that holds throughout is that a variable's cell is zero
 * wherever its value is dead: its last reader uses it up, or it is cleared where liveness says that
 * it drops. So nothing is cleared before it is set, and a freed cell is fit for any use.
 *
 * Every way into a branch or round a loop must find a variable in the same cell. But a variable
 * whose whole life lies in the current stretch of a block is movable: it can be left wherever a
 * sequence happens to put it.
 */
#include "common/codegen/generate.h"

#include "common/codegen/passes/passes.h"
#include "common/codegen/sequences/sequence.h"

/* A loop takes a constant up to this off its variable for the test, and adds it back. */
enum { LARGEST_LOOP_OFFSET = 12 };

typedef struct {
	Spot spot;
	Operand next_to_end; /* another variable whose life ends at the same moment */
	bool has_cursor, abandoned;
} Home;

/* The stretch between two brackets. */
typedef struct {
	uint32_t after, until; /* moments */
	Branch branch;
	Spot loop_cell;
	int loop_offset;
	bool direct; /* the loop's own brackets make its test */
} Stretch;

typedef struct {
	Program *program;
	Draft *draft;
	Liveness liveness;
	Home *homes;     /* by operand */
	Operand *ending; /* by moment: the first variable whose life ends then */
	ARRAY(Stretch) stretches;
	Texts *texts;
	uint32_t moment;
} Generator;

static Shape shape_of(const Generator *generator, Operand variable)
{
	return generator->program->shapes.items[variable];
}

static bool is_movable(const Generator *generator, Operand variable)
{
	Life life = generator->liveness.lives[variable];
	const Stretch *stretch = &LAST(generator->stretches);

	return !life.pinned && life.first >= stretch->after && life.last <= stretch->until;
}

static Spot *home_of(Generator *generator, Operand variable)
{
	Spot *spot = &generator->homes[variable].spot;
	Shape shape = shape_of(generator, variable);

	if (!spot->cell)
		*spot = shape.is_array ? claim_array(generator->draft, shape.size)
		                       : claim(generator->draft, 1);
	return spot;
}

static Input input_of(Generator *generator, Operand operand, uint8_t most, bool last)
{
	if (!is_variable(operand))
		return constant_input(operand);
	return (Input){home_of(generator, operand), most, last, is_movable(generator, operand)};
}

static Input first_input(Generator *generator, const Instruction *instruction)
{
	return input_of(generator, instruction->a, instruction->most_a, instruction->last_a);
}

static Input second_input(Generator *generator, const Instruction *instruction)
{
	return input_of(generator, instruction->b, instruction->most_b, instruction->last_b);
}

/* An array that will never be filled again is left as it is, and its cells are never reused. */
static bool can_abandon(const Generator *generator, Operand array)
{
	return !generator->draft->loops &&
	       generator->liveness.lives[array].last_set < generator->moment;
}

static void clear(Generator *generator, Operand variable)
{
	Shape shape = shape_of(generator, variable);

	if (!shape.is_array)
		write_pattern(generator->draft, "x[-]", "x", *home_of(generator, variable));
	else if (can_abandon(generator, variable))
		generator->homes[variable].abandoned = true;
	else
		write_clear_array(generator->draft, *home_of(generator, variable), shape.size);
}

static void end_moment(Generator *generator)
{
	for (Operand variable = generator->ending[generator->moment]; variable;) {
		Home *home = &generator->homes[variable];

		if (!home->abandoned)
			free_cell(generator->draft, home->spot);
		variable = home->next_to_end;
	}
}

/* The destination's own cell, if the result can be built there and must end there. */
static Spot destination_of(Generator *generator, const Instruction *instruction)
{
	Operand to = instruction->to;

	if (is_movable(generator, to) || to == instruction->a || to == instruction->b)
		return NOWHERE;
	if (generator->liveness.lives[to].pinned)
		clear(generator, to);
	return *home_of(generator, to);
}

static void settle(Generator *generator, Operand variable, Spot result)
{
	Spot *home = &generator->homes[variable].spot;

	if (home->cell == result.cell)
		return;
	if (is_movable(generator, variable)) {
		free_cell(generator->draft, *home);
		*home = result;
	} else {
		pour(generator->draft, spent_input(&result, UINT8_MAX), *home, 1);
		free_cell(generator->draft, result);
	}
}

static void generate_arithmetic(Generator *generator, const Instruction *instruction)
{
	Input a = first_input(generator, instruction), b = second_input(generator, instruction);
	Opcode op = instruction->op;
	Operand to = instruction->to;

	if ((op == OP_ADD || op == OP_SUBTRACT) && to == instruction->a)
		pour(generator->draft, b, *home_of(generator, to), op == OP_ADD ? 1 : -1);
	else if (op == OP_ADD && to == instruction->b)
		pour(generator->draft, a, *home_of(generator, to), 1);
	else
		settle(generator, to,
		       write_arithmetic(generator->draft, op, a, b,
		                        destination_of(generator, instruction)));
}

static void generate_fetch(Generator *generator, const Instruction *instruction)
{
	Draft *draft = generator->draft;
	Spot array = *home_of(generator, instruction->a);
	Spot into = destination_of(generator, instruction);

	if (instruction->op == OP_NEXT) {
		generator->homes[instruction->a].has_cursor = true;
		settle(generator, instruction->to, write_next(draft, array, into));
		return;
	}
	settle(generator, instruction->to,
	       write_load(draft, array, second_input(generator, instruction), !instruction->last_a,
	                  generator->homes[instruction->a].has_cursor, into));
	if (instruction->last_a)
		clear(generator, instruction->a);
}

static void generate_array_write(Generator *generator, const Instruction *instruction)
{
	Draft *draft = generator->draft;
	Operand to = instruction->to;
	Spot array = *home_of(generator, to);
	Home *home = &generator->homes[to];

	if (!updates(instruction->op) && generator->liveness.lives[to].pinned)
		write_clear_array(draft, array, shape_of(generator, to).size);
	if (instruction->op == OP_FILL) {
		write_fill(draft, array, generator->program->pool.items + instruction->bytes.start,
		           instruction->bytes.length);
	} else if (instruction->op == OP_READ_LINE) {
		write_read_line(draft, array, instruction->a);
	} else if (instruction->op == OP_STORE) {
		write_store(draft, array, first_input(generator, instruction),
		            second_input(generator, instruction), home->has_cursor);
	} else if (instruction->op == OP_APPEND) {
		write_append(draft, array, second_input(generator, instruction));
	} else {
		if (!instruction->unused || !can_abandon(generator, to))
			write_rewind(draft, array);
		home->has_cursor = false;
	}
}

static void generate_print(Generator *generator, const Instruction *instruction)
{
	const Code *code = &generator->program->code;
	Draft *draft = generator->draft;
	Input input = first_input(generator, instruction);

	if (instruction->op == OP_PRINT_TEXT) {
		write_text(draft, generator->texts,
		           generator->program->pool.items + instruction->bytes.start,
		           instruction->bytes.length, instruction == &LAST(*code));
	} else if (instruction->op == OP_PRINT_CHAR) {
		write_print_char(draft, input);
	} else if (instruction->op == OP_PRINT_NUMBER) {
		write_print_number(draft, input);
	} else if (instruction->op == OP_PRINT_ARRAY) {
		write_print_array(draft, *home_of(generator, instruction->a), instruction->b,
		                  input.most, !input.last);
		if (input.last && instruction->b < shape_of(generator, instruction->a).size)
			clear(generator, instruction->a);
	} else {
		write_print_string(draft, *home_of(generator, instruction->a));
		if (input.last)
			clear(generator, instruction->a);
	}
}

static void enter_stretch(Generator *generator, uint32_t after, uint32_t until)
{
	LAST(generator->stretches).after = moment_of(after) + 1;
	LAST(generator->stretches).until = moment_of(until);
}

/* Whether the second branch makes no code, so that it needs no brackets. */
static bool is_else_silent(const Generator *generator, Block block)
{
	const Liveness *liveness = &generator->liveness;
	const Instruction *only = &generator->program->code.items[block.middle + 1];

	return is_hollow(generator->program, block.middle, block.close, 0) &&
	       !liveness->first_drop[block.middle + 1] &&
	       (!is_variable(only->to) || !liveness->lives[only->to].pinned);
}

static Branch start_test(Generator *generator, const Instruction *test, bool has_else)
{
	return start_branch(generator->draft, first_input(generator, test),
	                    second_input(generator, test), has_else);
}

static void start_loop(Generator *generator, Block block)
{
	const Instruction *test = &generator->program->code.items[block.middle];
	Draft *draft = generator->draft;
	Stretch loop = {.direct = block.middle == block.open + 1 && is_variable(test->a) &&
	                          !test->last_a && !is_variable(test->b) &&
	                          llabs(nearest_amount(test->b, 8)) <= LARGEST_LOOP_OFFSET};

	if (loop.direct) {
		loop.loop_cell = *home_of(generator, test->a);
		loop.loop_offset = (int)test->b;
		add_constant_using(draft, loop.loop_cell, -loop.loop_offset, NOWHERE);
		write_pattern(draft, "x(", "x", loop.loop_cell);
		add_constant_using(draft, loop.loop_cell, loop.loop_offset, NOWHERE);
	} else {
		loop.loop_cell = claim(draft, 1);
		write_pattern(draft, "f+(-", "f", loop.loop_cell);
		free_cell(draft, loop.loop_cell);
	}
	draft->loops++;
	PUSH(generator->stretches, loop);
}

/* Unless it is direct, a loop turns on a flag that its body, a branch, sets again. */
static void end_loop(Generator *generator, const Instruction *test)
{
	Draft *draft = generator->draft;
	Stretch loop = POP(generator->stretches);

	if (loop.direct) {
		add_constant_using(draft, loop.loop_cell, -loop.loop_offset, NOWHERE);
		write_pattern(draft, "x)", "x", loop.loop_cell);
		add_constant_using(draft, loop.loop_cell, loop.loop_offset, NOWHERE);
	} else {
		Spot flag = claim_at(draft, loop.loop_cell, 1);

		write_pattern(draft, "f+", "f", flag);
		if (is_variable(test->a)) {
			start_else(draft, loop.branch);
			end_branch(draft, loop.branch);
		}
		write_pattern(draft, "f)", "f", flag);
		free_cell(draft, flag);
	}
	draft->loops--;
}

static void generate_bracket(Generator *generator, const Instruction *bracket, Block block)
{
	if (bracket->op == OP_IF) {
		Branch branch = start_test(generator, bracket, !is_else_silent(generator, block));

		PUSH(generator->stretches, (Stretch){.branch = branch});
	} else if (bracket->op == OP_ELSE) {
		start_else(generator->draft, LAST(generator->stretches).branch);
	} else if (bracket->op == OP_END_IF) {
		end_branch(generator->draft, POP(generator->stretches).branch);
	} else if (bracket->op == OP_LOOP) {
		start_loop(generator, block);
	} else if (bracket->op == OP_END_LOOP) {
		end_loop(generator, &generator->program->code.items[block.middle]);
	} else if (!LAST(generator->stretches).direct && is_variable(bracket->a)) {
		LAST(generator->stretches).branch = start_test(generator, bracket, false);
	}
	if (opens_block(bracket->op))
		enter_stretch(generator, block.open, block.middle);
	else if (!closes_block(bracket->op))
		enter_stretch(generator, block.middle, block.close);
}

static void generate_instruction(Generator *generator, size_t at)
{
	const Instruction *instruction = &generator->program->code.items[at];
	Draft *draft = generator->draft;
	Opcode op = instruction->op;

	if (op <= OP_AT_LEAST)
		generate_arithmetic(generator, instruction);
	else if (op <= OP_NEXT)
		generate_fetch(generator, instruction);
	else if (op <= OP_REWIND || op == OP_READ_LINE)
		generate_array_write(generator, instruction);
	else if (op == OP_READ_NUMBER || op == OP_READ_CHAR)
		settle(generator, instruction->to,
		       (op == OP_READ_CHAR ? write_read_char : write_read_number)(
		           draft, destination_of(generator, instruction)));
	else if (op <= OP_PRINT_ARRAY)
		generate_print(generator, instruction);
	else
		generate_bracket(generator, instruction, block_at(generator->program, at));
	if (instruction->unused)
		clear(generator, instruction->to);
}

static void start_lives(Generator *generator)
{
	for (Operand variable = FIRST_VARIABLE; variable < generator->program->shapes.count;
	     variable++) {
		Life life = generator->liveness.lives[variable];

		if (life.first == 0)
			home_of(generator, variable);
		if (life.last && !life.pinned) {
			generator->homes[variable].next_to_end = generator->ending[life.last];
			generator->ending[life.last] = variable;
		}
	}
}

void generate(Program *program, Draft *draft, Output *output)
{
	size_t count = program->code.count;
	Generator generator = {program, draft, find_liveness(program), .texts = new_texts()};
	const Liveness *liveness = &generator.liveness;

	generator.homes = allocate(program->shapes.count + 1, sizeof(Home));
	generator.ending = allocate(moment_of(count), sizeof(Operand));
	PUSH(generator.stretches, (Stretch){.until = UINT32_MAX});
	start_lives(&generator);
	for (size_t at = 0; at < count; at++) {
		const Instruction *instruction = &program->code.items[at];

		generator.moment = moment_before(at);
		for (uint32_t i = liveness->first_drop[at]; i;
		     i = liveness->drops.items[i - 1].next)
			clear(&generator, liveness->drops.items[i - 1].variable);
		end_moment(&generator);
		PUSH(draft->marks,
		     (Mark){(Offset)draft->commands.count, instruction->at, instruction->call});
		generator.moment = moment_of(at);
		generate_instruction(&generator, at);
		end_moment(&generator);
		output_check(output, draft->commands.count + draft->gaps.count,
		             (Span){instruction->at, 1}, instruction->call);
	}
	release_liveness(&generator.liveness);
	release_texts(generator.texts);
	release(generator.homes);
	release(generator.ending);
	release(generator.stretches.items);
}
