/*
 * Every copy of a vector is a walk, and the routines of vector.h make many. A temporary that is
 * only copied on is made in its destination, if nothing names that in between:
 *
 *	t = x + y;  x = t         becomes       x = x + y
 */
#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/passes/passes.h"

static void rename_vector(Module *module, Mentions mentions, Operand from, Operand to)
{
	for (size_t i = 0; i < mentions.count; i++) {
		Instruction *instruction = &module->code.items[mentions.at[i]];

		instruction->to = instruction->to == from ? to : instruction->to;
		instruction->a = instruction->a == from ? to : instruction->a;
		instruction->b = instruction->b == from ? to : instruction->b;
	}
}

/* Whether the vector is made afresh in the stretch of its last mention, and so lives only there. */
static bool is_temporary(const DefUse *def_use, Operand vector, size_t last)
{
	const Instruction *code = def_use->module->code.items;
	Mentions mentions = mentions_of(def_use, vector);
	const Instruction *first = &code[mentions.at[0]];

	return mentions.at[mentions.count - 1] == last && first->stretch == code[last].stretch &&
	       first->to == vector && !updates(first->op) && first->a != vector &&
	       first->b != vector && !is_exposed(variable_of(def_use->module, vector)) &&
	       def_use->calls[mentions.at[0]] == def_use->calls[last];
}

/* False if it changed nothing. A vector that has got new mentions waits for the next sweep. */
static bool sweep(Module *module)
{
	DefUse def_use = find_def_use(module);
	bool *has_grown = allocate(module->variables.count, sizeof *has_grown), changed = false;

	for (size_t at = 0; at < module->code.count; at++) {
		Instruction *copy = &module->code.items[at];
		Operand from = copy->a, to = copy->to;

		if (copy->op != OP_BITS_SHIFT || copy->shift || has_grown[from] || has_grown[to] ||
		    variable_of(module, from)->length > copy->rows ||
		    !is_temporary(&def_use, from, at))
			continue;
		Mentions mentions = mentions_of(&def_use, from);

		if (mentions_within(mentions_of(&def_use, to), mentions.at[0] + 1, at).count)
			continue;
		rename_vector(module, mentions, from, to);
		copy->op = OP_NOTHING;
		changed = has_grown[to] = true;
	}
	release(has_grown);
	release_def_use(&def_use);
	link_blocks(module);
	return changed;
}

void coalesce_vectors(Module *module)
{
	enum { MOST_SWEEPS = 4 };

	for (int sweeps = 0; sweeps < MOST_SWEEPS && sweep(module);)
		sweeps++;
}
