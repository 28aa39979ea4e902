/* Instructions on items of any width, as instructions on the bytes of those items. */
#include "cmd/bf-gen/wide/splitter.h"

/* All the arrays of a table become its one array of bytes. */
void lay_out_tables(ByteSplitter *splitter, size_t variables)
{
	Module *module = splitter->module;

	for (size_t i = 0; i < module->tables.count; i++)
		module->tables.items[i].row_bytes = 0;
	for (Operand array = FIRST_VARIABLE; array < variables; array++) {
		Table *table = table_of(module, array);

		if (!table)
			continue;
		splitter->first_bytes[array] = table->variable;
		splitter->columns[array] = table->row_bytes;
		table->row_bytes += array == table->variable ? 0 : splitter->widths[array];
	}
	for (size_t i = 0; i < module->tables.count; i++) {
		Table *table = &module->tables.items[i];

		table->row_bytes = table->is_folded ? FOLDED_ITEMS : MAX(table->row_bytes, 1);
		table->selector = splitter->first_bytes[table->selector];
		variable_of(module, table->variable)->length = table->rows * table->row_bytes;
	}
}

/* The bytes from one item of an array to the next. */
static unsigned pitch_of(const ByteSplitter *splitter, Operand array)
{
	const Table *table = table_of(splitter->module, array);

	return table && !table->is_folded ? table->row_bytes : splitter->widths[array];
}

/* Where byte `i` of an item lies in the array of bytes. */
static int32_t byte_of(const ByteSplitter *splitter, Operand array, int64_t item, unsigned i)
{
	return (int32_t)(item * pitch_of(splitter, array) + splitter->columns[array] + i);
}

void split_fetch(ByteSplitter *splitter, const Instruction *fetch)
{
	Module *module = splitter->module;
	Operand array = splitter->first_bytes[fetch->a];
	Range range = range_of_a(module, fetch);
	Number item = known_within((Number){.count = splitter->widths[fetch->a]}, range);

	item.count = MIN(item.count, splitter->widths[fetch->to]);
	variable_of(module, array)->needs_spare_rows |= fetch->digit_bits > 0;
	for (unsigned i = 0; i < item.count; i++) {
		Operand index =
		    fetch->op == OP_LOAD ? (Operand)byte_of(splitter, fetch->a, fetch->b, i) : 0;
		int64_t most = may_be_negative(range)
		                   ? UINT8_MAX
		                   : integer_clamp(integer_shift(range.most, -8 * (int)i));

		item.bytes[i] = new_bounded(module, KIND_SCRATCH, between(0, MIN(most, UINT8_MAX)));
		pass_on(splitter, fetch, item.bytes[i], array, index)->item =
		    byte_of(splitter, fetch->a, fetch->item, i);
	}
	assign(splitter, fetch->to, item);
}

void split_store(ByteSplitter *splitter, const Instruction *store)
{
	unsigned width = splitter->widths[store->to];
	Number value = resized(&splitter->emitter, second_operand(splitter, store), width);

	for (unsigned i = 0; i < width; i++) {
		Operand index =
		    store->op == OP_STORE ? (Operand)byte_of(splitter, store->to, store->a, i) : 0;

		pass_on(splitter, store, splitter->first_bytes[store->to], index, value.bytes[i])
		    ->item = byte_of(splitter, store->to, store->item, i);
	}
}

/* A table's cursor moves by rows, and a plain array's by bytes. */
void split_advance(ByteSplitter *splitter, const Instruction *advance)
{
	Number count = first_operand(splitter, advance);
	int32_t scale =
	    advance->scale *
	    (table_of(splitter->module, advance->to) ? 1 : splitter->widths[advance->to]);

	for (unsigned i = 0; i < count.count; i++)
		pass_on(splitter, advance, splitter->first_bytes[advance->to], count.bytes[i], 0)
		    ->scale = scale << 8 * i;
}

