/*
 * Folding for arrays and output. While an array holds just what it was filled with, its items are
 * constants; constant stores join the filling, and whatever is printed from constants joins the
 * text before it:
 *
 *	fill t "ab";  t[2] = 'c';  print 7;  print t, 3	     becomes   fill t "abc";  print "7abc"
 */
#include "common/codegen/fold/folder.h"

/* Bytes that do not end the pool must be copied there to grow; only so many are. */
enum { LONGEST_COPIED = 1024 };

#define NO_DEFINITION ((AvailableExpression){.op = OP_NOTHING})

static const Variable *array_of(const Folder *folder, Operand array)
{
	return variable_of(folder->module, array);
}

static bool known_contents(Folder *folder, Operand array, Span *bytes)
{
	AvailableExpression definition = known_definition(&folder->facts, array);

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

static void write_text(Folder *folder, Span bytes)
{
	Code *code = &folder->emitter.code;
	Span *open = folder->open_text ? &code->items[folder->open_text - 1].bytes : NULL;

	if (!bytes.length)
		return;
	if (open && span_end(*open) == bytes.start) {
		open->length += bytes.length;
	} else if (open && bring_to_end(&folder->module->pool, open)) {
		extend_pool(&folder->module->pool, bytes);
		open->length += bytes.length;
	} else {
		write_out(folder, (Instruction){OP_PRINT_TEXT, .place = folder->emitter.place,
		                                .bytes = bytes});
		folder->open_text = code->count;
	}
}

/* False if what it prints is not known. */
static bool fold_print(Folder *folder, const Instruction *print)
{
	Module *module = folder->module;
	Span bytes = print->bytes;

	if (print->op == OP_PRINT_BYTE && !is_variable(print->a)) {
		bytes =
		    add_to_pool(module, &(char){(char)constant_integer(module, print->a).low}, 1);
	} else if (print->op == OP_PRINT_NUMBER && !is_variable(print->a)) {
		Digits digits = integer_digits(constant_integer(module, print->a));

		bytes = add_to_pool(module, digits.text, strlen(digits.text));
	} else if (print->op == OP_PRINT_STRING && known_contents(folder, print->a, &bytes)) {
		bytes.length = (uint32_t)strnlen(module->pool.items + bytes.start, bytes.length);
	} else if (print->op == OP_PRINT_ITEMS && known_contents(folder, print->a, &bytes) &&
	           !is_variable(print->b) && print->b <= bytes.length) {
		bytes.length = print->b;
	} else if (print->op != OP_PRINT_TEXT) {
		return false;
	}
	write_text(folder, bytes);
	return true;
}

static void write_fill(Folder *folder, Instruction fill, Range range)
{
	write_out(folder, fill);
	record_write(folder, fill.to, range, (AvailableExpression){OP_FILL, .bytes = fill.bytes});
	folder->stored[fill.to].fill = (uint32_t)folder->emitter.code.count;
}

static void fold_fill(Folder *folder, Instruction fill)
{
	const Variable *array = array_of(folder, fill.to);
	Range range = exactly(filled_item(folder->module, fill.bytes, array->type, 0));

	for (size_t i = 1; i < array->length && i * array->type.bytes <= fill.bytes.length; i++)
		range = range_hull(
		    range, exactly(filled_item(folder->module, fill.bytes, array->type, i)));
	write_fill(folder, fill, range);
}

/* The old OP_FILL goes, rather than growing, so that a debugger never sees the item early. */
static bool join_fill(Folder *folder, const Instruction *store)
{
	Buffer *pool = &folder->module->pool;
	size_t fill_at = folder->stored[store->to].fill,
	       size = array_of(folder, store->to)->type.bytes;
	Range index = known_range(&folder->facts, store->a);

	if (fill_at <= folder->last_barrier || is_variable(store->a) || is_variable(store->b) ||
	    !range_within(index, between(0, (int64_t)array_of(folder, store->to)->length - 1)))
		return false;
	Instruction *old = &folder->emitter.code.items[fill_at - 1], fill = *old;
	size_t start = (size_t)most_of(index) * size;
	if (start < fill.bytes.length || start > fill.bytes.length + 4 * size ||
	    !bring_to_end(pool, &fill.bytes))
		return false;

	Integer value = wrap_integer(constant_integer(folder->module, store->b),
	                             array_of(folder, store->to)->type);
	buffer_repeat(pool, 0, start - fill.bytes.length);
	for (size_t i = 0; i < size; i++)
		buffer_put(pool, (char)(value.low >> 8 * i));
	fill.bytes.length = (uint32_t)(start + size);
	old->op = OP_NOTHING;
	write_fill(folder, fill, range_hull(known_range(&folder->facts, fill.to), exactly(value)));
	return true;
}

static void write_copy(Folder *folder, const Instruction *model, Operand value)
{
	fold_arithmetic(folder, (Instruction){OP_COPY, model->to, value, .place = model->place});
}

static void fold_load(Folder *folder, Instruction load)
{
	Module *module = folder->module;
	Range range = known_range(&folder->facts, load.a);
	Range index = known_range(&folder->facts, load.b);
	Span bytes;

	if (is_exact(index) && !may_be_negative(index) && most_of(index) <= UINT16_MAX &&
	    known_contents(folder, load.a, &bytes))
		range = exactly(filled_item(module, bytes, array_of(folder, load.a)->type,
		                            (size_t)most_of(index)));
	if (is_exact(range)) {
		write_copy(folder, &load, constant_operand(module, range.least));
	} else if (reuse_expression(folder, &load)) {
		fold_arithmetic(folder, load);
	} else {
		write_out(folder, load);
		record_write(folder, load.to, range,
		             (AvailableExpression){OP_LOAD, load.a, load.b, .wraps = false});
	}
}

static void fold_match(Folder *folder, Instruction match)
{
	const char *pool = folder->module->pool.items;
	Span bytes;

	if (known_contents(folder, match.a, &bytes)) {
		write_copy(
		    folder, &match,
		    bytes.length >= match.bytes.length &&
		        !memcmp(pool + bytes.start, pool + match.bytes.start, match.bytes.length));
		return;
	}
	write_out(folder, match);
	record_write(folder, match.to, between(0, 1), NO_DEFINITION);
}

static void fold_copy_items(Folder *folder, Instruction copy)
{
	Range range = known_range(&folder->facts, copy.a);
	bool whole = array_of(folder, copy.a)->length == array_of(folder, copy.to)->length;

	if (copy.a == copy.to)
		return;
	if (known_contents(folder, copy.a, &copy.bytes)) {
		fold_fill(folder, (Instruction){OP_FILL, copy.to, .place = copy.place,
		                                .bytes = copy.bytes});
		return;
	}
	write_out(folder, copy);
	record_write(folder, copy.to, range_hull(range, between(0, 0)),
	             whole ? (AvailableExpression){OP_COPY_ITEMS, copy.a, .wraps = false}
	                   : NO_DEFINITION);
}

/* What is in the result afterwards; for an array, in any of its items. */
static Range range_after(Folder *folder, const Instruction *instruction)
{
	Facts *facts = &folder->facts;
	Opcode op = instruction->op;
	const Variable *result = variable_of(folder->module, instruction->to);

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

static void fold_plainly(Folder *folder, Instruction instruction)
{
	Opcode op = instruction.op;

	write_out(folder, instruction);
	if (is_variable(instruction.to))
		record_write(folder, instruction.to, range_after(folder, &instruction),
		             NO_DEFINITION);
	if (op == OP_CALL || (op == OP_NOTE && folder->module->options.observable))
		forget_exposed(&folder->facts);
	if (op == OP_ASSUME)
		assume(&folder->facts, OP_LESS, instruction.a, instruction.b);
}

/*
 * An index that has been used is in range. Allowing one more keeps the test in "a[i] and i < n",
 * which is undefined but harmless.
 */
static void learn_from_index(Folder *folder, Operand array, Operand index)
{
	narrow_range(&folder->facts, index, between(0, array_of(folder, array)->length));
}

void fold_other(Folder *folder, Instruction instruction)
{
	Opcode op = instruction.op;

	if (op == OP_LOAD)
		fold_load(folder, instruction);
	else if (op == OP_MATCH)
		fold_match(folder, instruction);
	else if (op == OP_FILL)
		fold_fill(folder, instruction);
	else if (op == OP_COPY_ITEMS)
		fold_copy_items(folder, instruction);
	else if (!(op == OP_STORE && join_fill(folder, &instruction)) &&
	         !(op == OP_ADVANCE && instruction.a == 0) && !fold_print(folder, &instruction))
		fold_plainly(folder, instruction);
	if (op == OP_LOAD && instruction.to != instruction.b)
		learn_from_index(folder, instruction.a, instruction.b);
	else if (op == OP_STORE)
		learn_from_index(folder, instruction.to, instruction.a);
}
