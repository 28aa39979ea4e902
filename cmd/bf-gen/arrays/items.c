/*
 * Fetching an item carries it home one unit at a time, so it is far cheaper to take simple work out
 * to the item:
 *
 *	t = item 0;  u = t + n;  item 0 = u                 becomes    item 0 += n
 *	t = item 0;  u = item 1;  item 0 = u;  item 1 = t   becomes    swap items 0, 1
 *	t = item 0;  if t != 'x'                            becomes    t = item 0 != 'x';  if t
 *
 * and likewise for copying, ordering, reading and printing. Each call makes the rewrites that it
 * can; those that need a fetch to have only one use may become possible once prune has run.
 */
#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/arrays/position.h"
#include "cmd/bf-gen/passes/passes.h"

/* The instruction that fetched an operand, if the item is still the same at `at`; or NULL. */
static Instruction *fetch_of(const DefUse *def_use, Operand operand, Operand array, size_t at)
{
	const Instruction *fetch = sole_definition(def_use, operand, at);
	Instruction *code = def_use->module->code.items;

	return fetch && fetch->op == OP_FETCH && fetch->a == array &&
	               reaches_unchanged(def_use, array, (size_t)(fetch - code), at)
	           ? &code[fetch - code]
	           : NULL;
}

static void become(Instruction *put, Opcode op, Operand b, int32_t immediate)
{
	put->op = op;
	put->b = b;
	put->range_b = 0;
	put->small_immediate = (int8_t)immediate;
}

static bool adds_to_item(const DefUse *def_use, size_t at)
{
	Instruction *put = &def_use->module->code.items[at];
	const Instruction *sum = put - 1;

	if ((sum->op != OP_ADD && sum->op != OP_SUBTRACT) || sum->to != put->b ||
	    sum->to == sum->a || sum->to == sum->b)
		return false;
	const Instruction *fetch = fetch_of(def_use, sum->a, put->to, at);
	if (!fetch || fetch->item != put->item)
		return false;
	become(put, OP_ADD_ITEM, sum->b, sum->op == OP_ADD ? 1 : -1);
	put->range_b = sum->range_b;
	return true;
}

/* Only where the item is far, since the code at the item is longer. */
static bool reads_into_item(const DefUse *def_use, size_t at)
{
	Instruction *code = def_use->module->code.items, *put = &code[at];
	Mentions mentions = mentions_of(def_use, put->b);

	if (!put->digit_bits || mentions.count < 2 || mentions.at[mentions.count - 1] != at ||
	    code[mentions.at[0]].op != OP_READ || is_exposed(variable_of(def_use->module, put->b)))
		return false;
	size_t read = mentions.at[0];
	bool mends = mentions.count == 5 && mends_end_of_input(&code[read + 1], put->b);
	size_t end = read + 1 + (mends ? MENDING_LENGTH : 0);

	for (size_t between = end; between < at; between++)
		if (has_effect(code[between].op) || is_bracket(code[between].op) ||
		    code[between].op == OP_NOTE)
			return false;
	if (!mends && mentions.count != 2)
		return false;
	while (read < end)
		code[read++].op = OP_NOTHING;
	become(put, OP_READ_ITEM, 0, mends);
	return true;
}

static void rewrite_put(const DefUse *def_use, size_t at)
{
	Instruction *code = def_use->module->code.items, *put = &code[at], *next = put + 1;
	const Instruction *source = fetch_of(def_use, put->b, put->to, at);

	if (reads_into_item(def_use, at))
		return;
	if (!source || source->item == put->item || source->item != (int8_t)source->item) {
		adds_to_item(def_use, at);
		return;
	}
	/* A debugger must not stop between the halves of a swap. */
	const Instruction *back =
	    next->op == OP_PUT && next->to == put->to && next->item == source->item
	        ? fetch_of(def_use, next->b, put->to, at)
	        : NULL;
	bool swaps = back && back->item == put->item;
	become(put, swaps ? OP_SWAP_ITEMS : OP_COPY_ITEM, 0, source->item);
	if (swaps)
		next->op = OP_NOTHING;
}

static Instruction *only_use(const DefUse *def_use, const Instruction *fetch)
{
	const Module *module = def_use->module;
	Mentions mentions = mentions_of(def_use, fetch->to);
	const Variable *item = variable_of(module, fetch->to);

	return mentions.count == 2 && !item->named && !is_exposed(item) &&
	               sole_definition(def_use, fetch->to, mentions.at[1]) == fetch
	           ? &module->code.items[mentions.at[1]]
	           : NULL;
}

static void replace_test(Instruction *test, Opcode op, Operand flag)
{
	test->op = op;
	test->a = flag;
	test->b = test->range_a = test->range_b = 0;
}

static bool orders_items(const DefUse *def_use, Instruction *second, Instruction *use)
{
	size_t at = (size_t)(second - def_use->module->code.items);
	bool second_is_a = use->a == second->to;
	const Instruction *first = fetch_of(def_use, second_is_a ? use->b : use->a, second->a, at);

	if (!first || table_of(def_use->module, second->a) || first->item < 0 ||
	    first->item == second->item || only_use(def_use, first) != use)
		return false;
	second->op = OP_ITEM_LESS;
	second->second_item = (int8_t)(second_is_a ? first->item : second->item);
	second->item = second_is_a ? second->item : first->item;
	replace_test(use, use->op == OP_LESS ? OP_UNEQUAL : OP_EQUAL, second->to);
	return true;
}

static void rewrite_fetch(const DefUse *def_use, Instruction *fetch)
{
	const Module *module = def_use->module;
	Instruction *use = only_use(def_use, fetch);
	Opcode op = use ? use->op : OP_NOTHING;
	bool is_next = use == fetch + 1 || (use == fetch + 2 && fetch[1].op == OP_REWIND);

	if (op == OP_PRINT_BYTE && is_next) {
		fetch->op = OP_PRINT_ITEM;
		fetch->to = 0;
		use->op = OP_NOTHING;
		return;
	}
	if (!use || fetch->item < 0)
		return;
	if (op == OP_LESS || op == OP_AT_LEAST) {
		if (!orders_items(def_use, fetch, use))
			return;
	} else if ((op == OP_EQUAL || op == OP_UNEQUAL || is_bracket(op)) && use->a == fetch->to &&
	           !is_variable(use->b) && most_of(range_of_a(module, fetch)) > 1) {
		fetch->op = OP_PROBE;
		fetch->b = use->b;
		replace_test(use, op, fetch->to);
	} else {
		return;
	}
	variable_of(module, fetch->to)->range = between(0, 1);
}

void work_on_items(Module *module)
{
	DefUse def_use = find_def_use(module);
	Instruction *code = module->code.items;

	for (size_t at = 0; at < module->code.count; at++)
		if (code[at].op == OP_FETCH)
			rewrite_fetch(&def_use, &code[at]);
	for (size_t at = 0; at < module->code.count; at++)
		if (code[at].op == OP_PUT)
			rewrite_put(&def_use, at);
	release_def_use(&def_use);
	link_blocks(module);
}