void split_fill(ByteSplitter *splitter, const Instruction *fill)
{
	Module *module = splitter->module;
	NumberType type = variable_of(module, fill->to)->type;
	const Table *table = table_of(module, fill->to);
	unsigned width = splitter->widths[fill->to], pitch = pitch_of(splitter, fill->to);
	Operand array = splitter->first_bytes[fill->to];
	Offset start = (Offset)module->pool.count;

	for (unsigned i = 0;
	     table && !fill->is_first && i < (table->is_folded ? FOLDED_ITEMS : width); i++)
		emit(&splitter->emitter, OP_CLEAR_COLUMN, array, 0, 0)->item =
		    byte_of(splitter, fill->to, 0, i);
	Instruction *split = pass_on(splitter, fill, array, 0, 0);

	split->op = table ? OP_ADD_ITEMS : OP_FILL;
	if (pitch == type.bytes && pitch == width)
		return;
	buffer_repeat(&module->pool, 0, splitter->columns[fill->to]);
	for (size_t item = 0; item * type.bytes < fill->bytes.length; item++) {
		Integer value = filled_item(module, fill->bytes, type, item);

		for (unsigned i = 0; i < pitch; i++)
			buffer_put(&module->pool, (char)(i < width ? value.low >> 8 * i : 0));
	}
	split->bytes = span_between(start, (Offset)module->pool.count);
}

void split_trail(ByteSplitter *splitter, const Instruction *sweep)
{
	Module *module = splitter->module;
	Operand array = sweep->to | sweep->a;
	Instruction *split = pass_on(splitter, sweep, splitter->first_bytes[sweep->to],
	                             splitter->first_bytes[sweep->a], 0);
	Integer value = constant_integer(module, sweep->b);
	Offset start = (Offset)module->pool.count;

	split->item = (int32_t)splitter->columns[array];
	for (unsigned i = 0; sweep->op == OP_FILL_TRAIL && i < splitter->widths[array]; i++)
		buffer_put(&module->pool, (char)(value.low >> 8 * i));
	split->bytes = span_between(start, (Offset)module->pool.count);
}

/* Whether a variable is set once and read once, and holds all that an item of the array does. */
static bool is_only_passed_on(const ByteSplitter *splitter, Operand variable, Operand array)
{
	return mentions_of(&splitter->def_use, variable).count == 2 &&
	       !is_exposed(variable_of(splitter->module, variable)) &&
	       variable_of(splitter->module, variable)->type.bytes >= splitter->widths[array];
}

/* Whether these are "t = item;  u = t + 1;  item = u" of a wide item, with no other use of t and u.
 */
bool counts_in_item(const ByteSplitter *splitter, const Instruction *fetch)
{
	const Instruction *sum = fetch + 1, *put = fetch + 2;

	return fetch->op == OP_FETCH && fetch->digit_bits && splitter->widths[fetch->a] > 1 &&
	       fetch->item >= 0 && sum->op == OP_ADD && sum->a == fetch->to && sum->b == 1 &&
	       put->op == OP_PUT && put->to == fetch->a && put->item == fetch->item &&
	       put->b == sum->to && is_only_passed_on(splitter, fetch->to, fetch->a) &&
	       is_only_passed_on(splitter, sum->to, fetch->a);
}

/* The carry ripples on at the cursor, so the item never travels. */
void count_in_item(ByteSplitter *splitter, const Instruction *fetch)
{
	Emitter *emitter = &splitter->emitter;
	Operand array = splitter->first_bytes[fetch->a];
	unsigned width = splitter->widths[fetch->a];

	for (unsigned i = 0; i < width; i++) {
		Instruction *step = emit(emitter, OP_ADD_ITEM, array, 0, 1);
		int32_t item = step->item = byte_of(splitter, fetch->a, fetch->item, i);

		step->sign = 1;
		if (i + 1 < width) {
			Operand differs =
			    new_bounded(splitter->module, KIND_SCRATCH, between(0, 1));

			emit(emitter, OP_PROBE, differs, array, 0)->item = item;
			emit_if(emitter, OP_IF_EQUAL, differs, 0);
		}
	}
	while (--width)
		emit_end(emitter);
}
