/* Each instruction to its sequence. */
#include "cmd/bf-gen/generate/generator.h"

static const char *bytes_of(const Generator *generator, const Instruction *instruction)
{
	return generator->module->pool.items + instruction->bytes.start;
}

/* Both are made at the first of the two, whose operands live on to the second. */
static void generate_twin_division(Generator *generator, const Instruction *first)
{
	const Instruction *second = first + 1;
	const Instruction *divide = first->op == OP_DIVIDE ? first : second;
	const Instruction *remainder = first->op == OP_DIVIDE ? second : first;
	Spot quotient = or_claim(generator->draft, destination_of(generator, divide));

	destination_of(generator, remainder);
	Input b = second_input(generator, second), a = first_input(generator, second);
	Spot rest = write_division(generator->draft, a, b, quotient, true);
	settle(generator, remainder->to, rest);
	settle(generator, divide->to, quotient);
}

static void generate_arithmetic(Generator *generator, const Instruction *instruction)
{
	if (instruction->has_twin) {
		generate_twin_division(generator, instruction);
		return;
	}
	if (instruction[-1].has_twin)
		return;

	Input a = first_input(generator, instruction), b = second_input(generator, instruction);
	Opcode op = instruction->op;
	Operand to = instruction->to;
	if ((op == OP_ADD || op == OP_SUBTRACT) && to == instruction->a)
		pour(generator->draft, b, *home_of(generator, to), op == OP_ADD ? 1 : -1);
	else if (op == OP_ADD && to == instruction->b)
		pour(generator->draft, a, *home_of(generator, to), 1);
	else
		settle(generator, to,
		       write_arithmetic(generator->draft, op, a, b,
		                        destination_of(generator, instruction)));
}

static void generate_within(Generator *generator, const Instruction *test)
{
	Input a = first_input(generator, test);

	settle(generator, test->to,
	       write_within(generator->draft, a, test->lowest, (int)test->b,
	                    destination_of(generator, test)));
}

static void generate_array_read(Generator *generator, const Instruction *read)
{
	Draft *draft = generator->draft;
	Spot array = *home_of(generator, read->a), into = destination_of(generator, read), result;
	unsigned most = (unsigned)MIN(most_of(variable_of(generator->module, read->to)->range),
	                              most_of(range_of_a(generator->module, read)));

	if (read->op == OP_LOAD)
		result = write_load(draft, array, (int)read->b, !read->last_a, into);
	else if (read->op == OP_MATCH)
		result =
		    write_match(draft, array, bytes_of(generator, read), read->bytes.length, into);
	else if (read->op == OP_FETCH && read->digit_bits && most > 2U << read->digit_bits)
		result = write_fetch_digits(draft, array, read->item, most, read->digit_bits, into);
	else if (read->op == OP_FETCH)
		result = write_fetch(draft, array, read->item, read->item != LIFTED_ITEM, into);
	else if (read->op == OP_PROBE)
		result = write_probe(draft, array, read->item, (int)read->b, into);
	else if (read->op == OP_ITEM_LESS)
		result = write_item_less(draft, array, read->item, read->second_item, into);
	else if (read->op == OP_POP)
		result = write_pop(draft, array, into);
	else
		unhandled_opcode(read->op);
	settle(generator, read->to, result);
	if (read->last_a)
		clear_variable(generator, read->a);
}

/* The OP_COLLECT that takes this result of an instruction; NULL if nothing does. */
static const Instruction *collector_of(const Instruction *source, int32_t number)
{
	for (const Instruction *next = source + 1; !is_bracket(next->op) && !has_effect(next->op);
	     next++)
		if (next->op == OP_COLLECT && next->result == number)
			return next;
	return NULL;
}

/* A result is built in its variable's own cell if nothing can come in between. */
static Spot cell_for_result(Generator *generator, const Instruction *source, int32_t number)
{
	const Instruction *collector = collector_of(source, number);

	if (!collector)
		return NOWHERE;
	bool adjoins =
	    collector == source + 1 || (collector == source + 2 && source[1].op == OP_COLLECT);
	return or_claim(generator->draft, adjoins ? destination_of(generator, collector) : NOWHERE);
}

static void generate_read_line(Generator *generator, const Instruction *read, Spot array)
{
	Spot count = cell_for_result(generator, read, 0),
	     found = cell_for_result(generator, read, 1);

	write_read_line(generator->draft, array, (unsigned)read->count, count, found);
	generator->results.count = 0;
	PUSH(generator->results, count);
	PUSH(generator->results, found);
}

static void generate_collect(Generator *generator, const Instruction *collect)
{
	Spot result = generator->results.items[collect->result];

	if (result.cell != generator->homes[collect->to].spot.cell)
		destination_of(generator, collect);
	settle(generator, collect->to, result);
}

