/* Values are shown as 307, 65 'A', {1, 2, 0 <repeats 20 times>}, "text" and {x = 1, y = 2}. */
#include "common/exact/values.h"

#include <inttypes.h>

#include "common/base/unicode.h"

/* Runs that are folded add no text, so the items that are looked at have a limit of their own. */
enum { FEWEST_FOLDED = 10, MOST_ITEMS = 1 << 22 };

typedef struct {
	ValueStyle style;
	Buffer *text;
	size_t end; /* the length of the text at which to cut it off */
	size_t items;
} ValueFormatter;

StoredValue value_of(VariableView view, const SourceVariable *variable)
{
	StoredValue value = {variable->index, view.engine, .shift = view.shift};

	if (variable->index)
		value.index = value_number(value).low;
	value.shape = variable->shape;
	return value;
}

StoredValue value_item(StoredValue array, uint32_t index)
{
	return (StoredValue){array.shape->item, array.engine, array.shift,
	                     .index = array.index * array.shape->count + array.first + index};
}

StoredValue value_part(StoredValue whole, const Shape *part)
{
	if (whole.shape->storage)
		return (StoredValue){part, whole.engine, .shift = value_cell(whole, 0)};
	return (StoredValue){part, whole.engine, whole.shift, .index = whole.index};
}

/* Unsigned arithmetic, since damaged markers may make it overflow. */
int64_t value_cell(StoredValue number, size_t byte)
{
	const DebugVariable *storage = number.shape->storage;
	uint64_t row = storage->counts[1] ? number.index / storage->counts[1] : number.index;
	uint64_t column = storage->counts[1] ? number.index % storage->counts[1] : 0;

	return (int64_t)((uint64_t)number.shift + (uint64_t)storage->cells[byte] +
	                 row * (uint64_t)storage->strides[0] +
	                 column * (uint64_t)storage->strides[1]);
}

Integer value_number(StoredValue number)
{
	const DebugVariable *storage = number.shape->storage;
	bool is_signed = storage && storage->format == FORMAT_SIGNED;
	Integer sum = {0};

	for (uint32_t i = 0; storage && i < storage->bytes; i++) {
		int64_t cell = value_cell(number, i);
		uint32_t part =
		    range_has(number.engine->visited, cell) ? engine_cell(number.engine, cell) : 0;

		sum.low |= (uint64_t)(storage->bytes == 1 && !is_signed ? part : part & 0xff)
		           << 8 * i;
		if (is_signed && i + 1 == storage->bytes && part & 0x80)
			sum = integer_subtract(sum, integer_shift(integer_of(256), 8 * (int)i));
	}
	return sum;
}

static uint32_t bytes_before_zero(StoredValue array, uint32_t most)
{
	uint32_t length = 0;

	while (length < MIN(most, MOST_ITEMS) && value_number(value_item(array, length)).low)
		length++;
	return length;
}

uint32_t value_length(StoredValue array)
{
	if (array.count || array.shape->kind != SHAPE_TEXT)
		return array.count ? array.count : array.shape->count;
	if (!array.shape->length)
		return bytes_before_zero(array, array.shape->count);
	uint64_t length = value_number(value_part(array, array.shape->length)).low;

	return (uint32_t)MIN(length, array.shape->count);
}

void format_quoted(char quote, const char *bytes, size_t length, Buffer *text)
{
	buffer_put(text, quote);
	for (size_t at = 0; at < length;) {
		Character next = utf8_decode(bytes + at, length - at);

		if (bytes[at] == quote || bytes[at] == '\\')
			buffer_printf(text, "\\%c", bytes[at]);
		else if (bytes[at] == '\n' || bytes[at] == '\t')
			buffer_puts(text, bytes[at] == '\n' ? "\\n" : "\\t");
		else if (!next.valid || next.code < ' ' || next.code == 0x7f)
			buffer_printf(text, "\\x%02x", (unsigned char)bytes[at]);
		else
			buffer_append(text, bytes + at, next.length);
		at += next.length;
	}
	buffer_put(text, quote);
}

void format_number(Integer number, ValueStyle style, Buffer *text)
{
	int bits = style == AS_HEXADECIMAL ? 4 : style == AS_OCTAL ? 3 : style == AS_BINARY;

	if (!bits) {
		buffer_puts(text, integer_digits(number).text);
		if (style == AS_CHARACTER) {
			buffer_put(text, ' ');
			format_quoted('\'', &(char){(char)number.low}, 1, text);
		}
		return;
	}
	if (integer_is_negative(number)) {
		buffer_put(text, '-');
		number = integer_subtract(integer_of(0), number);
	}
	buffer_puts(text, bits == 4 ? "0x" : bits == 3 && integer_bits(number) ? "0" : "");
	for (int at = MAX(integer_bits(number) - 1, 0) / bits * bits; at >= 0; at -= bits)
		buffer_put(text, "0123456789abcdef"[integer_shift(number, -at).low % (1U << bits)]);
}

