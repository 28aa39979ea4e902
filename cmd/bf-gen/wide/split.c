/*
 * Each variable becomes as many variables of one byte as its width says, and each array a longer
 * array of bytes. Each instruction becomes the routine of number.h for the ranges at that place.
 */
#include "cmd/bf-gen/wide/split.h"

#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/bits/costs.h"
#include "cmd/bf-gen/bits/vector.h"
#include "cmd/bf-gen/wide/widths.h"

/* A byte whose range is narrowed while one instruction is written. */
typedef struct {
	Operand byte;
	Range range;
} Narrowed;

typedef struct {
	Module *module;
	Emitter emitter;
	uint8_t *widths;
	Operand *first_bytes; /* by operand: the first of its bytes, which are numbered in a row */
	ARRAY(Narrowed) narrowed;
	DefUse def_use;
	uint32_t *columns; /* by operand: where an array starts in the rows of its table */
} ByteSplitter;

static void make_bytes(ByteSplitter *splitter, Operand operand)
{
	Module *module = splitter->module;
	Variable byte = *variable_of(module, operand);
	unsigned width = splitter->widths[operand];
	bool fits = width == 1 && range_within(byte.range, type_range(BYTE_TYPE));

	if (byte.table)
		return;
	if (variable_of(splitter->module, operand)->in_bits) {
		splitter->first_bytes[operand] = new_vector(module, 8 * width);
		/* Unlike a byte, it is no register, so a mailbox is only a variable that outlives
		 * calls. */
		LAST(module->variables).is_static = is_mailbox(&byte) || byte.is_static;
		return;
	}
	byte.type = BYTE_TYPE;
	byte.range = between(0, fits ? most_of(byte.range) : UINT8_MAX);
	byte.length *= width;
	splitter->first_bytes[operand] = (Operand)module->variables.count;
	for (unsigned i = 0; i < (byte.is_array ? 1 : width); i++) {
		byte.is_parameter &= i + 1 < width;
		PUSH(module->variables, byte);
	}
}

/* All the arrays of a table become its one array of bytes. */
static void lay_out_tables(ByteSplitter *splitter, size_t variables)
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

static void restore_ranges(ByteSplitter *splitter)
{
	while (splitter->narrowed.count) {
		Narrowed old = POP(splitter->narrowed);

		variable_of(splitter->module, old.byte)->range = old.range;
	}
}

static Bits vector_for(const ByteSplitter *splitter, Operand variable, Range range)
{
	return (Bits){splitter->first_bytes[variable], 8U * splitter->widths[variable], range};
}

/* A mailbox can be read only once, so its bytes are taken out first. */
static Number number_of(ByteSplitter *splitter, const Instruction *user, bool second)
{
	Module *module = splitter->module;
	Operand operand = second ? user->b : user->a;
	Range range = second ? range_of_b(module, user) : range_of_a(module, user);

	if (!is_variable(operand))
		return constant_number(range.least);
	if (variable_of(splitter->module, operand)->in_bits)
		return bits_to_bytes(&splitter->emitter, vector_for(splitter, operand, range),
		                     bytes_needed(module, user, second, splitter->widths));
	Number number = known_within((Number){.count = splitter->widths[operand]}, range);
	for (unsigned i = 0; i < number.count; i++)
		number.bytes[i] = splitter->first_bytes[operand] + i;

	if (number.count == bytes_for(range) && !may_be_negative(range)) {
		Operand top = number.bytes[number.count - 1];
		Range *narrowed = &variable_of(module, top)->range;

		PUSH(splitter->narrowed, (Narrowed){top, *narrowed});
		*narrowed = range_meet(
		    (Range){integer_of(0), integer_shift(range.most, 8 - 8 * (int)number.count)},
		    *narrowed);
	}
	for (unsigned i = 0; is_mailbox(variable_of(module, operand)) && i < number.count; i++)
		number.bytes[i] = emit_byte(&splitter->emitter, OP_COPY, number.bytes[i], 0);
	return number;
}

static Number first_operand(ByteSplitter *splitter, const Instruction *instruction)
{
	return number_of(splitter, instruction, false);
}

static Number second_operand(ByteSplitter *splitter, const Instruction *instruction)
{
	return number_of(splitter, instruction, true);
}

