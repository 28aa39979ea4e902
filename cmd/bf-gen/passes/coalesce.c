/*
 * Copy coalescing. If a temporary is built and then copied to a variable that is not named in
 * between, it is built in that variable instead:
 *
 *	t = x;  t = t + 1;  if t == 0 { ... };  x = t     becomes    x = x + 1;  if x == 0 { ... }
 */
#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/passes/passes.h"

/* A temporary of another type must be set once, and wrap no sooner than the variable does. */
static bool has_same_cells(const Module *module, const Instruction *start, const Variable *to,
                           bool set_once)
{
	const Variable *from = variable_of(module, start->to);

	if (from->is_array)
		return from->length <= to->length;
	if (from->type.bytes == to->type.bytes && from->type.is_signed == to->type.is_signed)
		return true;
	return set_once && (from->type.bytes >= to->type.bytes ||
	                    (is_arithmetic(start->op) && !may_wrap(module, start)));
}

/* Whether anything could notice that the copy's result changes from `first` on. */
static bool is_watched(const DefUse *def_use, const Instruction *copy, size_t first, size_t at)
{
	const Variable *to = variable_of(def_use->module, copy->to);
	const Instruction *start = &def_use->module->code.items[first];

	return mentions_within(mentions_of(def_use, copy->to), first + !to->is_array, at).count ||
	       (to->shared && def_use->calls[first] != def_use->calls[at]) ||
	       ((to->named || to->observed) && def_use->notes[first] != def_use->notes[at]) ||
	       (start->op == OP_COLLECT && mentions_of(def_use, copy->a).count > 2);
}

static bool can_coalesce(const DefUse *def_use, size_t at)
{
	const Module *module = def_use->module;
	const Instruction *copy = &module->code.items[at];
	const Variable *from = variable_of(module, copy->a), *to = variable_of(module, copy->to);
	Mentions mentions = mentions_of(def_use, copy->a);
	const Instruction *start = &module->code.items[mentions.at[0]];

	return mentions.count > 1 && mentions.at[mentions.count - 1] == at &&
	       start->stretch == copy->stretch && start->to == copy->a && !updates(start->op) &&
	       start->a != copy->a && start->b != copy->a && !is_exposed(from) && !is_mailbox(to) &&
	       has_same_cells(module, start, to, mentions.count == 2) &&
	       !is_watched(def_use, copy, mentions.at[0], at);
}

static void rename_variable(Module *module, Mentions mentions, Operand from, Operand to)
{
	for (size_t i = 0; i < mentions.count; i++) {
		Instruction *instruction = &module->code.items[mentions.at[i]];

		if (instruction->a == from) {
			instruction->range_a =
			    range_id(module, to, range_of_a(module, instruction));
			instruction->a = to;
		}
		if (instruction->b == from) {
			instruction->range_b =
			    range_id(module, to, range_of_b(module, instruction));
			instruction->b = to;
		}
		instruction->to = instruction->to == from ? to : instruction->to;
		if ((instruction->op == OP_COPY || instruction->op == OP_COPY_ITEMS) &&
		    instruction->a == instruction->to)
			*instruction = (Instruction){OP_NOTHING, .stretch = instruction->stretch};
	}
}

void coalesce(Module *module)
{
	DefUse def_use = find_def_use(module);
	bool *has_grown = allocate(module->variables.count, sizeof *has_grown);

	for (size_t at = 0; at < module->code.count; at++) {
		Instruction copy = module->code.items[at];

		if ((copy.op != OP_COPY && copy.op != OP_COPY_ITEMS) || !is_variable(copy.a) ||
		    has_grown[copy.a] || !can_coalesce(&def_use, at))
			continue;
		Variable *to = variable_of(module, copy.to);
		Mentions mentions = mentions_of(&def_use, copy.a);
		if (mentions.count > 2)
			to->range = range_hull(to->range, variable_of(module, copy.a)->range);
		rename_variable(module, mentions, copy.a, copy.to);
		has_grown[copy.to] = true; /* def_use does not have its new mentions */
	}
	release(has_grown);
	release_def_use(&def_use);
	link_blocks(module);
}
