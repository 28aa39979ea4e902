/*
 * Each variable becomes as many variables of one byte as its width says, and each array a longer
 * array of bytes. Each instruction becomes the routine of number.h for the ranges at that place.
 */
#include "cmd/bf-gen/wide/split.h"

#include "cmd/bf-gen/bits/costs.h"
#include "cmd/bf-gen/wide/splitter.h"
#include "cmd/bf-gen/wide/widths.h"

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

static void note_cells(const ByteSplitter *splitter, Operand operand)
{
	const Variable *variable = variable_of(splitter->module, operand);
	DebugSymbol *symbol = &splitter->module->symbols.items[variable->symbol];
	uint32_t each = variable->table      ? variable->length
	                : variable->is_array ? 2 * variable->length
	                : variable->in_bits  ? 8
	                                     : 1;

	if (symbol->form == FORM_ALIAS)
		symbol->form = FORM_NONE;
	if (each * splitter->widths[operand] <= symbol->cells)
		return;
	symbol->cells = each * splitter->widths[operand];
	symbol->form = variable->table      ? FORM_TABLE
	               : variable->is_array ? FORM_ARRAY
	               : variable->in_bits  ? FORM_BITS
	                                    : FORM_BYTES;
}

static void restore_ranges(ByteSplitter *splitter)
{
	while (splitter->narrowed.count) {
		Narrowed old = POP(splitter->narrowed);

		variable_of(splitter->module, old.byte)->range = old.range;
	}
}

Bits vector_for(const ByteSplitter *splitter, Operand variable, Range range)
{
	return (Bits){splitter->first_bytes[variable], 8U * splitter->widths[variable], range};
}

/* A mailbox can be read only once, so its bytes are taken out first. */
Number number_of(ByteSplitter *splitter, const Instruction *user, bool second)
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

Number first_operand(ByteSplitter *splitter, const Instruction *instruction)
{
	return number_of(splitter, instruction, false);
}

Number second_operand(ByteSplitter *splitter, const Instruction *instruction)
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

void assign(ByteSplitter *splitter, Operand to, Number result)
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
Instruction *pass_on(ByteSplitter *splitter, const Instruction *model, Operand to, Operand a,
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

	for (Operand operand = FIRST_VARIABLE; operand < variables; operand++) {
		note_cells(&splitter, operand);
		if (splitter.widths[operand])
			make_bytes(&splitter, operand);
	}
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