/* Takes the bytes of a result as far as `to` keeps them, safe from the stores that follow. */
static Number fit_to(ByteSplitter *splitter, Operand to, Number result)
{
	Operand first = splitter->first_bytes[to];

	if (variable_of(splitter->module, to)->in_bits)
		return result.count > splitter->widths[to]
		           ? resized(&splitter->emitter, result, splitter->widths[to])
		           : result;
	result = resized(&splitter->emitter, result, splitter->widths[to]);
	for (unsigned i = 1; i < result.count; i++)
		if (result.bytes[i] >= first && result.bytes[i] < first + i)
			result.bytes[i] =
			    emit_byte(&splitter->emitter, OP_COPY, result.bytes[i], 0);
	return result;
}

static void store_number(ByteSplitter *splitter, Operand to, const Number *result)
{
	if (variable_of(splitter->module, to)->in_bits) {
		assign_bits(&splitter->emitter, splitter->first_bytes[to],
		            bytes_to_bits(&splitter->emitter, *result));
		return;
	}
	restore_ranges(splitter);
	for (unsigned i = 0; i < result->count; i++)
		emit(&splitter->emitter, OP_COPY, splitter->first_bytes[to] + i, result->bytes[i],
		     0);
}

static void assign(ByteSplitter *splitter, Operand to, Number result)
{
	result = fit_to(splitter, to, result);
	store_number(splitter, to, &result);
}

static Number single_byte(Operand byte)
{
	return (Number){{byte}, 1, between(0, UINT8_MAX)};
}

static Number work_out(ByteSplitter *splitter, const Instruction *instruction, unsigned count)
{
	Emitter *emitter = &splitter->emitter;
	Number a = first_operand(splitter, instruction), b = second_operand(splitter, instruction);
	Opcode op = instruction->op;
	int shift = shift_of_division(splitter->module, instruction);

	switch (op) {
	case OP_COPY:
		return resized(emitter, a, count);
	case OP_ADD:
	case OP_SUBTRACT:
		return wide_sum(emitter, a, b, op == OP_ADD ? 1 : -1, count);
	case OP_MULTIPLY:
		return wide_product(emitter, a, b, count);
	case OP_DIVIDE:
		return high_bits(emitter, a, (unsigned)shift, count);
	case OP_REMAINDER:
		return low_bits(emitter, a, (unsigned)shift, count);
	case OP_SHIFT_LEFT:
		return wide_shift_left(emitter, a, b.bytes[0], count);
	case OP_SHIFT_RIGHT:
		return wide_shift_right(emitter, a, b.bytes[0]);
	case OP_EXCESS:
		return wide_excess(emitter, a, b);
	default:
		if (has_trait(op, TRAIT_BITWISE))
			return wide_bitwise(emitter, op, a, b, count);
		if (!is_comparison(op))
			unhandled_opcode(op);
		return single_byte(wide_compare(emitter, op, a, b));
	}
}

static void split_arithmetic(ByteSplitter *splitter, const Instruction *instruction)
{
	unsigned count =
	    bytes_to_compute(splitter->module, instruction, splitter->widths[instruction->to]);
	Number result = work_out(splitter, instruction, count);

	assign(splitter, instruction->to,
	       known_within(result, exact_result(splitter->module, instruction)));
}

/* Returns how many instructions it has dealt with: two, if they are twins. */
static size_t split_division(ByteSplitter *splitter, const Instruction *first)
{
	size_t count = first->has_twin ? 2 : 1;
	Number a = first_operand(splitter, first), b = second_operand(splitter, first), results[2];
	Division division = wide_division(&splitter->emitter, a, b);

	for (size_t i = 0; i < count; i++) {
		Number result = first[i].op == OP_DIVIDE ? division.quotient : division.remainder;
		Range range = exact_result(splitter->module, &first[i]);

		results[i] = fit_to(
		    splitter, first[i].to,
		    known_within(resized(&splitter->emitter, result, bytes_for(range)), range));
	}
	for (size_t i = 0; i < count; i++)
		store_number(splitter, first[i].to, &results[i]);
	return count;
}

/* The same instruction, with new operands. */
static Instruction *pass_on(ByteSplitter *splitter, const Instruction *model, Operand to, Operand a,
                            Operand b)
{
	Instruction *instruction = emit(&splitter->emitter, model->op, to, a, b);

	instruction->immediate = model->immediate;
	instruction->small_immediate = model->small_immediate;
	instruction->bytes = model->bytes;
	instruction->digit_bits = model->digit_bits;
	instruction->is_digit = model->is_digit;
	instruction->counted = model->counted;
	return instruction;
}