static void generate_array_write(Generator *generator, const Instruction *write)
{
	Draft *draft = generator->draft;
	Spot array = *home_of(generator, write->to);
	Input b = second_input(generator, write);

	if (!updates(write->op) && generator->liveness.lives[write->to].pinned &&
	    !is_untouched(generator, write->to))
		clear_variable(generator, write->to);
	switch (write->op) {
	case OP_FILL:
	case OP_ADD_ITEMS:
		write_fill(draft, array, bytes_of(generator, write), write->bytes.length);
		break;
	case OP_READ_LINE:
		generate_read_line(generator, write, array);
		break;
	case OP_STORE:
		write_store(draft, array, (int)write->a, b);
		break;
	case OP_CLEAR_COLUMN:
		write_clear_column(draft, array, table_of(generator->module, write->to)->rows,
		                   write->item);
		break;
	case OP_ADVANCE:
	case OP_RETREAT:
		if (write->is_digit) {
			write_quick_advance(draft, array, first_input(generator, write),
			                    write->op == OP_ADVANCE ? write->scale : -write->scale);
			break;
		}
		write_advance(draft, array, first_input(generator, write),
		              write->op == OP_ADVANCE ? write->scale : -write->scale,
		              write->digit_bits);
		break;
	case OP_FILL_TRAIL:
		write_fill_trail(draft, array, write->item, bytes_of(generator, write),
		                 write->bytes.length);
		break;
	case OP_READ_TRAIL:
		write_read_trail(draft, array, write->item, write->small_immediate);
		break;
	case OP_LIFT:
		write_lift(draft, array, write->item);
		break;
	case OP_DROP:
		write_drop(draft, array, write->item, write->sign);
		break;
	case OP_READ_ITEM:
		write_read_item(draft, array, write->item, write->small_immediate);
		break;
	case OP_PUT:
		write_clear_item(draft, array, write->item);
		write_add_to_item(draft, array, write->item, b, 1, write->digit_bits);
		break;
	case OP_ADD_ITEM:
		write_add_to_item(draft, array, write->item, b, write->sign, write->digit_bits);
		break;
	case OP_COPY_ITEM:
		write_copy_item(draft, array, write->item, write->second_item);
		break;
	case OP_SWAP_ITEMS:
		write_swap_items(draft, array, write->item, write->second_item);
		break;
	case OP_PUSH:
		write_push(draft, array, b);
		break;
	case OP_REWIND:
		if (!write->unused || !can_abandon(generator, write->to))
			write_rewind(draft, array);
		break;
	default:
		unhandled_opcode(write->op);
	}
}

static void generate_array_use(Generator *generator, const Instruction *print)
{
	Spot array = *home_of(generator, print->a);

	if (print->op == OP_PRINT_DIGITS) {
		write_print_digits(generator->draft, array);
		return;
	}
	if (print->op == OP_PRINT_STRING)
		write_print_string(generator->draft, array);
	else if (print->op == OP_PRINT_TRAIL)
		write_print_trail(generator->draft, array, print->item, print->small_immediate);
	else if (print->op == OP_PRINT_ITEM)
		write_print_item(generator->draft, array, print->item);
	else if (print->op != OP_KEEP)
		unhandled_opcode(print->op);
	if (print->last_a)
		clear_variable(generator, print->a);
}

static Spot raw_cells_for(Generator *generator, const Instruction *instruction)
{
	if (!generator->raw_cells.cell)
		generator->raw_cells =
		    claim(generator->draft, instruction->count ? (unsigned)instruction->count : 1);
	return generator->raw_cells;
}

static void generate_raw(Generator *generator, const Instruction *raw)
{
	Draft *draft = generator->draft;
	Spot first = raw_cells_for(generator, raw);
	bool recalls = memchr(bytes_of(generator, raw), '?', raw->bytes.length);

	go(draft, first);
	write_raw(draft, "!", recalls, first);
	write_raw(draft, bytes_of(generator, raw), raw->bytes.length, first);
	write_raw(draft, "~", recalls, first);
	free_cell(draft, first);
	generator->raw_cells = NOWHERE;
	generator->raw_inputs = 0;
	generator->results.count = 0;
	for (int32_t i = 0; i < (raw->count ? raw->count : 1); i++) {
		PUSH(generator->results, claim_at(draft, shifted(first, i), 1));
		if (!collector_of(raw, i)) {
			write_pattern(draft, "x[-]", "x", LAST(generator->results));
			free_cell(draft, LAST(generator->results));
		}
	}
}

static bool ends_program(const Generator *generator, const Instruction *instruction)
{
	const Instruction *next = instruction + 1;

	while (next->op == OP_NOTE && !generator->module->kept.variables)
		next++;
	return next == &generator->module->code.items[block_at(generator->module, 0).close];
}

static void generate_input_or_output(Generator *generator, const Instruction *instruction)
{
	Draft *draft = generator->draft;
	Input a = first_input(generator, instruction);
	Spot cell;

	switch (instruction->op) {
	case OP_READ:
		cell = or_claim(draft, destination_of(generator, instruction));
		write_pattern(draft, "x,", "x", cell);
		settle(generator, instruction->to, cell);
		break;
	case OP_PRINT_TEXT:
		write_text(draft, generator->texts, bytes_of(generator, instruction),
		           instruction->bytes.length, ends_program(generator, instruction));
		break;
	case OP_PRINT_BYTE:
		write_print_byte(draft, a);
		break;
	case OP_PRINT_NUMBER:
		write_print_number(draft, a);
		break;
	case OP_RAW_INPUT:
		cell = raw_cells_for(generator, instruction);
		pour(draft, a, shifted(cell, generator->raw_inputs++), 1);
		break;
	case OP_RAW:
		generate_raw(generator, instruction);
		break;
	case OP_BREAKPOINT:
		come_home(draft);
		write_raw(draft, "#", 1, draft->pointer);
		break;
	default:
		unhandled_opcode(instruction->op);
	}
}

void generate_operation(Generator *generator, const Instruction *instruction)
{
	if (is_arithmetic(instruction->op)) {
		generate_arithmetic(generator, instruction);
		return;
	}
	const char *operands = opcode_table[instruction->op].operands;

	if (has_trait(instruction->op, TRAIT_WALKS))
		generate_walk(generator, instruction);
	else if (instruction->op == OP_WITHIN)
		generate_within(generator, instruction);
	else if (instruction->op == OP_COLLECT)
		generate_collect(generator, instruction);
	else if (operands[0] == 'a')
		generate_array_write(generator, instruction);
	else if (operands[1] == 'a')
		(operands[0] == 'v' ? generate_array_read : generate_array_use)(generator,
		                                                                instruction);
	else
		generate_input_or_output(generator, instruction);
}
