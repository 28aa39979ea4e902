/* Values are shown as 307, 65 'A', {1, 2, 3}, "text" and {x = 1, y = 2}. */
#include "common/exact/values.h"

#include <stdlib.h>

#include "common/base/complain.h"
#include "common/base/unicode.h"
#include "common/containers/names.h"

enum { MAX_STRUCT_DEPTH = 50 };

#define NOT_HELD "<not held here>"

typedef struct {
	const VariableView *view;
	Buffer *text;
	size_t end; /* the length of the text at which to cut it off */
} ValueFormatter;

VariableView view_variables(const Origins *origins, const ExactEngine *engine, DebugPoint point)
{
	return (VariableView){origins, engine, point.scope, engine->pointer - point.pointer};
}

/*
 * A name keeps the place of its oldest entry, so that a variable that moves stays put in the list.
 */
VariableList visible_variables(const Origins *origins, DebugScope scope)
{
	VariableList list = {0}, newest = {0};
	ARRAY(Name) entries = {0};
	Names seen = {0};

	for (; scope; scope = scope_variable(origins, scope)->outer) {
		const char *text = scope_variable(origins, scope)->name;
		Name name = names_intern(&seen, text, strlen(text));

		PUSH(entries, name);
		if (name == newest.count)
			PUSH(newest, scope);
	}
	while (newest.count && entries.count) {
		DebugScope *unlisted = &newest.items[POP(entries)];

		if (*unlisted)
			PUSH(list, *unlisted);
		*unlisted = 0;
	}
	release(newest.items);
	release(entries.items);
	release(seen.spellings.items);
	release(seen.slots);
	arena_release(&seen.arena);
	return list;
}

DebugVariable shift_variable(DebugVariable variable, int64_t shift)
{
	for (size_t i = 0; i < variable.bytes; i++)
		variable.cells[i] += shift;
	variable.length_cell += shift;
	return variable;
}

DebugVariable variable_item(DebugVariable array, uint32_t index)
{
	DebugVariable item = shift_variable(array, index * array.strides[0]);

	item.counts[0] = array.counts[1];
	item.strides[0] = array.strides[1];
	item.counts[1] = 0;
	if (array.format == FORMAT_TEXT || array.format == FORMAT_STRING)
		item.format = FORMAT_CHAR;
	return item;
}

/* A cell off the tape has never been written. */
static uint32_t cell_or_zero(const ExactEngine *engine, int64_t cell)
{
	return range_has(engine->visited, cell) ? engine_cell(engine, cell) : 0;
}

bool read_scalar(const ExactEngine *engine, const DebugVariable *scalar, int64_t *value)
{
	int64_t modulus = 1;

	*value = 0;
	if (scalar->bytes == 1 && scalar->format != FORMAT_SIGNED) {
		*value = cell_or_zero(engine, scalar->cells[0]);
		return true;
	}
	for (size_t i = 0; i < scalar->bytes; i++, modulus *= 256)
		*value += cell_or_zero(engine, scalar->cells[i]) % 256 * modulus;
	if (scalar->format == FORMAT_SIGNED && *value >= modulus / 2)
		*value -= modulus;
	return scalar->bytes > 0;
}

/* Appends bytes between quotes, with the escapes of C. */
static void put_quoted(Buffer *text, char quote, const char *bytes, size_t length)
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

/* A watchpoint formats whole arrays at every statement, so this avoids printf. */
static void put_decimal(Buffer *text, int64_t value)
{
	if (value < 0)
		buffer_put(text, '-');
	if (value / 10)
		put_decimal(text, llabs(value / 10));
	buffer_put(text, (char)('0' + llabs(value % 10)));
}

static void format_scalar(ValueFormatter *formatter, const DebugVariable *scalar)
{
	int64_t value;

	read_scalar(formatter->view->engine, scalar, &value);
	put_decimal(formatter->text, value);
	if (scalar->format == FORMAT_CHAR) {
		buffer_put(formatter->text, ' ');
		put_quoted(formatter->text, '\'', &(char){(char)value}, 1);
	}
}