static void split_test(ByteSplitter *splitter, const Instruction *test)
{
	Emitter *emitter = &splitter->emitter;
	Number a = first_operand(splitter, test), b = second_operand(splitter, test);
	unsigned count = bytes_for(range_hull(a.range, b.range));

	a = resized(emitter, a, count);
	b = resized(emitter, b, count);
	if (count == 1)
		pass_on(splitter, test, 0, a.bytes[0], b.bytes[0]);
	else
		pass_on(splitter, test, 0, any_difference(emitter, &a, &b, count), 0);
}

/* Where byte `i` of an item lies in the array of bytes. */
static int32_t byte_of(const ByteSplitter *splitter, Operand array, int64_t item, unsigned i)
{
	return (int32_t)(item * pitch_of(splitter, array) + splitter->columns[array] + i);
}

static void split_fetch(ByteSplitter *splitter, const Instruction *fetch)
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

static void split_store(ByteSplitter *splitter, const Instruction *store)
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
static void split_advance(ByteSplitter *splitter, const Instruction *advance)
{
	Number count = first_operand(splitter, advance);
	int32_t scale =
	    advance->scale *
	    (table_of(splitter->module, advance->to) ? 1 : splitter->widths[advance->to]);

	for (unsigned i = 0; i < count.count; i++)
		pass_on(splitter, advance, splitter->first_bytes[advance->to], count.bytes[i], 0)
		    ->scale = scale << 8 * i;
}

static void split_fill(ByteSplitter *splitter, const Instruction *fill)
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

static void split_trail(ByteSplitter *splitter, const Instruction *sweep)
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

/* What is left has an array or at most one byte as its operand, and as its result. */
static void split_simply(ByteSplitter *splitter, const Instruction *instruction)
{
	Module *module = splitter->module;
	Operand to = instruction->to, a = instruction->a;
	bool gives_byte = is_variable(to) && !variable_of(module, to)->is_array;

	a = is_variable(a) && variable_of(module, a)->is_array
	        ? splitter->first_bytes[a]
	        : first_operand(splitter, instruction).bytes[0];
	to = gives_byte ? new_variable(module, KIND_SCRATCH, BYTE_TYPE) : splitter->first_bytes[to];
	pass_on(splitter, instruction, to, a, 0);
	if (gives_byte)
		assign(splitter, instruction->to, single_byte(to));
}

static Bits bits_of(ByteSplitter *splitter, const Instruction *user, bool second)
{
	Module *module = splitter->module;
	Operand operand = second ? user->b : user->a;
	Range range = second ? range_of_b(module, user) : range_of_a(module, user);

	if (!is_variable(operand))
		return (Bits){operand, 8 * bytes_for(range), range};
	if (variable_of(splitter->module, operand)->in_bits)
		return vector_for(splitter, operand, range);
	Number number = number_of(splitter, user, second);

	number.count = MIN(number.count, bytes_needed(module, user, second, splitter->widths));
	return bytes_to_bits(&splitter->emitter, number);
}

static void store_bits(ByteSplitter *splitter, const Instruction *instruction, Bits result)
{
	Operand to = instruction->to;

	result.range = exact_result(splitter->module, instruction);
	if (variable_of(splitter->module, to)->in_bits)
		assign_bits(&splitter->emitter, splitter->first_bytes[to], result);
	else
		assign(splitter, to,
		       bits_to_bytes(&splitter->emitter, result, splitter->widths[to]));
}

