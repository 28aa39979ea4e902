/*
 * One table holds the facts, and a trail records each change to it. Going back along the trail
 * restores what held before a branch, so a branch costs only as much as it changes.
 */
#include "common/codegen/passes/facts.h"

Fact fact_of(Facts *facts, Operand operand)
{
	if (!is_variable(operand))
		return between(operand, operand);
	while (facts->current.count <= operand) {
		PUSH(facts->current, between(0, 0));
		PUSH(facts->stamps, 0);
	}
	return facts->current.items[operand];
}

void learn(Facts *facts, Operand variable, Fact fact)
{
	if (facts->frozen || !is_variable(variable))
		return;
	Note old = {variable, fact_of(facts, variable)};
	PUSH(facts->trail, old);
	facts->current.items[variable] = fact;
}

Fact either(Fact one, Fact other)
{
	return between(one.least < other.least ? one.least : other.least,
	               one.most > other.most ? one.most : other.most);
}

void undo_facts(Facts *facts, size_t mark)
{
	while (facts->trail.count > mark) {
		Note old = POP(facts->trail);

		facts->current.items[old.variable] = old.fact;
	}
}

/* True once for each variable, until `stamp` next changes. */
static bool is_first_visit(Facts *facts, Operand variable)
{
	bool first = facts->stamps.items[variable] != facts->stamp;

	facts->stamps.items[variable] = facts->stamp;
	return first;
}

void save_branch(Facts *facts, size_t mark)
{
	facts->stamp++;
	for (size_t i = mark; i < facts->trail.count; i++) {
		Operand variable = facts->trail.items[i].variable;

		if (is_first_visit(facts, variable))
			PUSH(facts->saved, (Note){variable, facts->current.items[variable]});
	}
	undo_facts(facts, mark);
}

void merge_branches(Facts *facts, size_t mark, size_t saved_mark)
{
	facts->stamp++;
	for (size_t i = saved_mark; i < facts->saved.count; i++)
		is_first_visit(facts, facts->saved.items[i].variable);
	/* What only the second branch changed, the first left as it was before that change. */
	for (size_t i = mark; i < facts->trail.count; i++)
		if (is_first_visit(facts, facts->trail.items[i].variable))
			PUSH(facts->saved, facts->trail.items[i]);
	for (size_t i = saved_mark; i < facts->saved.count; i++) {
		Note *note = &facts->saved.items[i];

		note->fact = either(note->fact, facts->current.items[note->variable]);
	}
	undo_facts(facts, mark);
	while (facts->saved.count > saved_mark) {
		Note note = POP(facts->saved);

		learn(facts, note.variable, note.fact);
	}
}

static void narrow(Facts *facts, Operand operand, int least, int most)
{
	Fact fact = fact_of(facts, operand);

	least = least > fact.least ? least : fact.least;
	most = most < fact.most ? most : fact.most;
	if (least <= most)
		learn(facts, operand, between((unsigned)least, (unsigned)most));
}

void assume(Facts *facts, Opcode op, Operand a, Operand b, bool outcome)
{
	Fact x = fact_of(facts, a), y = fact_of(facts, b);

	op = outcome ? op : opposite_of(op);
	if (op == OP_EQUAL) {
		narrow(facts, a, y.least, y.most);
		narrow(facts, b, x.least, x.most);
	} else if (op == OP_LESS) {
		narrow(facts, a, 0, y.most - 1);
		narrow(facts, b, x.least + 1, UINT8_MAX);
	} else if (op == OP_AT_LEAST) {
		narrow(facts, a, y.least, UINT8_MAX);
		narrow(facts, b, 0, x.most);
	} else if (is_exact(y)) {
		narrow(facts, a, x.least + (x.least == y.least), x.most - (x.most == y.least));
	}
}

void release_facts(Facts *facts)
{
	release(facts->current.items);
	release(facts->trail.items);
	release(facts->saved.items);
	release(facts->stamps.items);
}
