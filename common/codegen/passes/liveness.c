/*
 * Where each value is still wanted. For one variable at a time, a search goes backwards from every
 * read until it meets a write, and stamps what it passes. Its cost is the length of the variable's
 * life, so all searches share a budget that is linear in the code; a variable that exceeds it is
 * pinned, which is correct and only makes longer code.
 */
#include "common/codegen/passes/passes.h"

enum { STEPS_PER_MENTION = 16, SHARED_STEPS_PER_INSTRUCTION = 48, SHARED_STEPS = 1 << 22 };

typedef struct {
	Program *program;
	Liveness liveness;
	Operand variable;
	Operand *live_in, *live_out; /* by instruction: the last variable that was */
	uint32_t *stretches;
	ARRAY(uint32_t) work;
	ARRAY(uint32_t) forks; /* the tests that it is live after */
	int64_t budget;
} Search;

static bool reads(const Instruction *instruction, Operand variable)
{
	return instruction->a == variable || instruction->b == variable ||
	       (instruction->to == variable && updates(instruction->op));
}

static bool replaces(const Instruction *instruction, Operand variable)
{
	return instruction->to == variable && !updates(instruction->op);
}

static void extend_life(Search *search, uint32_t moment)
{
	Life *life = &search->liveness.lives[search->variable];

	life->first = moment < life->first ? moment : life->first;
	life->last = moment > life->last ? moment : life->last;
}

static void mark_live_in(Search *search, uint32_t at)
{
	if (search->live_in[at] == search->variable)
		return;
	search->live_in[at] = search->variable;
	extend_life(search, at ? moment_of(at) : 0);
	PUSH(search->work, at);
}

static void mark_live_out(Search *search, uint32_t at)
{
	const Instruction *instruction = &search->program->code.items[at];

	if (search->live_out[at] == search->variable)
		return;
	search->live_out[at] = search->variable;
	if (instruction->op == OP_IF || instruction->op == OP_WHILE)
		PUSH(search->forks, at);
	if (!replaces(instruction, search->variable))
		mark_live_in(search, at);
}

static void visit_predecessors(Search *search, uint32_t at)
{
	const Program *program = search->program;
	Opcode op = program->code.items[at].op;

	if (op == OP_END_IF)
		mark_live_out(search, block_at(program, at).middle);
	else if (op == OP_LOOP)
		mark_live_out(search, block_at(program, at).close);
	if (at == 0)
		return;
	Opcode before = program->code.items[at - 1].op;
	if (before == OP_ELSE)
		mark_live_out(search, block_at(program, at - 1).open);
	else if (before == OP_END_LOOP)
		mark_live_out(search, block_at(program, at - 1).middle);
	else
		mark_live_out(search, at - 1);
}

bool is_hollow(const Program *program, size_t after, size_t before, Operand except)
{
	const Instruction *only = &program->code.items[after + 1];

	return before == after + 1 ||
	       (before == after + 2 && only->op == OP_COPY && only->a == 0 && only->to != except);
}

static void add_drop(Search *search, uint32_t at)
{
	Liveness *liveness = &search->liveness;

	PUSH(liveness->drops, (Drop){search->variable, liveness->first_drop[at]});
	liveness->first_drop[at] = (uint32_t)liveness->drops.count;
	extend_life(search, moment_before(at));
}

/* The variable is live on one way out of this test. If it is not on the other, it drops there. */
static void note_drop(Search *search, uint32_t at)
{
	const Program *program = search->program;
	const Instruction *test = &program->code.items[at];
	Block block = block_at(program, at);
	uint32_t second = test->op == OP_IF ? block.middle : block.close;
	bool on_first = search->live_in[at + 1] != search->variable;

	if (!on_first && search->live_in[second + 1] == search->variable)
		return;
	if (!on_first && test->a == search->variable && test->b == 0)
		return; /* it is zero already */
	uint32_t start = on_first ? at : second, end = on_first ? block.middle : block.close;
	/* Clearing it after both branches spares a branch that would do nothing else. */
	bool later = test->op == OP_IF && is_hollow(program, start, end, search->variable);
	add_drop(search, (later ? block.close : start) + 1);
}