static size_t split_in_bits(ByteSplitter *splitter, const Instruction *instruction)
{
	Emitter *emitter = &splitter->emitter;
	Opcode op = instruction->op;
	bool shifts = has_trait(op, TRAIT_SHIFT);
	Bits a = bits_of(splitter, instruction, false),
	     b = shifts ? a : bits_of(splitter, instruction, true);

	if (is_bracket(op)) {
		pass_on(splitter, instruction, 0, bits_compare(emitter, OP_UNEQUAL, a, b), 0);
		return 1;
	}
	unsigned rows =
	    8 * bytes_to_compute(splitter->module, instruction, splitter->widths[instruction->to]);

	if (is_comparison(op)) {
		assign(splitter, instruction->to,
		       (Number){{bits_compare(emitter, op, a, b)}, 1, between(0, 1)});
	} else if (is_division(op) && shift_of_division(splitter->module, instruction) < 0) {
		BitsDivision division = bits_division(emitter, a, b);

		for (int i = 0; i <= instruction->has_twin; i++)
			store_bits(splitter, &instruction[i],
			           instruction[i].op == OP_DIVIDE ? division.quotient
			                                          : division.remainder);
		return 1U + instruction->has_twin;
	} else if (shifts) {
		store_bits(splitter, instruction,
		           bits_shift(emitter, op, a,
		                      second_operand(splitter, instruction).bytes[0], rows));
	} else {
		store_bits(splitter, instruction,
		           op == OP_COPY ? a : bits_operation(emitter, op, a, b, rows));
	}
	return 1;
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
static bool counts_in_item(const ByteSplitter *splitter, const Instruction *fetch)
{
	const Instruction *sum = fetch + 1, *put = fetch + 2;

	return fetch->op == OP_FETCH && fetch->digit_bits && splitter->widths[fetch->a] > 1 &&
	       fetch->item >= 0 && sum->op == OP_ADD && sum->a == fetch->to && sum->b == 1 &&
	       put->op == OP_PUT && put->to == fetch->a && put->item == fetch->item &&
	       put->b == sum->to && is_only_passed_on(splitter, fetch->to, fetch->a) &&
	       is_only_passed_on(splitter, sum->to, fetch->a);
}

/* The carry ripples on at the cursor, so the item never travels. */
static void count_in_item(ByteSplitter *splitter, const Instruction *fetch)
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

static size_t split_instruction(ByteSplitter *splitter, const Instruction *instruction)
{
	Opcode op = instruction->op;

	if (counts_in_item(splitter, instruction)) {
		count_in_item(splitter, instruction);
		return 3;
	}
	if (instruction->in_bits)
		return split_in_bits(splitter, instruction);
	if (is_division(op) && shift_of_division(splitter->module, instruction) < 0)
		return split_division(splitter, instruction);
	if (is_arithmetic(op))
		split_arithmetic(splitter, instruction);
	else if (op == OP_IF || op == OP_IF_EQUAL || op == OP_WHILE)
		split_test(splitter, instruction);
	else if (op == OP_LOAD || op == OP_FETCH)
		split_fetch(splitter, instruction);
	else if (op == OP_STORE || op == OP_PUT)
		split_store(splitter, instruction);
	else if (op == OP_ADVANCE || op == OP_RETREAT)
		split_advance(splitter, instruction);
	else if (op == OP_FILL)
		split_fill(splitter, instruction);
	else if (op == OP_FILL_TRAIL || op == OP_READ_TRAIL || op == OP_PRINT_TRAIL)
		split_trail(splitter, instruction);
	else if (op == OP_PRINT_NUMBER)
		wide_print(&splitter->emitter, first_operand(splitter, instruction));
	else
		split_simply(splitter, instruction);
	return 1;
}

void split_into_bytes(Module *module)
{
	size_t variables = module->variables.count;
	ByteSplitter splitter = {module,
	                         {.module = module},
	                         find_widths(module),
	                         .def_use = find_def_use(module),
	                         .first_bytes = allocate(variables, sizeof(Operand))};

	for (Operand operand = FIRST_VARIABLE; operand < variables; operand++)
		if (splitter.widths[operand])
			make_bytes(&splitter, operand);
	splitter.columns = allocate(variables, sizeof *splitter.columns);
	lay_out_tables(&splitter, variables);
	for (size_t at = 0; at < module->code.count;) {
		splitter.emitter.place = module->code.items[at].place;
		at += split_instruction(&splitter, &module->code.items[at]);
		restore_ranges(&splitter);
	}
	for (size_t i = 1; i < module->symbols.count; i++) {
		DebugSymbol *symbol = &module->symbols.items[i];

		symbol->column = splitter.columns[symbol->variable];
		symbol->variable = splitter.widths[symbol->variable] == symbol->type.bytes
		                       ? splitter.first_bytes[symbol->variable]
		                       : 0;
		symbol->length = splitter.first_bytes[symbol->length];
	}
	replace_by_emitted(&splitter.emitter);
	release_def_use(&splitter.def_use);
	release(splitter.columns);
	release(splitter.widths);
	release(splitter.first_bytes);
	release(splitter.narrowed.items);
}
