/*
 * Jump threading for "and". A flag that is zero unless one branch ends by setting it, and that is
 * tested right after that branch, is tested inside it instead:
 *
 *	f = 0;  if a { X;  f = b };  if f { Y }       becomes     if a { X;  f = b;  if f { Y } }
 *
 * The flag then folds away, and Y gets to know that both conditions hold. The same goes for
 * "if f { X };  if f { Y }", where f is zero if X is skipped.
 */
#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/ir/emit.h"
#include "cmd/bf-gen/passes/passes.h"

static bool can_thread(const DefUse *def_use, size_t at)
{
	const Module *module = def_use->module;
	const Instruction *code = module->code.items, *test = &code[at];

	if (!only_guards(module, at, test->a) || !is_variable(test->a) ||
	    code[at - 1].op != OP_END || block_kind(module, at - 1) == OP_LOOP)
		return false;
	Block first = block_at(module, at - 1);

	return only_guards(module, first.open, test->a) ||
	       (lacks_else(first) &&
	        range_within(range_before(def_use, test->a, first.open), between(0, 0)));
}

void thread_conditions(Module *module)
{
	DefUse def_use = find_def_use(module);
	Emitter emitter = {.module = module};
	ARRAY(size_t) dropped = {0};

	for (size_t at = 1; at < module->code.count; at++) {
		if (!can_thread(&def_use, at))
			continue;
		emit_after(&emitter, block_at(module, at).close);
		emit(&emitter, OP_ELSE, 0, 0, 0);
		emit(&emitter, OP_END, 0, 0, 0);
		PUSH(dropped, at - 1);
		at = block_at(module, at).close + 1;
	}
	for (size_t i = 0; i < dropped.count; i++)
		module->code.items[dropped.items[i]].op =
		    module->code.items[dropped.items[i] - 1].op = OP_NOTHING;
	release(dropped.items);
	release_def_use(&def_use);
	insert_emitted(&emitter);
}
