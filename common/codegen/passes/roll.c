/*
 * Reading or printing a number takes about a hundred commands, so a run of them is rolled into one
 * loop over a queue of variables that shifts on each trip. Between the members of a run there is
 * only arithmetic, so all the reading can be done at the first and all the printing at the last.
 * Shifting costs steps, so runs are kept short and are not rolled inside loops.
 */
#include "common/codegen/passes/passes.h"

enum { LONGEST_QUEUE = 5 };

typedef struct {
	size_t members[LONGEST_QUEUE], count;
	const Instruction *text; /* that follows each number that is printed, or NULL */
} Run;

/* The next instruction that reads, prints or branches; NULL if there is none. */
static const Instruction *next_event(const Program *program, const Instruction *after)
{
	while (after++ != &LAST(program->code))
		if (is_bracket(after->op) || is_input_or_output(after->op))
			return after;
	return NULL;
}

static bool is_same_text(const Program *program, const Instruction *one, const Instruction *other)
{
	const char *pool = program->pool.items;

	return other && other->op == OP_PRINT_TEXT && one->bytes.length == other->bytes.length &&
	       memcmp(pool + one->bytes.start, pool + other->bytes.start, one->bytes.length) == 0;
}

static bool is_costly(const Instruction *instruction)
{
	return instruction->op == OP_READ_NUMBER || instruction->op == OP_READ_CHAR ||
	       (instruction->op == OP_PRINT_NUMBER && instruction->most_a > 9);
}

static Run find_run(const Program *program, const Instruction *first)
{
	const Instruction *second = next_event(program, first);
	Run run = {.text = first->op == OP_PRINT_NUMBER && second && second->op == OP_PRINT_TEXT
	                       ? second
	                       : NULL};

	for (const Instruction *member = first;
	     member && member->op == first->op && run.count < LONGEST_QUEUE;) {
		const Instruction *next = next_event(program, member);

		if (run.text && !is_same_text(program, run.text, next))
			break;
		run.members[run.count++] = (size_t)(member - program->code.items);
		member = run.text ? next_event(program, next) : next;
	}
	while (run.count && !is_costly(&program->code.items[run.members[run.count - 1]]))
		run.count--;
	return run;
}

static void add(Code *code, const Instruction *model, Opcode op, Operand to, Operand a, Operand b)
{
	PUSH(*code, (Instruction){op, to, a, b, .at = model->at, .call = model->call,
	                          .most_a = UINT8_MAX, .most_b = UINT8_MAX});
}

/* The queue's variables are numbered in a row, and the counter after them. */
static void add_loop(Code *code, const Instruction *model, Run run, Operand queue)
{
	Operand count = (Operand)run.count, back = queue + count - 1, counter = back + 1;
	bool prints = model->op == OP_PRINT_NUMBER;

	add(code, model, OP_COPY, counter, count, 0);
	add(code, model, OP_LOOP, 0, 0, 0);
	add(code, model, OP_WHILE, 0, counter, 0);
	if (prints)
		add(code, model, OP_PRINT_NUMBER, 0, queue, 0);
	if (run.text)
		PUSH(*code, *run.text);
	for (Operand variable = queue; variable < back; variable++)
		add(code, model, OP_COPY, variable, variable + 1, 0);
	add(code, model, prints ? OP_COPY : model->op, back, 0, 0);
	add(code, model, OP_SUBTRACT, counter, counter, 1);
	add(code, model, OP_END_LOOP, 0, 0, 0);
}

/* Returns the place of the last instruction that it has dealt with. */
static size_t roll_run(Program *program, Run run, Code *code)
{
	const Instruction *old = program->code.items, *first = &old[run.members[0]];
	const Instruction *last = &old[run.members[run.count - 1]];
	bool prints = first->op == OP_PRINT_NUMBER;
	Operand queue = new_variable(program, (Shape){0}), next = queue;

	for (Operand i = 0; i < run.count; i++) {
		new_variable(program, (Shape){0});
		add(code, first, OP_COPY, queue + i, 0, 0);
	}
	if (!prints)
		add_loop(code, first, run, queue);
	last = run.text ? next_event(program, last) : last;
	for (const Instruction *member = first; member <= last; member++) {
		if (member->op == first->op && prints)
			add(code, member, OP_COPY, next++, member->a, 0);
		else if (member->op == first->op)
			add(code, member, OP_COPY, member->to, next++, 0);
		else if (member->op != OP_PRINT_TEXT)
			PUSH(*code, *member);
	}
	if (prints)
		add_loop(code, first, run, queue);
	return (size_t)(last - old);
}

void roll_runs(Program *program)
{
	Code code = {0};
	size_t loops = 0;

	for (size_t at = 0; at < program->code.count; at++) {
		const Instruction *instruction = &program->code.items[at];
		Run run = !loops && is_costly(instruction) ? find_run(program, instruction)
		                                           : (Run){.count = 0};

		loops += instruction->op == OP_LOOP;
		loops -= instruction->op == OP_END_LOOP;
		if (run.count > 1)
			at = roll_run(program, run, &code);
		else
			PUSH(code, *instruction);
	}
	replace_code(program, code);
}
