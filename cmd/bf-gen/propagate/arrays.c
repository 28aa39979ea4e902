/*
 * Folding for arrays and output. While an array holds just what it was filled with, its items are
 * constants; constant stores join the filling, and whatever is printed from constants joins the
 * text before it:
 *
 *	fill t "ab";  t[2] = 'c';  print 7;  print t, 3	     becomes   fill t "abc";  print "7abc"
 */
#include "cmd/bf-gen/propagate/propagator.h"

/* Bytes that do not end the pool must be copied there to grow; only so many are. */
enum { LONGEST_COPIED = 1024 };

#define NO_DEFINITION ((AvailableExpression){.op = OP_NOTHING})

static const Variable *array_of(const Propagator *pass, Operand array)
{
	return variable_of(pass->module, array);
}

static bool known_contents(Propagator *pass, Operand array, Span *bytes)
{
	AvailableExpression definition = known_definition(&pass->facts, array);

	*bytes = definition.bytes;
	return definition.op == OP_FILL;
}

/* Adds bytes that lie in the pool to its end. */
static void extend_pool(Buffer *pool, Span bytes)
{
	RESERVE(*pool, bytes.length);
	buffer_append(pool, pool->items + bytes.start, bytes.length);
}

static bool bring_to_end(Buffer *pool, Span *bytes)
{
	if (span_end(*bytes) != pool->count && bytes->length <= LONGEST_COPIED) {
		extend_pool(pool, *bytes);
		bytes->start = (Offset)pool->count - bytes->length;
	}
	return span_end(*bytes) == pool->count;
}

static void write_text(Propagator *pass, Span bytes)
{
	Code *code = &pass->emitter.code;
	Span *open = pass->open_text ? &code->items[pass->open_text - 1].bytes : NULL;

	if (!bytes.length)
		return;
	if (open && span_end(*open) == bytes.start) {
		open->length += bytes.length;
	} else if (open && bring_to_end(&pass->module->pool, open)) {
		extend_pool(&pass->module->pool, bytes);
		open->length += bytes.length;
	} else {
		write_out(pass, (Instruction){OP_PRINT_TEXT, .place = pass->emitter.place,
		                              .bytes = bytes});
		pass->open_text = code->count;
	}
}

/* False if what it prints is not known. */
static bool fold_print(Propagator *pass, const Instruction *print)
{
	Module *module = pass->module;
	Span bytes = print->bytes;

	if (print->op == OP_PRINT_BYTE && !is_variable(print->a)) {
		bytes =
		    add_to_pool(module, &(char){(char)constant_integer(module, print->a).low}, 1);
	} else if (print->op == OP_PRINT_NUMBER && !is_variable(print->a)) {
		Digits digits = integer_digits(constant_integer(module, print->a));

		bytes = add_to_pool(module, digits.text, strlen(digits.text));
	} else if (print->op == OP_PRINT_STRING && known_contents(pass, print->a, &bytes)) {
		bytes.length = (uint32_t)strnlen(module->pool.items + bytes.start, bytes.length);
	} else if (print->op == OP_PRINT_ITEMS && known_contents(pass, print->a, &bytes) &&
	           !is_variable(print->b) && print->b <= bytes.length) {
		bytes.length = print->b;
	} else if (print->op != OP_PRINT_TEXT) {
		return false;
	}
	write_text(pass, bytes);
	return true;
}

static void write_fill(Propagator *pass, Instruction fill, Range range)
{
	write_out(pass, fill);
	record_write(pass, fill.to, range, (AvailableExpression){OP_FILL, .bytes = fill.bytes});
	pass->stored[fill.to].fill = (uint32_t)pass->emitter.code.count;
}

static void fold_fill(Propagator *pass, Instruction fill)
{
	const Variable *array = array_of(pass, fill.to);
	Range range = exactly(filled_item(pass->module, fill.bytes, array->type, 0));

	for (size_t i = 1; i < array->length && i * array->type.bytes <= fill.bytes.length; i++)
		range = range_hull(range,
		                   exactly(filled_item(pass->module, fill.bytes, array->type, i)));
	write_fill(pass, fill, range);
}

/* The old OP_FILL goes, rather than growing, so that a debugger never sees the item early. */
static bool join_fill(Propagator *pass, const Instruction *store)
{
	Buffer *pool = &pass->module->pool;
	size_t fill_at = pass->stored[store->to].fill, size = array_of(pass, store->to)->type.bytes;
	Range index = known_range(&pass->facts, store->a);

	if (fill_at <= pass->last_barrier || is_variable(store->a) || is_variable(store->b) ||
	    !range_within(index, between(0, (int64_t)array_of(pass, store->to)->length - 1)))
		return false;
	Instruction *old = &pass->emitter.code.items[fill_at - 1], fill = *old;
	size_t start = (size_t)most_of(index) * size;
	if (start < fill.bytes.length || start > fill.bytes.length + 4 * size ||
	    !bring_to_end(pool, &fill.bytes))
		return false;

	Integer value =
	    wrap_integer(constant_integer(pass->module, store->b), array_of(pass, store->to)->type);
	buffer_repeat(pool, 0, start - fill.bytes.length);
	for (size_t i = 0; i < size; i++)
		buffer_put(pool, (char)(value.low >> 8 * i));
	fill.bytes.length = (uint32_t)(start + size);
	old->op = OP_NOTHING;
	write_fill(pass, fill, range_hull(known_range(&pass->facts, fill.to), exactly(value)));
	return true;
}

