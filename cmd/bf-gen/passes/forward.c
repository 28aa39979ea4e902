/*
 * Each copy into or out of a mailbox takes steps for every unit of the value. A variable that only
 * stands between a mailbox and one instruction is left out:
 *
 *	t = result;  u = t + 1;  argument = u        becomes        argument = result + 1
 */
#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/passes/passes.h"

/* Whether the instructions between two run straight through, and leave a mailbox alone. */
static bool is_clear_between(const Module *module, size_t first, size_t last, Operand mailbox)
{
	enum { FARTHEST = 24 };

	for (size_t at = first + 1; at < last; at++) {
		const Instruction *between = &module->code.items[at];

		if (last - first > FARTHEST || is_bracket(between->op) || has_effect(between->op) ||
		    between->op == OP_NOTE || between->to == mailbox || between->a == mailbox ||
		    between->b == mailbox)
			return false;
	}
	return true;
}

static bool is_go_between(const DefUse *def_use, Operand operand)
{
	const Variable *variable = variable_of(def_use->module, is_variable(operand) ? operand : 0);

	return is_variable(operand) && !is_exposed(variable) && !variable->named &&
	       writes_of(def_use, operand).count == 1;
}

static bool is_mailbox_operand(const Module *module, Operand operand)
{
	return is_variable(operand) && is_mailbox(variable_of(module, operand));
}

static void forward_read(Module *module, const DefUse *def_use, size_t at)
{
	Instruction *copy = &module->code.items[at];
	Mentions mentions = mentions_of(def_use, copy->to);

	if (mentions.count < 2 || mentions.at[0] != at)
		return;
	Instruction *use = &module->code.items[mentions.at[1]];
	size_t readers = use->has_twin ? 2 : 1;

	if (mentions.count != 1 + readers || !is_arithmetic(use->op) || use->a == use->b ||
	    (use->to == copy->a && use->op != OP_COPY) || (use->has_twin && use[1].to == copy->a) ||
	    !is_clear_between(module, at, mentions.at[1], copy->a))
		return;
	for (size_t i = 0; i < readers; i++) {
		Range range = use[i].a == copy->to ? range_of_a(module, use + i)
		                                   : range_of_b(module, use + i);

		*(use[i].a == copy->to ? &use[i].range_a : &use[i].range_b) =
		    range_id(module, copy->a, range);
		*(use[i].a == copy->to ? &use[i].a : &use[i].b) = copy->a;
	}
	if (use->op == OP_COPY && use->to == use->a)
		use->op = OP_NOTHING;
	copy->op = OP_NOTHING;
}

static void forward_write(const DefUse *def_use, Instruction *code, size_t at)
{
	Instruction *copy = &code[at];
	Mentions mentions = mentions_of(def_use, copy->a);
	Instruction *source = &code[mentions.at[0]];

	if (mentions.count == 2 && mentions.at[1] == at && source->op != OP_NOTHING &&
	    (is_arithmetic(source->op) || source->op == OP_FETCH) && !is_division(source->op) &&
	    source->a != copy->to && source->b != copy->to &&
	    is_clear_between(def_use->module, mentions.at[0], at, copy->to)) {
		source->to = copy->to;
		copy->op = OP_NOTHING;
	}
}

void forward_mailboxes(Module *module)
{
	DefUse def_use = find_def_use(module);
	Instruction *code = module->code.items;

	for (size_t at = 0; at < module->code.count; at++)
		if (code[at].op == OP_COPY && is_mailbox_operand(module, code[at].a) &&
		    is_go_between(&def_use, code[at].to))
			forward_read(module, &def_use, at);
	for (size_t at = 0; at < module->code.count; at++)
		if (code[at].op == OP_COPY && is_mailbox_operand(module, code[at].to) &&
		    is_go_between(&def_use, code[at].a))
			forward_write(&def_use, code, at);
	release_def_use(&def_use);
	link_blocks(module);
}
