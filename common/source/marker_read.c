/* A line that starts like a marker but does not fit the grammar is ordinary text, and stays. */
#include "common/source/marker_fields.h"

static void read_file_marker(MarkerReader *reader, MarkerFields *fields)
{
	FileMark mark = {.at = reader->line_start, .line = take_number(fields, 1)};

	mark.name = take_name(reader, fields);
	if (fields_complete(fields)) {
		PUSH(reader->origins->files, mark);
		origins_mark(reader->origins, mark.at, (Origin){0});
	}
}

static void read_line_marker(MarkerReader *reader, MarkerFields *fields)
{
	uint32_t number = take_number(fields, 1);
	OriginLine line = {.number = take_number(fields, 1)};

	line.file = take_name(reader, fields);
	line.text = take_text(reader, fields, '\n', &line.length);
	if (fields_complete(fields)) {
		PUSH(reader->origins->lines, line);
		marker_id_define(&reader->lines, number, reader->origins->lines.count);
	}
}

static void read_call_marker(MarkerReader *reader, MarkerFields *fields)
{
	uint32_t number = take_number(fields, 1);
	OriginCall call = {.site = take_origin(reader, fields)};

	call.name = take_name(reader, fields);
	if (fields_complete(fields) && call.site.line) {
		PUSH(reader->origins->calls, call);
		marker_id_define(&reader->calls, number, reader->origins->calls.count);
	}
}

static void read_from_marker(MarkerReader *reader, MarkerFields *fields)
{
	Offset at = reader->line_start + take_number(fields, 0);
	Origin origin = take_origin(reader, fields);

	if (fields_complete(fields))
		origins_mark(reader->origins, at, origin);
}

static bool read_marker(MarkerReader *reader, const char *line, const char *end)
{
	MarkerFields fields = {line, end, ' ', true};
	MarkerFields debug = fields;

	if (take_word(&debug, MARKER_DEBUG))
		read_debug_marker(reader, debug);
	if (take_word(&fields, MARKER_PREFIX "from"))
		read_from_marker(reader, &fields);
	else if (take_word(&fields, MARKER_PREFIX "call"))
		read_call_marker(reader, &fields);
	else if (take_word(&fields, MARKER_PREFIX "line"))
		read_line_marker(reader, &fields);
	else if (take_word(&fields, MARKER_PREFIX "file"))
		read_file_marker(reader, &fields);
	else if (take_word(&fields, MARKER_FAILED))
		reader->failed |= fields_complete(&fields);
	else
		return false;
	return fields_complete(&fields);
}

bool markers_extract(Buffer *text, size_t start, Origins *origins, Arena *arena)
{
	MarkerReader reader = {.origins = origins, .arena = arena};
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
	for (size_t i = origins->notes.count; i-- && origins->notes.items[i].at > text->count;)
		origins->notes.items[i].at = (Offset)text->count;
	release(reader.variables.items);
	release(reader.lines.items);
	release(reader.calls.items);
	return !reader.failed;
}
