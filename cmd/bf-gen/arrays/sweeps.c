/*
 * A loop that only fills, reads or prints the first items of an array needs nothing from home. It
 * becomes one instruction, which lays a trail over those items and then runs along it:
 *
 *	i = 0;  k times { a[i] = 2;  i += 1 }      becomes      fill k items of a with 2
 *
 * So its steps grow as the items do, and not as their square. The rest of the loop stays, for prune
 * to remove if nothing needs the index afterwards.
 */
#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/arrays/position.h"
#include "cmd/bf-gen/ir/emit.h"
#include "cmd/bf-gen/passes/passes.h"

/* A loop over a shorter array is about as quick, and more likely to fold away. */
enum { SHORTEST_SWEPT = 32 };

typedef struct {
	size_t first, last; /* the work on the item, which nothing interrupts */
	Instruction sweep;
	Operand index;
} SweptWork;

static bool is_step(const Instruction *instruction)
{
	return has_trait(instruction->op, TRAIT_SUM) && instruction->to == instruction->a &&
	       instruction->b == 1;
}

static bool is_used_only_in(const DefUse *def_use, Operand value, size_t first, size_t last)
{
	Mentions mentions = mentions_of(def_use, value);

	return mentions.at[0] == first && mentions.at[mentions.count - 1] == last &&
	       !is_exposed(variable_of(def_use->module, value));
}

/* Its opcode is OP_NOTHING if the code at `at` is none of the three. */
static SweptWork work_at(const DefUse *def_use, size_t at)
{
	const Module *module = def_use->module;
	const Instruction *code = module->code.items, *first = &code[at];
	SweptWork work = {at, at, .sweep.place = first->place};
	bool mends = first->op == OP_READ && mends_end_of_input(first + 1, first->to);

	if (first->op == OP_READ)
		work.last += mends ? 1 + MENDING_LENGTH : 1;
	else if (first->op == OP_LOAD)
		work.last++;
	const Instruction *last = &code[work.last];

	if (first->op == OP_STORE && !is_variable(first->b)) {
		work.sweep.op = OP_FILL_TRAIL;
		work.sweep.b = first->b;
	} else if (first->op == OP_READ && last->op == OP_STORE && last->b == first->to) {
		work.sweep.op = OP_READ_TRAIL;
		work.sweep.small_immediate = (int8_t)mends;
	} else if (first->op == OP_LOAD && last->op == OP_PRINT_BYTE && last->a == first->to) {
		work.sweep.op = OP_PRINT_ITEMS;
	} else {
		return work;
	}
	*(first->op == OP_LOAD ? &work.sweep.a : &work.sweep.to) =
	    first->op == OP_LOAD ? first->a : last->to;
	work.index = first->op == OP_LOAD ? first->b : last->a;
	if (first != last && (!is_used_only_in(def_use, first->to, at, work.last) ||
	                      variable_of(module, work.sweep.to | work.sweep.a)->type.bytes > 1))
		work.sweep.op = OP_NOTHING;
	return work;
}

/* The body holds the work, one step of the index, and at most steps of other variables. */
static bool find_work(const DefUse *def_use, Block loop, SweptWork *work)
{
	const Instruction *code = def_use->module->code.items;

	*work = (SweptWork){.first = 0};
	for (size_t at = loop.middle + 1; at < loop.close; at++) {
		if (is_step(&code[at]))
			continue;
		if (work->first || (*work = work_at(def_use, at)).sweep.op == OP_NOTHING)
			return false;
		at = work->last;
	}
	return work->first &&
	       mentions_within(writes_of(def_use, code[loop.middle].a), loop.open, loop.close)
	               .count == 1 &&
	       mentions_within(writes_of(def_use, work->index), loop.open, loop.close).count == 1;
}

/* Upwards the index starts at 0. Downwards it starts at the count, and steps before the work. */
static bool covers_first_items(const DefUse *def_use, Block loop, SweptWork *work)
{
	const Instruction *code = def_use->module->code.items;
	size_t step = mentions_within(writes_of(def_use, work->index), loop.open, loop.close).at[0];
	Operand counter = code[loop.middle].a;
	Range start = range_before(def_use, work->index, loop.open);

	if (code[step].op == OP_ADD)
		return step > work->last && range_within(start, between(0, 0)) &&
		       !may_wrap(def_use->module, &code[step]);
	if (work->sweep.op == OP_PRINT_ITEMS)
		work->sweep.small_immediate = true;
	return step < work->first && work->sweep.op != OP_READ_TRAIL &&
	       (work->index == counter ||
	        (is_exact(start) &&
	         range_within(range_before(def_use, counter, loop.open), start)));
}

void find_sweeps(Module *module)
{
	DefUse def_use = find_def_use(module);
	Emitter emitter = {.module = module};
	Instruction *code = module->code.items;

	for (size_t i = 0; module->goal != GOAL_PLAIN && i < module->blocks.count; i++) {
		Block loop = module->blocks.items[i];
		SweptWork work;

		if (!code[loop.open].counted || loop.middle != loop.open + 1 ||
		    code[loop.middle].b || !is_variable(code[loop.middle].a) ||
		    !find_work(&def_use, loop, &work) ||
		    !covers_first_items(&def_use, loop, &work) ||
		    (variable_of(module, work.sweep.to | work.sweep.a)->length < SHORTEST_SWEPT &&
		     module->goal != GOAL_SPEED))
			continue;
		Range count = range_before(&def_use, code[loop.middle].a, loop.open);

		*(work.sweep.op == OP_PRINT_ITEMS ? &work.sweep.b : &work.sweep.a) =
		    is_exact(count) ? constant_operand(module, count.least) : code[loop.middle].a;
		emit_before(&emitter, loop.open);
		emit_again(&emitter, work.sweep);
		for (size_t at = work.first; at <= work.last; at++)
			code[at].op = OP_NOTHING;
	}
	release_def_use(&def_use);
	insert_emitted(&emitter);
}
