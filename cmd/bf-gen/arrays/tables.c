/*
 * Chooses the arrays that become tables. A plain array has a flag for each byte, which doubles
 * every distance in it. A table has one for each row, and a row holds a whole item, or an item of
 * each of several arrays that have about the same length, or four items of one byte:
 *
 *	u16 car(3000), cdr(3000)      flag car car cdr cdr   flag car car cdr cdr   ...
 *	u8 text(5000)                 flag text text text text   ...
 *
 * A table has its cells for the whole run.
 */
#include "cmd/bf-gen/analysis/call_graph.h"
#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/arrays/position.h"
#include "cmd/bf-gen/passes/passes.h"
#include "common/containers/sort.h"

enum {
	FEWEST_BYTES = 256,
	FEWEST_WIDE_BYTES = 128,
	WIDEST_ROW = 24,
	LONGEST_UNFOLDED = 1024,
	FEWEST_SEEKING = 2400, /* cells */
};

static unsigned item_bytes(const Variable *array)
{
	return array->observed ? array->type.bytes : type_for(array->range).bytes;
}

/* The fields of a record are judged together. */
static bool is_field_of_long(const Variable *array, Map *record_bytes)
{
	return array->record && array->length == array->record_count &&
	       (uint64_t)*map_slot(record_bytes, array->record) * array->length >=
	           FEWEST_WIDE_BYTES;
}

/* Beside a long array, a short one would be in the way, so it may be `shortening` times shorter. */
static bool suits_table(const DefUse *def_use, Operand operand, unsigned shortening,
                        Map *record_bytes)
{
	const Module *module = def_use->module;
	const Variable *array = variable_of(module, operand);
	Mentions mentions = mentions_of(def_use, operand);
	unsigned bytes = item_bytes(array);

	if (!array->is_array || !mentions.count || (array->named && !array->observed) ||
	    (module->goal != GOAL_SPEED && !is_field_of_long(array, record_bytes) &&
	     shortening * array->length * bytes < (bytes > 1 ? FEWEST_WIDE_BYTES : FEWEST_BYTES)))
		return false;
	for (size_t i = 0; i < mentions.count; i++) {
		Opcode op = module->code.items[mentions.at[i]].op;

		if (op != OP_LOAD && op != OP_STORE && op != OP_FILL && !is_sweep(op))
			return false;
	}
	return true;
}

/* A sweep may end within a row, and a cursor that only sweeps has no use for seeking. */
static void note_uses(const DefUse *def_use, Operand array, Table *table)
{
	Mentions mentions = mentions_of(def_use, array);

	for (size_t i = 0; i < mentions.count; i++) {
		const Instruction *use = &def_use->module->code.items[mentions.at[i]];

		table->is_folded &= !is_sweep(use->op);
		table->is_indexed |=
		    (use->op == OP_LOAD && use->b) || (use->op == OP_STORE && use->a);
	}
}

static void start_table(Module *module, uint32_t rows)
{
	Operand operand = new_array(module, BYTE_TYPE, rows);

	PUSH(module->tables, (Table){operand, .rows = rows, .is_folded = true});
	variable_of(module, operand)->table = (uint32_t)module->tables.count;
	variable_of(module, operand)->is_table = true;
}

/* Arrays that share a table share its cursor, so they do so only if they would be in each other's
 * way. */
static bool joins(const Table *table, const Variable *array, const Variable *previous,
                  bool is_crowded)
{
	return table->row_bytes + item_bytes(array) <= WIDEST_ROW &&
	       3 * array->length >= 2 * table->rows &&
	       (is_crowded || (array->record && array->record == previous->record));
}

static void finish_table(Module *module, Table *table)
{
	uint32_t scale = module->goal == GOAL_SPEED ? 16 : 1;

	table->is_folded &= table->row_bytes == 1 && table->rows * scale > LONGEST_UNFOLDED &&
	                    !module->kept.variables;
	if (table->is_folded) {
		table->rows = (table->rows + FOLDED_ITEMS - 1) / FOLDED_ITEMS;
		table->row_bytes = FOLDED_ITEMS;
		table->selector = new_bounded(module, KIND_DECLARED, between(0, FOLDED_ITEMS - 1));
		/* No instruction reads it until select_folded_items. */
		variable_of(module, table->selector)->observed = true;
	}
	if (!table->is_folded &&
	    (!table->is_indexed || table->rows * (table->row_bytes + 1) * scale < FEWEST_SEEKING))
		return;
	table->position = (Operand)module->variables.count;
	for (size_t i = 0; i < POSITION_DIGITS; i++) {
		new_variable(module, KIND_DECLARED, BYTE_TYPE);
		LAST(module->variables).is_static = true;
	}
}

/* A table starts as zeros, so an array's first filling need not clear it. */
static void mark_first_fill(const DefUse *def_use, Operand array)
{
	const Module *module = def_use->module;
	size_t at = mentions_of(def_use, array).at[0];
	Instruction *fill = &module->code.items[at];

	if (fill->op != OP_FILL || fill->stretch)
		return;
	fill->is_first = true;
	if (!fill->bytes.length)
		fill->op = OP_NOTHING;
}

static bool recurses(const Module *module)
{
	CallGraph graph = find_call_graph(module);
	bool found = false;

	for (size_t i = 0; i < graph.order.count; i++)
		found |= graph.nodes[graph.order.items[i]].recursive;
	release_call_graph(&graph);
	return found;
}

void choose_tables(Module *module)
{
	if (module->goal == GOAL_PLAIN)
		return;
	DefUse def_use = find_def_use(module);
	ARRAY(uint64_t) arrays = {0}; /* length << 32 | array */
	Operand previous = 0;
	Map record_bytes = {0};
	bool has_long = false;

	RESERVE(arrays, 1);
	for (Operand array = FIRST_VARIABLE; array < module->variables.count; array++) {
		const Variable *field = variable_of(module, array);

		if (field->record && field->length == field->record_count &&
		    mentions_of(&def_use, array).count)
			*map_slot(&record_bytes, field->record) += item_bytes(field);
	}
	for (Operand array = FIRST_VARIABLE; array < module->variables.count; array++)
		has_long |= suits_table(&def_use, array, 1, &record_bytes);
	for (Operand array = FIRST_VARIABLE; has_long && array < module->variables.count; array++)
		if (suits_table(&def_use, array, 4, &record_bytes))
			PUSH(arrays, (uint64_t)variable_of(module, array)->length << 32 | array);
	sort_keys(arrays.items, arrays.count);
	/* The work area has two sides, but recursion needs one of them. */
	bool is_crowded = arrays.count > (recurses(module) ? 1U : 2U);

	for (size_t i = arrays.count; i--;) {
		Operand operand = (Operand)arrays.items[i];
		Variable array = *variable_of(module, operand);

		if (!previous || !joins(&LAST(module->tables), &array,
		                        variable_of(module, previous), is_crowded))
			start_table(module, array.length);
		variable_of(module, operand)->table = (uint32_t)module->tables.count;
		variable_of(module, LAST(module->tables).variable)->observed |= array.observed;
		LAST(module->tables).row_bytes += item_bytes(&array);
		note_uses(&def_use, operand, &LAST(module->tables));
		mark_first_fill(&def_use, operand);
		previous = operand;
	}
	for (size_t i = 0; i < module->tables.count; i++)
		finish_table(module, &module->tables.items[i]);
	map_release(&record_bytes);
	release(arrays.items);
	release_def_use(&def_use);
	link_blocks(module);
}
