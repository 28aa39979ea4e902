/*
 * Whole arrays. A small table of constants is never stored; a ladder of tests counts the index down
 * and adds the difference from each item to the next. For the table 31, 28, 31:
 *
 *	v = 31;  if i { i -= 1;  v -= 3;  if i { v += 3 } }
 */
#include <stdlib.h>

#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/ir/emit.h"
#include "cmd/bf-gen/passes/passes.h"
#include "common/brainfuck/pen.h"

/* In commands. A ladder is also much quicker, so it may be a little longer. */
enum { PER_RUNG = 6, PER_LADDER = 25, PER_ITEM = 12, PER_TABLE = 40, PER_ACCESS = 75 };
enum { LONGEST_LADDER = 40, LONGEST_STEP = 20 };

static int64_t step_to(const Module *module, const Instruction *fill, size_t index)
{
	NumberType type = variable_of(module, fill->to)->type;

	return nearest_amount(integer_clamp(filled_item(module, fill->bytes, type, index)) -
	                          integer_clamp(filled_item(module, fill->bytes, type, index - 1)),
	                      8);
}

/* Equal items at the end need none. */
static size_t count_rungs(const Module *module, const Instruction *fill)
{
	size_t rungs = variable_of(module, fill->to)->length - 1;

	while (rungs && !step_to(module, fill, rungs))
		rungs--;
	return rungs;
}

static bool ladder_pays(const Module *module, const Instruction *fill, size_t loads)
{
	const Variable *table = variable_of(module, fill->to);
	size_t size = PER_LADDER;

	if (table->length > LONGEST_LADDER || table->observed || type_for(table->range).bytes > 1)
		return false;
	for (size_t i = count_rungs(module, fill); i; i--) {
		size_t step = (size_t)llabs(step_to(module, fill, i));

		size += PER_RUNG + MIN(step, LONGEST_STEP);
	}
	return loads * size <= PER_TABLE + PER_ITEM * table->length + loads * PER_ACCESS;
}

/* A shared table is declared, and so filled, before any function that uses it is called. */
static bool is_constant_table(const DefUse *def_use, size_t fill_at)
{
	const Module *module = def_use->module;
	const Instruction *code = module->code.items;
	Operand table = code[fill_at].to;
	Mentions mentions = mentions_of(def_use, table);
	bool global = variable_of(module, table)->shared && !code[fill_at].stretch;

	if (writes_of(def_use, table).count != 1 || mentions.at[0] != fill_at)
		return false;
	for (size_t i = 1; i < mentions.count; i++)
		if (code[mentions.at[i]].op != OP_LOAD ||
		    !(global || dominates(module, fill_at, mentions.at[i])))
			return false;
	return true;
}

static void write_ladder(Emitter *emitter, const Instruction *fill, Instruction *load)
{
	Module *module = emitter->module;
	Variable table = *variable_of(module, fill->to);
	size_t rungs = count_rungs(module, fill);
	Operand index = emit_scratch(emitter, load->b, UINT8_MAX);
	Operand item = new_variable(module, KIND_SCRATCH, type_for(table.range));

	emit(emitter, OP_COPY, item,
	     constant_operand(module, filled_item(module, fill->bytes, table.type, 0)), 0);
	for (size_t i = 1; i <= rungs; i++) {
		emit_if(emitter, OP_IF, index, 0);
		emit(emitter, OP_SUBTRACT, index, index, 1);
		emit(emitter, OP_ADD, item, item,
		     constant_operand(module, integer_of(step_to(module, fill, i))));
	}
	while (rungs--)
		emit_end(emitter);
	*load = (Instruction){OP_COPY,
	                      load->to,
	                      item,
	                      .range_a = range_id(module, item, table.range),
	                      .place = load->place,
	                      .stretch = load->stretch};
}

void unstore_tables(Module *module)
{
	DefUse def_use = find_def_use(module);
	Emitter emitter = {.module = module};
	Instruction *code = module->code.items;

	for (size_t at = 0; at < module->code.count; at++) {
		if (code[at].op != OP_FILL || !is_constant_table(&def_use, at))
			continue;
		Mentions mentions = mentions_of(&def_use, code[at].to);
		if (!ladder_pays(module, &code[at], mentions.count - 1))
			continue;
		for (size_t i = 1; i < mentions.count; i++) {
			emit_before(&emitter, mentions.at[i]);
			write_ladder(&emitter, &code[at], &code[mentions.at[i]]);
		}
	}
	release_def_use(&def_use);
	insert_emitted(&emitter);
}

void expand_array_copies(Module *module)
{
	enum { LONGEST_UNROLLED = 3 };
	Emitter emitter = {.module = module};

	for (size_t at = 0; at < module->code.count; at++) {
		Instruction *copy = &module->code.items[at];

		if (copy->op != OP_COPY_ITEMS)
			continue;
		Operand source = copy->a, length = variable_of(module, source)->length;
		Operand limit = constant_operand(module, integer_of(length));
		bool loops = length > LONGEST_UNROLLED;
		copy->op = OP_FILL;
		copy->a = copy->range_a = 0;
		copy->bytes = (Span){0, 0};
		emit_after(&emitter, at);
		Operand index = emit_scratch(&emitter, 0, length);
		if (loops)
			emit_counted_loop(&emitter, 0, limit);
		for (Operand copies = loops ? 1 : length; copies--;) {
			Operand item =
			    new_bounded(module, KIND_VALUE, variable_of(module, source)->range);

			emit(&emitter, OP_ASSUME, 0, index, limit);
			emit(&emitter, OP_LOAD, item, source, index);
			emit(&emitter, OP_STORE, copy->to, index, item);
			emit(&emitter, OP_ADD, index, index, 1);
		}
		if (loops)
			emit_end(&emitter);
	}
	insert_emitted(&emitter);
}