static void format_text(ValueFormatter *formatter, const DebugVariable *text)
{
	const ExactEngine *engine = formatter->view->engine;
	uint32_t length =
	    text->format == FORMAT_TEXT ? cell_or_zero(engine, text->length_cell) : UINT32_MAX;
	Buffer bytes = {0};
	bool cut = false;

	for (uint32_t i = 0; i < length && i < text->counts[0] && !cut; i++) {
		char byte = (char)cell_or_zero(engine, text->cells[0] + i * text->strides[0]);

		if (!byte && text->format == FORMAT_STRING)
			break;
		cut = formatter->text->count + bytes.count >= formatter->end;
		if (!cut)
			buffer_put(&bytes, byte);
	}
	put_quoted(formatter->text, '"', bytes.items, bytes.count);
	buffer_puts(formatter->text, cut ? "..." : "");
	release(bytes.items);
}

/* Starts an item of a list in braces. False if the list is cut off there. */
static bool begin_item(ValueFormatter *formatter, size_t index)
{
	if (index)
		buffer_append(formatter->text, ", ", 2);
	if (formatter->text->count < formatter->end)
		return true;
	buffer_puts(formatter->text, "...");
	return false;
}

static void format_any(ValueFormatter *formatter, const DebugVariable *variable, int depth);

static void format_array(ValueFormatter *formatter, const DebugVariable *array, int depth)
{
	buffer_put(formatter->text, '{');
	for (uint32_t i = 0; i < array->counts[0] && begin_item(formatter, i); i++) {
		DebugVariable item = variable_item(*array, i);

		format_any(formatter, &item, depth);
	}
	buffer_put(formatter->text, '}');
}

static void format_struct(ValueFormatter *formatter, const DebugVariable *whole, int depth)
{
	const Origins *origins = formatter->view->origins;
	VariableList fields = visible_variables(origins, whole->fields);

	buffer_put(formatter->text, '{');
	for (size_t i = 0; i < fields.count && begin_item(formatter, i); i++) {
		DebugVariable field =
		    shift_variable(*scope_variable(origins, fields.items[i]), whole->cells[0]);

		buffer_printf(formatter->text, "%s = ", field.name);
		format_any(formatter, &field, depth + 1);
	}
	buffer_put(formatter->text, '}');
	release(fields.items);
}

static void format_any(ValueFormatter *formatter, const DebugVariable *variable, int depth)
{
	if (!variable->bytes)
		buffer_puts(formatter->text, NOT_HELD);
	else if (is_scalar(variable))
		format_scalar(formatter, variable);
	else if (variable->format == FORMAT_TEXT || variable->format == FORMAT_STRING)
		format_text(formatter, variable);
	else if (variable->counts[0])
		format_array(formatter, variable, depth);
	else if (depth < MAX_STRUCT_DEPTH)
		format_struct(formatter, variable, depth);
	else
		buffer_puts(formatter->text, "{...}");
}

void format_value(const VariableView *view, const DebugVariable *variable, size_t limit,
                  Buffer *text)
{
	format_any(&(ValueFormatter){view, text, text->count + limit}, variable, 0);
}

size_t print_variables(FILE *stream, const VariableView *view, const char *indent, size_t limit)
{
	VariableList list = visible_variables(view->origins, view->scope);
	Buffer line = {0};

	for (size_t i = 0; i < list.count; i++) {
		DebugVariable variable =
		    shift_variable(*scope_variable(view->origins, list.items[i]), view->shift);

		line.count = 0;
		buffer_printf(&line, "%s%s = ", indent, variable.name);
		format_value(view, &variable, limit, &line);
		print_escaped(stream, line.items, line.count);
		fputc('\n', stream);
	}
	release(line.items);
	release(list.items);
	return list.count;
}
