/*
 * A switch. Testing a value against a constant means taking the constant off and putting it back.
 * When tests of one value follow each other, a single copy is stepped from each constant to the
 * next:
 *
 *	if c != 'a' { if c != 'b' { ... } }
 *	t = c - 'a';  if t { t -= 1;  if t { ... } }
 */
#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/ir/emit.h"
#include "cmd/bf-gen/passes/passes.h"

/* The copy takes steps for each unit of the value, which only several tests make up for. */
enum { FEWEST_LINKS = 3 };

static bool is_link(const Module *module, const Instruction *test)
{
	Opcode op = test->op;

	return (op == OP_IF || op == OP_EQUAL || op == OP_UNEQUAL) && is_variable(test->a) &&
	       !is_variable(test->b) && !variable_of(module, test->a)->observed;
}

/* The next test of the same value, if it runs at most once after each run of this one; or 0. */
static size_t next_link(const DefUse *def_use, size_t at)
{
	enum { MOST_PASSED = 8 };
	const Module *module = def_use->module;
	const Instruction *code = module->code.items;
	Operand value = code[at].a;
	size_t end = stretch_end(module, code[at].stretch), found = 0;
	Mentions later = mentions_within(mentions_of(def_use, value), at + 1, end);

	for (size_t i = 0; !found && i < later.count && i < MOST_PASSED; i++)
		if (is_link(module, &code[later.at[i]]) && code[later.at[i]].a == value &&
		    loop_around(module, later.at[i]) == loop_around(module, at))
			found = later.at[i];
	return found && code[at].to != value && reaches_unchanged(def_use, value, at, found) ? found
	                                                                                     : 0;
}

static bool pays(const DefUse *def_use, size_t at)
{
	size_t links = 0;

	for (; at && links < FEWEST_LINKS; at = next_link(def_use, at))
		links++;
	return links == FEWEST_LINKS;
}

void chain_tests(Module *module)
{
	DefUse def_use = find_def_use(module);
	Emitter emitter = {.module = module};
	Instruction *code = module->code.items;
	size_t old_variables = module->variables.count;

	for (size_t first = 0; first < module->code.count; first++) {
		if (!is_link(module, &code[first]) || code[first].a >= old_variables ||
		    !pays(&def_use, first))
			continue;
		Operand copy = new_variable(module, KIND_SCRATCH, BYTE_TYPE), taken = 0;
		for (size_t at = first, next; at; at = next) {
			next = next_link(&def_use, at);
			emit_before(&emitter, at);
			emit(&emitter, OP_SUBTRACT, copy, at == first ? code[at].a : copy,
			     (uint8_t)(code[at].b - taken));
			taken = code[at].b;
			code[at].a = copy;
			code[at].b = code[at].range_a = 0;
		}
	}
	release_def_use(&def_use);
	insert_emitted(&emitter);
}
