/*
 * Sparse liveness. For one variable at a time, a search goes backwards from every read until it
 * meets a write. It leaps over all code that does not name the variable, so its cost is the number
 * of mentions times their depth. All searches share a budget that is linear in the code; a variable
 * that exceeds it is pinned, which is correct and only makes longer code.
 */
#include "cmd/bf-gen/analysis/liveness.h"

#include "cmd/bf-gen/analysis/def_use.h"

enum { STEPS_PER_MENTION = 32, SHARED_STEPS_PER_INSTRUCTION = 16, SHARED_STEPS = 1 << 22 };

typedef struct {
	Module *module;
	DefUse def_use;
	Liveness liveness;
	Operand variable;
	Mentions mentions;
	/* By instruction: the last variable that was live just before it, and just after it. */
	Operand *live_in, *live_out;
	ARRAY(uint32_t) saving_calls;
	ARRAY(uint32_t) work;
	ARRAY(uint32_t) forks;   /* the tests that it is live after */
	ARRAY(uint32_t) crossed; /* the saving calls that it lives through */
	int64_t budget;
} LiveSearch;

static bool reads(const Instruction *instruction, Operand variable)
{
	return instruction->a == variable || instruction->b == variable ||
	       (instruction->to == variable && updates(instruction->op));
}

static bool replaces(const Instruction *instruction, Operand variable)
{
	return instruction->to == variable && !updates(instruction->op);
}

static Life *life_of(LiveSearch *search)
{
	return &search->liveness.lives[search->variable];
}

static void extend_life(LiveSearch *search, uint32_t moment)
{
	Life *life = life_of(search);

	life->first = MIN(moment, life->first);
	life->last = MAX(moment, life->last);
}

static void add_to_list(VariableLists *lists, uint32_t at, Operand variable)
{
	PUSH(lists->entries, (Listed){variable, lists->first[at]});
	lists->first[at] = (uint32_t)lists->entries.count;
}

static void mark_live_in(LiveSearch *search, uint32_t at)
{
	if (search->live_in[at] == search->variable)
		return;
	search->live_in[at] = search->variable;
	extend_life(search, moment_of(at));
	PUSH(search->work, at);
}

static void mark_live_out(LiveSearch *search, uint32_t at)
{
	const Instruction *instruction = &search->module->code.items[at];

	if (search->live_out[at] == search->variable)
		return;
	search->live_out[at] = search->variable;
	if (is_bracket(instruction->op))
		PUSH(search->forks, at);
	if (!replaces(instruction, search->variable))
		mark_live_in(search, at);
}

static void note_calls(LiveSearch *search, size_t first, size_t end)
{
	if (search->def_use.calls[first] == search->def_use.calls[end])
		return;
	Mentions calls = mentions_within(
	    (Mentions){search->saving_calls.items, search->saving_calls.count}, first, end);

	life_of(search)->crosses_call = true;
	for (size_t i = 0; i < calls.count; i++)
		PUSH(search->crossed, calls.at[i]);
}

/* The first of the instructions before `at`, in its stretch, that do not name the variable. */
static uint32_t leap_back(LiveSearch *search, uint32_t at)
{
	const Instruction *before = &search->module->code.items[at - 1];
	uint32_t stretch =
	    is_bracket(before->op) && before->op != OP_END ? at - 1 : before->stretch;
	Mentions earlier = mentions_within(search->mentions, 0, at);
	int64_t climbed = 0;

	if (!earlier.count || earlier.at[earlier.count - 1] <= stretch)
		return stretch + 1;
	size_t end =
	    statement_end(search->module, stretch, earlier.at[earlier.count - 1], &climbed);
	search->budget -= climbed;
	return (uint32_t)end + 1;
}

static void visit_predecessors(LiveSearch *search, uint32_t at)
{
	const Module *module = search->module;
	uint32_t landing = leap_back(search, at);
	Opcode op = module->code.items[at - 1].op;

	if (landing < at) {
		note_calls(search, landing, at);
		mark_live_in(search, landing);
	} else if (op == OP_FUNCTION) {
		life_of(search)->read_unset = true;
		extend_life(search, moment_of(at - 1));
	} else if (op == OP_ELSE) {
		mark_live_out(search, block_at(module, at - 1).open);
	} else if (op == OP_LOOP) {
		mark_live_in(search, at - 1);
		mark_live_in(search, block_at(module, at - 1).close);
	} else if (op != OP_END) {
		mark_live_out(search, at - 1);
	} else if (block_kind(module, at - 1) == OP_LOOP) {
		mark_live_out(search, block_at(module, at - 1).middle);
	} else {
		mark_live_in(search, block_at(module, at - 1).middle);
		mark_live_in(search, at - 1);
	}
}

bool is_hollow(const Module *module, size_t after, size_t before, Operand except)
{
	const Instruction *only = &module->code.items[after + 1];

	return before == after + 1 ||
	       (before == after + 2 && only->op == OP_COPY && only->a == 0 && only->to != except);
}

