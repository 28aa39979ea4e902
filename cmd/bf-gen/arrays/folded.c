/*
 * The cursor of a folded table finds only the row. So each instruction at the cursor is written
 * once for each item of a row, and the selector picks one. The long part of moving a number is not
 * repeated: it works on a spare cell, the lifted item.
 *
 *	x = t[cursor]    becomes    if s == 0 { lift item 0 } else if s == 1 ...;  x = lifted
 */
#include "cmd/bf-gen/ir/emit.h"
#include "cmd/bf-gen/passes/passes.h"

static void for_each_item(Emitter *emitter, Operand selector, const Instruction *work, size_t count)
{
	for (Operand item = 0; item < FOLDED_ITEMS; item++) {
		if (item + 1 < FOLDED_ITEMS)
			emit_if(emitter, OP_IF_EQUAL, selector, item);
		for (size_t i = 0; i < count; i++)
			emit_again(emitter, work[i])->item = (int32_t)item;
		if (item + 1 < FOLDED_ITEMS)
			emit_else(emitter);
	}
	for (Operand item = 1; item < FOLDED_ITEMS; item++)
		emit_end(emitter);
}

static void select_item(Emitter *emitter, const Table *table, Instruction *access)
{
	Instruction work[] = {{OP_PUT, table->variable, .place = access->place},
	                      {OP_DROP, table->variable, .place = access->place, .sign = 1}};
	bool replaces = access->op == OP_PUT;

	if (access->op == OP_FETCH) {
		work[0].op = OP_LIFT;
		for_each_item(emitter, table->selector, work, 1);
		access->item = LIFTED_ITEM;
		return;
	}
	if (is_variable(access->b)) {
		if (!replaces)
			work[1].sign = access->sign;
		access->op = OP_ADD_ITEM;
		access->item = LIFTED_ITEM;
		access->sign = 1;
		emit_again(emitter, *access);
		for_each_item(emitter, table->selector, work + !replaces, 1U + replaces);
	} else {
		for_each_item(emitter, table->selector, access, 1);
	}
	access->op = OP_NOTHING;
}

void select_folded_items(Module *module)
{
	Emitter emitter = {.module = module};

	for (size_t at = 0; at < module->code.count; at++) {
		Instruction *access = &module->code.items[at];
		const Table *table = table_of(
		    module, opcode_table[access->op].operands[0] == 'a' ? access->to : access->a);

		if (table && table->is_folded && has_trait(access->op, TRAIT_AT_CURSOR)) {
			emit_before(&emitter, at);
			select_item(&emitter, table, access);
		}
	}
	insert_emitted(&emitter);
}
