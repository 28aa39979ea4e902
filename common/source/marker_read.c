/* A line that starts like a marker but does not fit the grammar is ordinary text, and stays. */
#include "common/base/unicode.h"
#include "common/source/marker.h"

enum { MAX_DIGITS = 9 };

typedef struct {
	const char *next, *end;
	bool fits;
} Fields;

/* What a stream's own numbers stand for in the tables. They start again after cat joins streams. */
typedef ARRAY(uint32_t) Numbering;

typedef struct {
	Origins *origins;
	Arena *arena;
	Numbering lines, calls;
	Offset line_start; /* of the text line that the markers stand before */
	bool failed;
} Reader;

static bool take_word(Fields *fields, const char *word)
{
	size_t length = strlen(word);

	if ((size_t)(fields->end - fields->next) < length ||
	    memcmp(fields->next, word, length) != 0)
		return false;
	fields->next += length;
	return true;
}

static uint32_t take_number(Fields *fields, uint32_t least)
{
	uint32_t number = 0;
	int digits = 0;

	fields->fits &= take_word(fields, " ");
	for (; digits < MAX_DIGITS && *fields->next >= '0' && *fields->next <= '9'; digits++)
		number = number * 10 + (uint32_t)(*fields->next++ - '0');
	fields->fits &= digits > 0 && number >= least;
	return number;
}

/* Markers take capital letters only. */
static bool is_hex(char byte)
{
	return byte < 'a' && digit_value(byte) < 16;
}

/* A name ends at a space; a line's text runs to the end. */
static const char *take_text(Reader *reader, Fields *fields, char stop, uint32_t *length)
{
	fields->fits &= take_word(fields, " ");
	const char *end = memchr(fields->next, stop, (size_t)(fields->end - fields->next));
	if (!end)
		end = fields->end;
	char *text = arena_allocate(reader->arena, (size_t)(end - fields->next) + 1);

	for (*length = 0; fields->next < end; ++*length) {
		char byte = *fields->next++;

		if (byte != '%') {
			fields->fits &= marker_shows_plainly(byte) || byte == ' ';
		} else if (is_hex(fields->next[0]) && is_hex(fields->next[1])) {
			byte = (char)(digit_value(fields->next[0]) * 16 +
			              digit_value(fields->next[1]));
			fields->next += 2;
		} else {
			fields->fits = false;
		}
		text[*length] = byte;
	}
	return text;
}

static const char *take_name(Reader *reader, Fields *fields)
{
	uint32_t length;
	const char *name = take_text(reader, fields, ' ', &length);

	fields->fits &= length > 0;
	return name;
}

static uint32_t look_up(const Numbering *numbering, uint32_t number)
{
	return number >= 1 && number <= numbering->count ? numbering->items[number - 1] : 0;
}

static void define(Numbering *numbering, uint32_t number, size_t index)
{
	if (number <= numbering->count + 1) {
		numbering->count = number - 1;
		PUSH(*numbering, (uint32_t)index);
	}
}

/* An origin whose line was never defined, as after tail(1), is no origin. */
static Origin take_origin(const Reader *reader, Fields *fields)
{
	Origin origin;

	origin.line = look_up(&reader->lines, take_number(fields, 0));
	origin.byte = take_number(fields, 0);
	origin.call = look_up(&reader->calls, take_number(fields, 0));
	if (!origin.line || origin.byte > origin_line(reader->origins, origin)->length)
		return (Origin){0};
	return origin;
}

static bool complete(const Fields *fields)
{
	return fields->fits && fields->next == fields->end;
}

static void read_file_marker(Reader *reader, Fields *fields)
{
	FileMark mark = {.at = reader->line_start, .line = take_number(fields, 1)};

	mark.name = take_name(reader, fields);
	if (complete(fields)) {
		PUSH(reader->origins->files, mark);
		origins_mark(reader->origins, mark.at, (Origin){0});
	}
}

static void read_line_marker(Reader *reader, Fields *fields)
{
	uint32_t number = take_number(fields, 1);
	OriginLine line = {.number = take_number(fields, 1)};

	line.file = take_name(reader, fields);
	line.text = take_text(reader, fields, '\n', &line.length);
	if (complete(fields)) {
		PUSH(reader->origins->lines, line);
		define(&reader->lines, number, reader->origins->lines.count);
	}
}

static void read_call_marker(Reader *reader, Fields *fields)
{
	uint32_t number = take_number(fields, 1);
	OriginCall call = {.site = take_origin(reader, fields)};

	call.name = take_name(reader, fields);
	if (complete(fields) && call.site.line) {
		PUSH(reader->origins->calls, call);
		define(&reader->calls, number, reader->origins->calls.count);
	}
}

static void read_from_marker(Reader *reader, Fields *fields)
{
	Offset at = reader->line_start + take_number(fields, 0);
	Origin origin = take_origin(reader, fields);

	if (complete(fields))
		origins_mark(reader->origins, at, origin);
}

static bool read_marker(Reader *reader, const char *line, const char *end)
{
	Fields fields = {line, end, true};

	if (take_word(&fields, MARKER_PREFIX "from"))
		read_from_marker(reader, &fields);
	else if (take_word(&fields, MARKER_PREFIX "call"))
		read_call_marker(reader, &fields);
	else if (take_word(&fields, MARKER_PREFIX "line"))
		read_line_marker(reader, &fields);
	else if (take_word(&fields, MARKER_PREFIX "file"))
		read_file_marker(reader, &fields);
	else if (take_word(&fields, MARKER_FAILED))
		reader->failed |= complete(&fields);
	else
		return false;
	return complete(&fields);
}

bool markers_extract(Buffer *text, size_t start, Origins *origins, Arena *arena)
{
	Reader reader = {.origins = origins, .arena = arena};
	char *first = text->items + start, *end = text->items + text->count;
	char *kept = first, *unmoved = first;

	for (char *at = first; (at = memchr(at, '#', (size_t)(end - at))) != NULL;) {
		char *line = at, *line_end = memchr(at, '\n', (size_t)(end - at));
		size_t before = (size_t)(line - unmoved);

		at = line_end + 1;
		reader.line_start = (Offset)(kept + before - text->items);
		if ((before && line[-1] != '\n') || !read_marker(&reader, line, line_end))
			continue;
		memmove(kept, unmoved, before);
		kept += before;
		unmoved = at;
	}
	if (kept != unmoved)
		memmove(kept, unmoved, (size_t)(end - unmoved));
	text->count -= (size_t)(unmoved - kept);
	release(reader.lines.items);
	release(reader.calls.items);
	return !reader.failed;
}