/* The variable is live on one way out of this test. If it is not on the other, it drops there. */
static void note_drop(LiveSearch *search, uint32_t at)
{
	const Module *module = search->module;
	Instruction *test = &module->code.items[at];
	Operand variable = search->variable;
	Block block = block_at(module, at);
	uint32_t second = test->op == OP_WHILE ? block.close : block.middle;
	bool on_first = search->live_in[at + 1] != variable;

	if (!on_first && search->live_in[second + 1] == variable)
		return;
	if (!on_first && test->op != OP_IF_EQUAL && test->a == variable && test->b == 0) {
		test->zero_dies = true;
		return;
	}
	uint32_t start = on_first ? at : second, end = on_first ? block.middle : block.close;
	/* Clearing it after both branches spares a branch that would do nothing else. */
	bool later = test->op != OP_WHILE && !block.has_calls &&
	             !(on_first && test->a == variable) && is_hollow(module, start, end, variable);
	uint32_t drop_at = (later ? block.close : start) + 1;

	add_to_list(&search->liveness.drops, drop_at, variable);
	extend_life(search, moment_before(drop_at));
}

static void note_mention(LiveSearch *search, uint32_t at)
{
	const Module *module = search->module;
	Instruction *instruction = &module->code.items[at];
	Operand variable = search->variable;
	bool pinned = life_of(search)->pinned, wanted = pinned || search->live_out[at] == variable;
	bool last =
	    !wanted || replaces(instruction, variable) || is_mailbox(variable_of(module, variable));

	if (instruction->a == variable) {
		instruction->last_a = last && instruction->b != variable;
		instruction->spent = is_bracket(instruction->op) && !pinned &&
		                     search->live_in[stretch_end(module, at)] != variable;
	}
	if (instruction->b == variable)
		instruction->last_b = last;
	if (instruction->to == variable)
		instruction->unused = !wanted;
	if (replaces(instruction, variable))
		life_of(search)->last_set = moment_of(at);
	extend_life(search, moment_of(at));
}

static void pin(LiveSearch *search)
{
	const Module *module = search->module;
	const Variable *variable = variable_of(module, search->variable);

	*life_of(search) = (Life){0, UINT32_MAX, .pinned = true};
	search->forks.count = search->crossed.count = 0;
	if (variable->shared || is_mailbox(variable) || !search->saving_calls.count)
		return;
	/* Its function's calls may all need it afterwards. */
	size_t function = search->mentions.at[0];
	while (module->code.items[function].op != OP_FUNCTION)
		function = module->code.items[function].stretch;
	note_calls(search, function, block_at(module, function).close);
}

static void follow(LiveSearch *search)
{
	Mentions mentions = search->mentions;
	bool exposed = is_exposed(variable_of(search->module, search->variable));

	*life_of(search) = (Life){.first = UINT32_MAX};
	search->work.count = search->forks.count = search->crossed.count = 0;
	search->budget = MAX(search->budget, 0);
	search->budget += STEPS_PER_MENTION * (int64_t)mentions.count;
	for (size_t i = 0; !exposed && i < mentions.count; i++)
		if (reads(&search->module->code.items[mentions.at[i]], search->variable))
			mark_live_in(search, mentions.at[i]);
	for (; search->work.count && search->budget > 0; search->budget--)
		visit_predecessors(search, POP(search->work));
	if (exposed || search->work.count)
		pin(search);
	for (size_t i = 0; i < mentions.count; i++)
		note_mention(search, mentions.at[i]);
	for (size_t i = 0; i < search->forks.count; i++)
		note_drop(search, search->forks.items[i]);
	for (size_t i = 0; i < search->crossed.count; i++)
		add_to_list(&search->liveness.saves, search->crossed.items[i], search->variable);
}

Liveness find_liveness(Module *module)
{
	size_t count = module->code.count;
	LiveSearch search = {module, find_def_use(module),
	                     .budget =
	                         SHARED_STEPS + SHARED_STEPS_PER_INSTRUCTION * (int64_t)count};

	search.liveness.lives = allocate(module->variables.count, sizeof(Life));
	search.liveness.drops.first = allocate(count + 1, sizeof(uint32_t));
	search.liveness.saves.first = allocate(count + 1, sizeof(uint32_t));
	search.live_in = allocate(count + 1, sizeof(Operand));
	search.live_out = allocate(count + 1, sizeof(Operand));
	RESERVE(search.saving_calls, 1);
	for (uint32_t at = 0; at < count; at++) {
		Instruction *instruction = &module->code.items[at];

		instruction->last_a = instruction->last_b = false;
		instruction->unused = instruction->spent = instruction->zero_dies = false;
		if (instruction->saves)
			PUSH(search.saving_calls, at);
	}
	for (Operand variable = FIRST_VARIABLE; variable < module->variables.count; variable++) {
		search.variable = variable;
		search.mentions = mentions_of(&search.def_use, variable);
		if (search.mentions.count)
			follow(&search);
	}
	release_def_use(&search.def_use);
	release(search.live_in);
	release(search.live_out);
	release(search.saving_calls.items);
	release(search.work.items);
	release(search.forks.items);
	release(search.crossed.items);
	return search.liveness;
}

void release_liveness(Liveness *liveness)
{
	release(liveness->lives);
	release(liveness->drops.entries.items);
	release(liveness->drops.first);
	release(liveness->saves.entries.items);
	release(liveness->saves.first);
}
