/*
 * Range check fusion. Two comparisons of a byte with constants become one, since a difference that
 * would be negative wraps to a large one:
 *
 *	t = c >= '0';  r = 0;  if t { r = c < '9' + 1 }      becomes      r = c - '0' < 10
 *
 * Where thread.c has moved the test of r inside, "if t { r = ...;  if r { X } }", the outer test
 * goes in the same way. This runs after the last propagation, which learns more from the two.
 */
#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/passes/passes.h"

static bool is_bound(const Instruction *test)
{
	return (test->op == OP_LESS || test->op == OP_AT_LEAST) && is_variable(test->a) &&
	       !is_variable(test->b) && test->to != test->a;
}

static bool is_tested_only(const DefUse *def_use, Operand flag)
{
	return mentions_of(def_use, flag).count == 2 &&
	       !is_exposed(variable_of(def_use->module, flag));
}

/* Whether the code from the first comparison, `at`, is one of the two forms. */
static bool is_range_check(const DefUse *def_use, size_t at, Block outer)
{
	const Module *module = def_use->module;
	const Instruction *code = module->code.items, *first = &code[at],
	                  *second = &code[outer.open + 1];

	if (!is_bound(second) || second->a != first->a || second->op == first->op ||
	    (first->op == OP_LESS ? first->b <= second->b : second->b <= first->b) ||
	    !is_tested_only(def_use, first->to))
		return false;
	if (outer.open == at + 2)
		return first[1].to == second->to && outer.middle == outer.open + 2;
	return only_guards(module, outer.open + 2, second->to) &&
	       block_at(module, outer.open + 2).close + 1 == outer.middle &&
	       is_tested_only(def_use, second->to);
}

static void fuse(Module *module, size_t at, Block outer)
{
	Instruction *code = module->code.items, first = code[at], *second = &code[outer.open + 1];
	Operand low = MIN(first.b, second->b), high = MAX(first.b, second->b);

	*second = (Instruction){OP_WITHIN,
	                        second->to,
	                        first.a,
	                        high - low,
	                        first.range_a,
	                        .place = second->place,
	                        .lowest = (int32_t)low};
	while (at <= outer.open)
		code[at++].op = OP_NOTHING;
	code[outer.middle].op = code[outer.close].op = OP_NOTHING;
}

void fuse_range_checks(Module *module)
{
	DefUse def_use = find_def_use(module);
	const Instruction *code = module->code.items;

	for (size_t at = 0; at < module->code.count; at++) {
		if (!is_bound(&code[at]))
			continue;
		size_t open = at + 1 + (code[at + 1].op == OP_COPY && code[at + 1].a == 0);

		if (only_guards(module, open, code[at].to) &&
		    is_range_check(&def_use, at, block_at(module, open)))
			fuse(module, at, block_at(module, open));
	}
	release_def_use(&def_use);
	link_blocks(module);
}
