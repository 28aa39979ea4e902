/*
 * The tables of lines and calls come first. After them, each line of text is preceded by the
 * markers that describe it, so that taking the markers away leaves exactly the text.
 */
#include "common/source/marker.h"

static void put_number(Buffer *marked, size_t number)
{
	char digits[24];
	size_t first = sizeof digits;

	do
		digits[--first] = (char)('0' + number % 10);
	while (number /= 10);
	digits[--first] = ' ';
	buffer_append(marked, digits + first, sizeof digits - first);
}

static void put_text(Buffer *marked, const char *text, size_t length, bool inner_spaces)
{
	buffer_put(marked, ' ');
	for (size_t i = 0; i < length; i++) {
		unsigned char byte = (unsigned char)text[i];

		if (marker_shows_plainly(text[i]) ||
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
static void put_name(Buffer *marked, const char *name)
{
	put_text(marked, name, *name ? strlen(name) : 1, false);
}

static void put_origin(Buffer *marked, Origin origin)
{
	put_number(marked, origin.line);
	put_number(marked, origin.byte);
	put_number(marked, origin.call);
}

static void put_tables(Buffer *marked, const Origins *origins)
{
	for (size_t i = 0; i < origins->lines.count; i++) {
		const OriginLine *line = &origins->lines.items[i];

		buffer_puts(marked, MARKER_PREFIX "line");
		put_number(marked, i + 1);
		put_number(marked, line->number);
		put_name(marked, line->file);
		put_text(marked, line->text, line->length, true);
		buffer_put(marked, '\n');
	}
	for (size_t i = 0; i < origins->calls.count; i++) {
		buffer_puts(marked, MARKER_PREFIX "call");
		put_number(marked, i + 1);
		put_origin(marked, origins->calls.items[i].site);
		put_name(marked, origins->calls.items[i].name);
		buffer_put(marked, '\n');
	}
}

void markers_insert(Buffer *marked, const Buffer *text, const Origins *origins)
{
	size_t file = 0, mark = 0;

	put_tables(marked, origins);
	for (size_t start = 0, end; start < text->count; start = end) {
		const char *newline = memchr(text->items + start, '\n', text->count - start);

		end = (size_t)(newline - text->items) + 1;
		for (; file < origins->files.count && origins->files.items[file].at < end; file++) {
			buffer_puts(marked, MARKER_PREFIX "file");
			put_number(marked, origins->files.items[file].line);
			put_name(marked, origins->files.items[file].name);
			buffer_put(marked, '\n');
		}
		for (; mark < origins->marks.count && origins->marks.items[mark].at < end; mark++) {
			buffer_puts(marked, MARKER_PREFIX "from");
			put_number(marked, origins->marks.items[mark].at - start);
			put_origin(marked, origins->marks.items[mark].origin);
			buffer_put(marked, '\n');
		}
		buffer_append(marked, text->items + start, end - start);
	}
}
