/*
 * The tables of lines, calls and variables come first. Then each line of text is preceded by the
 * markers that describe it, so that taking the markers away leaves exactly the text.
 */
#include "common/source/marker.h"

const char *const marker_formats[] = {
    [FORMAT_UNSIGNED] = "unsigned", [FORMAT_SIGNED] = "signed", [FORMAT_CHAR] = "char",
    [FORMAT_TEXT] = "text",         [FORMAT_STRING] = "string", [FORMAT_STRUCT] = "struct",
};

const char *const marker_notes[] = {
    [NOTE_STATEMENT] = "statement", [NOTE_ITERATION] = "iteration",
    [NOTE_ENTRY] = "entry",         [NOTE_END] = "end",
    [NOTE_CALL] = "call",           [NOTE_RETURN] = "return",
    [NOTE_FAILURE] = "failure",
};

static void put_digits(Buffer *marked, char separator, uint64_t number)
{
	char digits[24];
	size_t first = sizeof digits;

	do
		digits[--first] = (char)('0' + number % 10);
	while (number /= 10);
	digits[--first] = separator;
	buffer_append(marked, digits + first, sizeof digits - first);
}

static void put_number(Buffer *marked, size_t number)
{
	put_digits(marked, ' ', number);
}

/* A field of a debugging marker. The minus sign is a command, so '_' stands for it. */
static void put_field(Buffer *marked, int64_t number)
{
	if (number < 0)
		buffer_put(marked, ':');
	put_digits(marked, number < 0 ? '_' : ':', (uint64_t)(number < 0 ? -number : number));
}

static void put_text(Buffer *marked, char separator, const char *text, size_t length,
                     bool inner_spaces)
{
	buffer_put(marked, separator);
	for (size_t i = 0; i < length; i++) {
		unsigned char byte = (unsigned char)text[i];

		if ((marker_shows_plainly(text[i]) && text[i] != separator) ||
		    (inner_spaces && byte == ' ' && i + 1 < length)) {
			buffer_put(marked, text[i]);
		} else {
			buffer_put(marked, '%');
			buffer_put(marked, "0123456789ABCDEF"[byte >> 4]);
			buffer_put(marked, "0123456789ABCDEF"[byte & 15]);
		}
	}
}

/* A name that starts with a NUL would be empty, which the grammar does not allow. */
static void put_name(Buffer *marked, char separator, const char *name)
{
	put_text(marked, separator, name, *name ? strlen(name) : 1, false);
}

static void put_origin(Buffer *marked, Origin origin)
{
	put_number(marked, origin.line);
	put_number(marked, origin.byte);
	put_number(marked, origin.call);
}

static void put_variable(Buffer *marked, const Origins *origins, DebugScope id)
{
	const DebugVariable *variable = scope_variable(origins, id);

	buffer_puts(marked, MARKER_DEBUG "variable");
	put_field(marked, id);
	put_field(marked, variable->outer);
	put_field(marked, variable->declaration);
	put_name(marked, ':', variable->name);
	put_name(marked, ':', marker_formats[variable->format]);
	if (variable->format == FORMAT_TEXT)
		put_field(marked, variable->length_cell);
	if (variable->format == FORMAT_STRUCT)
		put_field(marked, variable->fields);
	for (size_t i = 0; i < MAX_DIMENSIONS; i++) {
		put_field(marked, variable->counts[i]);
		put_field(marked, variable->strides[i]);
	}
	for (size_t i = 0; i < variable->bytes; i++)
		put_field(marked, variable->cells[i]);
	buffer_put(marked, '\n');
	if (variable->is_shared)
		buffer_printf(marked, MARKER_DEBUG "shared:%lu\n", (unsigned long)id);
}

static void put_note(Buffer *marked, const DebugNote *note, size_t byte)
{
	buffer_puts(marked, MARKER_DEBUG);
	buffer_puts(marked, marker_notes[note->point.kind]);
	put_field(marked, (int64_t)byte);
	put_field(marked, note->origin.line);
	put_field(marked, note->origin.byte);
	put_field(marked, note->origin.call);
	if (note_has_text(note->point.kind)) {
		put_name(marked, ':', note->point.text);
	} else {
		put_field(marked, note->point.scope);
		put_field(marked, note->point.pointer);
	}
	buffer_put(marked, '\n');
}

static void put_tables(Buffer *marked, const Origins *origins)
{
	for (size_t i = 0; i < origins->lines.count; i++) {
		const OriginLine *line = &origins->lines.items[i];

		buffer_puts(marked, MARKER_PREFIX "line");
		put_number(marked, i + 1);
		put_number(marked, line->number);
		put_name(marked, ' ', line->file);
		put_text(marked, ' ', line->text, line->length, true);
		buffer_put(marked, '\n');
	}
	for (size_t i = 0; i < origins->calls.count; i++) {
		buffer_puts(marked, MARKER_PREFIX "call");
		put_number(marked, i + 1);
		put_origin(marked, origins->calls.items[i].site);
		put_name(marked, ' ', origins->calls.items[i].name);
		buffer_put(marked, '\n');
	}
	for (DebugScope id = 1; id <= origins->variables.count; id++)
		put_variable(marked, origins, id);
}

void markers_insert(Buffer *marked, const Buffer *text, const Origins *origins)
{
	size_t file = 0, mark = 0, note = 0;

	put_tables(marked, origins);
	for (size_t start = 0, end; start < text->count; start = end) {
		const char *newline = memchr(text->items + start, '\n', text->count - start);

		end = (size_t)(newline - text->items) + 1;
		for (; file < origins->files.count && origins->files.items[file].at < end; file++) {
			buffer_puts(marked, MARKER_PREFIX "file");
			put_number(marked, origins->files.items[file].line);
			put_name(marked, ' ', origins->files.items[file].name);
			buffer_put(marked, '\n');
		}
		for (; mark < origins->marks.count && origins->marks.items[mark].at < end; mark++) {
			buffer_puts(marked, MARKER_PREFIX "from");
			put_number(marked, origins->marks.items[mark].at - start);
			put_origin(marked, origins->marks.items[mark].origin);
			buffer_put(marked, '\n');
		}
		for (; note < origins->notes.count && origins->notes.items[note].at < end; note++)
			put_note(marked, &origins->notes.items[note],
			         origins->notes.items[note].at - start);
		buffer_append(marked, text->items + start, end - start);
	}
	for (; note < origins->notes.count; note++)
		put_note(marked, &origins->notes.items[note], 0);
}
