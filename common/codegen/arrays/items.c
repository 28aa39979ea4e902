/*
 * Fetching an item carries it home one unit at a time, so it is far cheaper to take simple work out
 * to the item:
 *
 *	t = item 0;  u = t + n;  item 0 = u                 becomes    item 0 += n
 *	t = item 0;  u = item 1;  item 0 = u;  item 1 = t   becomes    swap items 0, 1
 *	t = item 0;  if t != 'x'                            becomes    t = item 0 != 'x';  if t
 *
 * and likewise for copying, ordering and printing. Each call makes the rewrites that it can; those
 * that need a fetch to have only one use may become possible once prune has run.
 */
#include "common/codegen/analysis/survey.h"
#include "common/codegen/passes/passes.h"

/* The instruction that fetched an operand, if the item is still the same at `at`; or NULL. */
static Instruction *fetch_of(const Survey *survey, Operand operand, Operand array, size_t at)
{
	const Instruction *fetch = sole_definition(survey, operand, at);
	Instruction *code = survey->module->code.items;

	return fetch && fetch->op == OP_FETCH && fetch->a == array &&
	               reaches_unchanged(survey, array, (size_t)(fetch - code), at)
	           ? &code[fetch - code]
	           : NULL;
}

static void become(Instruction *put, Opcode op, Operand b, int32_t other)
{
	put->op = op;
	put->b = b;
	put->range_b = 0;
	put->other = (int8_t)other;
}

static bool adds_to_item(const Survey *survey, size_t at)
{
	Instruction *put = &survey->module->code.items[at];
	const Instruction *sum = put - 1;

	if ((sum->op != OP_ADD && sum->op != OP_SUBTRACT) || sum->to != put->b ||
	    sum->to == sum->a || sum->to == sum->b)
		return false;
	const Instruction *fetch = fetch_of(survey, sum->a, put->to, at);
	if (!fetch || fetch->number != put->number)
		return false;
	become(put, OP_ADD_ITEM, sum->b, sum->op == OP_ADD ? 1 : -1);
	put->range_b = sum->range_b;
	return true;
}

static void rewrite_put(const Survey *survey, size_t at)
{
	Instruction *code = survey->module->code.items, *put = &code[at], *next = put + 1;
	const Instruction *source = fetch_of(survey, put->b, put->to, at);

	if (!source || source->number == put->number) {
		adds_to_item(survey, at);
		return;
	}
	/* A debugger must not stop between the halves of a swap. */
	const Instruction *back =
	    next->op == OP_PUT && next->to == put->to && next->number == source->number
	        ? fetch_of(survey, next->b, put->to, at)
	        : NULL;
	bool swaps = back && back->number == put->number;
	become(put, swaps ? OP_SWAP_ITEMS : OP_COPY_ITEM, 0, source->number);
	if (swaps)
		next->op = OP_NOTHING;
}

static Instruction *only_use(const Survey *survey, const Instruction *fetch)
{
	const Module *module = survey->module;
	Mentions mentions = mentions_of(survey, fetch->to);
	const Variable *item = variable_of(module, fetch->to);

	return mentions.count == 2 && !item->named && !is_exposed(item) &&
	               sole_definition(survey, fetch->to, mentions.at[1]) == fetch
	           ? &module->code.items[mentions.at[1]]
	           : NULL;
}

static void replace_test(Instruction *test, Opcode op, Operand flag)
{
	test->op = op;
	test->a = flag;
	test->b = test->range_a = test->range_b = 0;
}

static bool orders_items(const Survey *survey, Instruction *second, Instruction *use)
{
	size_t at = (size_t)(second - survey->module->code.items);
	bool second_is_a = use->a == second->to;
	const Instruction *first = fetch_of(survey, second_is_a ? use->b : use->a, second->a, at);

	if (!first || first->number < 0 || first->number == second->number ||
	    only_use(survey, first) != use)
		return false;
	second->op = OP_ITEM_LESS;
	second->other = (int8_t)(second_is_a ? first->number : second->number);
	second->number = second_is_a ? second->number : first->number;
	replace_test(use, use->op == OP_LESS ? OP_UNEQUAL : OP_EQUAL, second->to);
	return true;
}

static void rewrite_fetch(const Survey *survey, Instruction *fetch)
{
	const Module *module = survey->module;
	Instruction *use = only_use(survey, fetch);
	Opcode op = use ? use->op : OP_NOTHING;
	bool is_next = use == fetch + 1 || (use == fetch + 2 && fetch[1].op == OP_REWIND);

	if (op == OP_PRINT_BYTE && is_next) {
		fetch->op = OP_PRINT_ITEM;
		fetch->to = 0;
		use->op = OP_NOTHING;
		return;
	}
	if (!use || fetch->number < 0)
		return;
	if (op == OP_LESS || op == OP_AT_LEAST) {
		if (!orders_items(survey, fetch, use))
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
	Survey survey = survey_code(module);
	Instruction *code = module->code.items;

	for (size_t at = 0; at < module->code.count; at++)
		if (code[at].op == OP_FETCH)
			rewrite_fetch(&survey, &code[at]);
	for (size_t at = 0; at < module->code.count; at++)
		if (code[at].op == OP_PUT)
			rewrite_put(&survey, at);
	release_survey(&survey);
	link_blocks(module);
}