/* In the styles that show bits, a negative number is shown as it is stored. */
static void format_scalar(const ValueFormatter *formatter, StoredValue scalar)
{
	Integer number = value_number(scalar);
	ValueStyle style = formatter->style;

	if (integer_is_negative(number) &&
	    (style == AS_HEXADECIMAL || style == AS_OCTAL || style == AS_BINARY))
		number = integer_add(
		    number, integer_shift(integer_of(1), 8 * (int)scalar.shape->storage->bytes));
	format_number(number, !style && scalar.shape->is_character ? AS_CHARACTER : style,
	              formatter->text);
}

static void format_text(const ValueFormatter *formatter, StoredValue text, uint32_t length)
{
	Buffer bytes = {0};

	while (bytes.count < length && formatter->text->count + bytes.count < formatter->end)
		buffer_put(&bytes, (char)value_number(value_item(text, (uint32_t)bytes.count)).low);
	format_quoted('"', bytes.items, bytes.count, formatter->text);
	buffer_puts(formatter->text, bytes.count < length ? "..." : "");
	release(bytes.items);
}

/* Starts an item of a list in braces. False if the list is cut off there. */
static bool begin_item(ValueFormatter *formatter, size_t index)
{
	buffer_puts(formatter->text, index ? ", " : "");
	if (formatter->text->count < formatter->end && formatter->items++ < MOST_ITEMS)
		return true;
	buffer_puts(formatter->text, "...");
	return false;
}

static void format_any(ValueFormatter *formatter, StoredValue value, int depth);

/* How many items from `first` on read as that one does, whose text is at `start`, at the end. */
static uint32_t count_repeats(ValueFormatter *formatter, StoredValue array, uint32_t first,
                              size_t start, int depth)
{
	Buffer *text = formatter->text;
	size_t end = text->count, length = end - start;
	uint32_t next = first + 1, count = value_length(array);

	if (end >= formatter->end)
		return 1;
	formatter->end += length;
	for (; next < count && formatter->items++ < MOST_ITEMS; next++, text->count = end) {
		format_any(formatter, value_item(array, next), depth);
		if (text->count - end != length ||
		    memcmp(text->items + start, text->items + end, length) != 0)
			break;
	}
	formatter->end -= length;
	text->count = end;
	return next - first;
}

static void format_array(ValueFormatter *formatter, StoredValue array, int depth)
{
	uint32_t count = value_length(array);

	for (uint32_t i = 0; i < count && begin_item(formatter, i); i++) {
		size_t start = formatter->text->count;

		format_any(formatter, value_item(array, i), depth);
		uint32_t repeats = count - i < FEWEST_FOLDED
		                       ? 1
		                       : count_repeats(formatter, array, i, start, depth);
		if (repeats >= FEWEST_FOLDED) {
			buffer_printf(formatter->text, " <repeats %" PRIu32 " times>", repeats);
			i += repeats - 1;
		}
	}
}

static void format_record(ValueFormatter *formatter, StoredValue record, int depth)
{
	for (size_t i = 0; i < record.shape->fields.count && begin_item(formatter, i); i++) {
		ShapeField field = record.shape->fields.items[i];

		buffer_printf(formatter->text, "%s = ", field.name);
		format_any(formatter, value_part(record, field.shape), depth);
	}
}

static void format_any(ValueFormatter *formatter, StoredValue value, int depth)
{
	const Shape *shape = value.shape;
	bool has_numbers = shape->item && shape->item->kind == SHAPE_NUMBER;
	bool wants_string = formatter->style == AS_STRING;

	if (shape->kind == SHAPE_NOT_HELD || (shape->kind == SHAPE_TEXT && !has_numbers)) {
		buffer_puts(formatter->text, "<not held here>");
	} else if (shape->kind == SHAPE_NUMBER) {
		format_scalar(formatter, value);
	} else if (shape->kind == SHAPE_TEXT && (!formatter->style || wants_string)) {
		format_text(formatter, value, value_length(value));
	} else if (has_numbers && wants_string) {
		format_text(formatter, value, bytes_before_zero(value, value_length(value)));
	} else if (depth >= MAX_SHAPE_DEPTH) {
		buffer_puts(formatter->text, "{...}");
	} else {
		buffer_put(formatter->text, '{');
		(shape->item ? format_array : format_record)(formatter, value, depth + 1);
		buffer_put(formatter->text, '}');
	}
}

void format_value(StoredValue value, ValueStyle style, size_t limit, Buffer *text)
{
	format_any(&(ValueFormatter){style, text, text->count + limit, 0}, value, 0);
}
