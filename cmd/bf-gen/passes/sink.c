/*
 * Two passes that move the ends of a life. A constant is stored only just before the statement that
 * first needs it, so variables that are all declared at the top do not all take cells from there:
 *
 *	a = 0;  b = 0;  use a;  use b        becomes     a = 0;  use a;  b = 0;  use b
 *
 * And an array that dies inside branches is kept until they have joined, so that the code to clear
 * it is written once rather than in each of them.
 */
#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/ir/emit.h"
#include "cmd/bf-gen/passes/passes.h"

/*
 * A debugger cannot show a variable before it is stored, so a named one moves only if that is far.
 */
enum { NEAREST_NAMED = 100, MOST_BRANCHES_LEFT = 64 };

void sink_constants(Module *module)
{
	DefUse def_use = find_def_use(module);
	Emitter emitter = {.module = module};
	Instruction *code = module->code.items;

	for (size_t at = 0; at < module->code.count; at++) {
		const Variable *variable = variable_of(module, code[at].to);

		if ((code[at].op != OP_COPY && code[at].op != OP_FILL) || is_variable(code[at].a) ||
		    is_exposed(variable))
			continue;
		Mentions later = mentions_within(mentions_of(&def_use, code[at].to), at + 1,
		                                 stretch_end(module, code[at].stretch));
		if (!later.count)
			continue;
		int64_t climbed = 0;
		size_t start = later.at[0];
		for (; code[start].stretch != code[at].stretch && climbed++ < MOST_BRANCHES_LEFT;)
			start = code[start].stretch;
		start = is_bracket(code[start].op) ? block_at(module, start).open : start;
		if (code[start].stretch != code[at].stretch ||
		    start - at <= (variable->named ? NEAREST_NAMED : 1))
			continue;
		emit_before(&emitter, start);
		emit_again(&emitter, code[at]);
		code[at].op = OP_NOTHING;
	}
	release_def_use(&def_use);
	insert_emitted(&emitter);
}

/* The end of the outermost condition around a use that holds no loop around it, nor `start`. */
static size_t join_after(const Module *module, size_t start, size_t use)
{
	const Instruction *code = module->code.items;
	size_t join = 0;

	for (int left = 0; left < MOST_BRANCHES_LEFT && code[use].stretch > start; left++) {
		use = code[use].stretch;
		if (block_kind(module, use) == OP_LOOP || block_at(module, use).open < start)
			break;
		join = block_at(module, use).close;
	}
	return join;
}

void keep_arrays_to_joins(Module *module)
{
	DefUse def_use = find_def_use(module);
	Emitter emitter = {.module = module};
	const Instruction *code = module->code.items;

	for (Operand array = FIRST_VARIABLE; array < module->variables.count; array++) {
		const Variable *variable = variable_of(module, array);
		Mentions mentions = mentions_of(&def_use, array);

		if (!variable->is_array || variable->is_vector || variable->named ||
		    is_exposed(variable))
			continue;
		for (size_t first = 0, next; first < mentions.count; first = next) {
			for (next = first + 1; next < mentions.count; next++)
				if (code[mentions.at[next]].to == array &&
				    !updates(code[mentions.at[next]].op))
					break;
			size_t join = join_after(module, mentions.at[first], mentions.at[next - 1]);

			/* It must not live through a call, which may be recursive. */
			if (join && def_use.calls[mentions.at[first]] == def_use.calls[join] &&
			    (next == mentions.count || mentions.at[next] > join)) {
				emit_after(&emitter, join);
				emit(&emitter, OP_KEEP, 0, array, 0);
			}
		}
	}
	release_def_use(&def_use);
	insert_emitted(&emitter);
}
