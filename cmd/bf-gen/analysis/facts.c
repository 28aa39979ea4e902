/*
 * One table holds the facts, and a trail records each change to it. Going back along the trail
 * restores what held before a branch, so a branch costs only as much as it changes. Nothing is
 * searched for when a variable changes: a fact that depends on it is simply too old from then on.
 */
#include "cmd/bf-gen/analysis/facts.h"

static Knowledge *knowledge_of(Facts *facts, Operand variable)
{
	while (facts->current.count <= variable)
		PUSH(facts->current, (Knowledge){.stamp = 0});
	return &facts->current.items[variable];
}

static Fact still_valid(Facts *facts, Operand operand, Fact fact)
{
	const Variable *variable = variable_of(facts->module, operand);

	if (!fact.time || is_mailbox(variable) ||
	    (is_exposed(variable) && fact.time <= facts->exposed_at))
		return (Fact){.range = variable->range};
	return fact;
}

static Fact fact_of(Facts *facts, Operand variable)
{
	return still_valid(facts, variable, knowledge_of(facts, variable)->fact);
}

Range known_range(Facts *facts, Operand operand)
{
	return is_variable(operand) ? fact_of(facts, operand).range
	                            : exactly(constant_integer(facts->module, operand));
}

static bool is_unchanged_since(Facts *facts, Operand operand, uint32_t time)
{
	if (!is_variable(operand))
		return true;
	const Variable *variable = variable_of(facts->module, operand);

	return knowledge_of(facts, operand)->written_at < time && !is_mailbox(variable) &&
	       (!is_exposed(variable) || facts->exposed_at < time);
}

AvailableExpression known_definition(Facts *facts, Operand operand)
{
	Fact fact = is_variable(operand) ? fact_of(facts, operand) : (Fact){.time = 0};

	return is_unchanged_since(facts, fact.definition.a, fact.time) &&
	               is_unchanged_since(facts, fact.definition.b, fact.time)
	           ? fact.definition
	           : (AvailableExpression){.op = OP_NOTHING};
}

uint32_t age_of(Facts *facts, Operand variable)
{
	return facts->time - knowledge_of(facts, variable)->fact.time;
}

static void learn(Facts *facts, Operand variable, Fact fact)
{
	if (facts->frozen)
		return;
	Knowledge *knowledge = knowledge_of(facts, variable);

	PUSH(facts->trail, (SavedFact){variable, knowledge->fact});
	knowledge->fact = fact;
}

void note_write(Facts *facts, Operand variable, Range range, AvailableExpression definition)
{
	knowledge_of(facts, variable)->written_at = ++facts->time;
	learn(facts, variable, (Fact){range, definition, facts->time});
}

void forget(Facts *facts, Operand variable)
{
	knowledge_of(facts, variable)->written_at = ++facts->time;
	if (knowledge_of(facts, variable)->fact.time)
		learn(facts, variable, (Fact){.time = 0});
}

void forget_exposed(Facts *facts)
{
	facts->exposed_at = ++facts->time;
}

void narrow_range(Facts *facts, Operand operand, Range range)
{
	if (!is_variable(operand))
		return;
	Fact fact = fact_of(facts, operand);

	if (range_within(fact.range, range))
		return;
	fact.range = range_meet(range, fact.range);
	fact.time = fact.time ? fact.time : ++facts->time;
	learn(facts, operand, fact);
}

void assume(Facts *facts, Opcode op, Operand a, Operand b)
{
	Range x = known_range(facts, a), y = known_range(facts, b);
	Integer one = integer_of(1);

	if (op == OP_EQUAL) {
		narrow_range(facts, a, y);
		narrow_range(facts, b, x);
	} else if (op == OP_LESS) {
		narrow_range(facts, a, (Range){x.least, integer_subtract(y.most, one)});
		narrow_range(facts, b, (Range){integer_add(x.least, one), y.most});
	} else if (op == OP_AT_LEAST) {
		narrow_range(facts, a, (Range){y.least, x.most});
		narrow_range(facts, b, (Range){y.least, x.most});
	} else if (is_exact(y) && integer_equal(x.least, y.least)) {
		narrow_range(facts, a, (Range){integer_add(x.least, one), x.most});
	} else if (is_exact(y) && integer_equal(x.most, y.least)) {
		narrow_range(facts, a, (Range){x.least, integer_subtract(x.most, one)});
	}
}

void undo_facts(Facts *facts, size_t mark)
{
	while (facts->trail.count > mark) {
		SavedFact old = POP(facts->trail);

		facts->current.items[old.variable].fact = old.fact;
	}
}

/* True once for each variable, until `stamp` next changes. */
static bool is_first_visit(Facts *facts, Operand variable)
{
	bool first = facts->current.items[variable].stamp != facts->stamp;

	facts->current.items[variable].stamp = facts->stamp;
	return first;
}

void save_branch(Facts *facts, size_t mark)
{
	facts->stamp++;
	for (size_t i = mark; i < facts->trail.count; i++) {
		Operand variable = facts->trail.items[i].variable;

		if (is_first_visit(facts, variable))
			PUSH(facts->saved,
			     (SavedFact){variable, facts->current.items[variable].fact});
	}
	undo_facts(facts, mark);
}

/* Facts of one time differ only in how far their ranges were narrowed. */
static Fact either(Facts *facts, Fact one, Fact other)
{
	Range range = range_hull(one.range, other.range);

	if (!one.time || !other.time)
		return (Fact){.time = 0};
	return one.time == other.time ? (Fact){range, one.definition, one.time}
	                              : (Fact){range, .time = ++facts->time};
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
		SavedFact *first = &facts->saved.items[i];

		first->fact = either(facts, still_valid(facts, first->variable, first->fact),
		                     fact_of(facts, first->variable));
	}
	undo_facts(facts, mark);
	while (facts->saved.count > saved_mark) {
		SavedFact merged = POP(facts->saved);

		learn(facts, merged.variable, merged.fact);
	}
}

void release_facts(Facts *facts)
{
	release(facts->current.items);
	release(facts->trail.items);
	release(facts->saved.items);
}