static void note_mention(Search *search, uint32_t at, bool pinned)
{
	Instruction *instruction = &search->program->code.items[at];
	Operand variable = search->variable;
	bool wanted = pinned || search->live_out[at] == variable;
	bool last = !wanted || replaces(instruction, variable);

	if (instruction->a == variable)
		instruction->last_a = last && instruction->b != variable;
	if (instruction->b == variable)
		instruction->last_b = last;
	if (instruction->to == variable)
		instruction->unused = !wanted;
	if (replaces(instruction, variable))
		search->liveness.lives[variable].last_set = moment_of(at);
	extend_life(search, moment_of(at));
}

/* By instruction: 1 + the place of the bracket before its stretch, or 0 outside all blocks. */
static uint32_t *find_stretches(const Program *program)
{
	uint32_t *stretches = allocate(program->code.count + 1, sizeof *stretches), current = 0;

	for (uint32_t at = 0; at < program->code.count; at++) {
		Opcode op = program->code.items[at].op;

		stretches[at] = current;
		if (closes_block(op))
			current = stretches[block_at(program, at).open];
		else if (is_bracket(op))
			current = at + 1;
	}
	return stretches;
}

/* Most variables are set first and then named only in the same stretch, and need no search. */
static bool follow_straight(Search *search, const uint32_t *places, size_t count)
{
	const Instruction *code = search->program->code.items;

	for (size_t i = 0; i < count; i++)
		if (search->stretches[places[i]] != search->stretches[places[0]] ||
		    (i == 0 && reads(&code[places[0]], search->variable)))
			return false;
	for (size_t i = 1; i < count; i++)
		if (reads(&code[places[i]], search->variable))
			search->live_out[places[i - 1]] = search->variable;
	return true;
}

static void follow(Search *search, const uint32_t *places, size_t count)
{
	Life *life = &search->liveness.lives[search->variable];

	*life = (Life){.first = UINT32_MAX};
	search->work.count = search->forks.count = 0;
	search->budget += STEPS_PER_MENTION * (int64_t)count;
	bool straight = follow_straight(search, places, count);
	for (size_t i = 0; !straight && i < count; i++)
		if (reads(&search->program->code.items[places[i]], search->variable))
			mark_live_in(search, places[i]);
	for (; search->work.count && search->budget > 0; search->budget--)
		visit_predecessors(search, POP(search->work));
	if (search->work.count)
		*life = (Life){0, UINT32_MAX, 0, true};
	for (size_t i = 0; i < count; i++)
		note_mention(search, places[i], life->pinned);
	for (size_t i = 0; i < search->forks.count && !life->pinned; i++)
		note_drop(search, search->forks.items[i]);
}

Liveness find_liveness(Program *program)
{
	size_t count = program->code.count;
	Mentions mentions = find_mentions(program);
	Search search = {program,
	                 .budget = SHARED_STEPS + SHARED_STEPS_PER_INSTRUCTION * (int64_t)count};

	search.liveness.lives = allocate(program->shapes.count + 1, sizeof(Life));
	search.liveness.first_drop = allocate(count + 1, sizeof(uint32_t));
	search.stretches = find_stretches(program);
	search.live_in = allocate(count + 1, sizeof(Operand));
	search.live_out = allocate(count + 1, sizeof(Operand));
	for (Operand variable = FIRST_VARIABLE; variable < program->shapes.count; variable++) {
		uint32_t start = mentions.starts[variable];

		search.variable = variable;
		follow(&search, mentions.places + start, mentions.starts[variable + 1] - start);
	}
	release_mentions(&mentions);
	release(search.stretches);
	release(search.live_in);
	release(search.live_out);
	release(search.work.items);
	release(search.forks.items);
	return search.liveness;
}

void release_liveness(Liveness *liveness)
{
	release(liveness->lives);
	release(liveness->drops.items);
	release(liveness->first_drop);
}