static void write_copy(Propagator *pass, const Instruction *model, Operand value)
{
	fold_arithmetic(pass, (Instruction){OP_COPY, model->to, value, .place = model->place});
}

static void fold_load(Propagator *pass, Instruction load)
{
	Module *module = pass->module;
	Range range = known_range(&pass->facts, load.a);
	Range index = known_range(&pass->facts, load.b);
	Span bytes;

	if (is_exact(index) && !may_be_negative(index) && most_of(index) <= UINT16_MAX &&
	    known_contents(pass, load.a, &bytes))
		range = exactly(filled_item(module, bytes, array_of(pass, load.a)->type,
		                            (size_t)most_of(index)));
	if (is_exact(range)) {
		write_copy(pass, &load, constant_operand(module, range.least));
	} else if (reuse_expression(pass, &load)) {
		fold_arithmetic(pass, load);
	} else {
		write_out(pass, load);
		record_write(pass, load.to, range,
		             (AvailableExpression){OP_LOAD, load.a, load.b, .wraps = false});
	}
}

static void fold_match(Propagator *pass, Instruction match)
{
	const char *pool = pass->module->pool.items;
	Span bytes;

	if (known_contents(pass, match.a, &bytes)) {
		write_copy(
		    pass, &match,
		    bytes.length >= match.bytes.length &&
		        !memcmp(pool + bytes.start, pool + match.bytes.start, match.bytes.length));
		return;
	}
	write_out(pass, match);
	record_write(pass, match.to, between(0, 1), NO_DEFINITION);
}

static void fold_copy_items(Propagator *pass, Instruction copy)
{
	Range range = known_range(&pass->facts, copy.a);
	bool whole = array_of(pass, copy.a)->length == array_of(pass, copy.to)->length;

	if (copy.a == copy.to)
		return;
	if (known_contents(pass, copy.a, &copy.bytes)) {
		fold_fill(pass, (Instruction){OP_FILL, copy.to, .place = copy.place,
		                              .bytes = copy.bytes});
		return;
	}
	write_out(pass, copy);
	record_write(pass, copy.to, range_hull(range, between(0, 0)),
	             whole ? (AvailableExpression){OP_COPY_ITEMS, copy.a, .wraps = false}
	                   : NO_DEFINITION);
}

/* What is in the result afterwards; for an array, in any of its items. */
static Range range_after(Propagator *pass, const Instruction *instruction)
{
	Facts *facts = &pass->facts;
	Opcode op = instruction->op;
	const Variable *result = variable_of(pass->module, instruction->to);

	if (result->is_table || op == OP_READ_ITEM || op == OP_READ_TRAIL || op == OP_FILL_TRAIL)
		return between(0, UINT8_MAX);
	if (has_trait(op, TRAIT_WALKS))
		return result->is_vector ? between(0, 1) : between(0, UINT8_MAX);
	if (op == OP_STORE || op == OP_PUT || op == OP_PUSH)
		return range_hull(known_range(facts, instruction->to),
		                  wrap_range(known_range(facts, instruction->b), result->type));
	if (updates(op) && op != OP_ADD_ITEM)
		return known_range(facts, instruction->to);
	if (op == OP_PROBE || op == OP_ITEM_LESS)
		return between(0, 1);
	if (op == OP_FETCH)
		return known_range(facts, instruction->a);
	return between(0, UINT8_MAX);
}

static void fold_plainly(Propagator *pass, Instruction instruction)
{
	Opcode op = instruction.op;

	write_out(pass, instruction);
	if (is_variable(instruction.to))
		record_write(pass, instruction.to, range_after(pass, &instruction), NO_DEFINITION);
	if (op == OP_CALL || (op == OP_NOTE && pass->module->kept.variables))
		forget_exposed(&pass->facts);
	if (op == OP_ASSUME)
		assume(&pass->facts, OP_LESS, instruction.a, instruction.b);
}

/*
 * An index that has been used is in range. Allowing one more keeps the test in "a[i] and i < n",
 * which is undefined but harmless.
 */
static void learn_from_index(Propagator *pass, Operand array, Operand index)
{
	narrow_range(&pass->facts, index, between(0, array_of(pass, array)->length));
}

void fold_other(Propagator *pass, Instruction instruction)
{
	Opcode op = instruction.op;

	if (op == OP_LOAD)
		fold_load(pass, instruction);
	else if (op == OP_MATCH)
		fold_match(pass, instruction);
	else if (op == OP_FILL)
		fold_fill(pass, instruction);
	else if (op == OP_COPY_ITEMS)
		fold_copy_items(pass, instruction);
	else if (!(op == OP_STORE && join_fill(pass, &instruction)) &&
	         !((op == OP_ADVANCE || op == OP_RETREAT) && instruction.a == 0) &&
	         !fold_print(pass, &instruction))
		fold_plainly(pass, instruction);
	if (op == OP_LOAD && instruction.to != instruction.b)
		learn_from_index(pass, instruction.a, instruction.b);
	else if (op == OP_STORE)
		learn_from_index(pass, instruction.to, instruction.a);
}
