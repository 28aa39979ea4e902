#include "common/source/source.h"

#include "common/base/leave.h"
#include "common/base/unicode.h"
#include "common/source/decode.h"
#include "common/source/file.h"
#include "common/source/marker.h"

/* Makes source text of the raw bytes from `start` on. */
static Span admit(Source *source, const char *name, size_t start)
{
	Buffer *text = &source->text;
	FileMark mark = {(Offset)start, 1, arena_copy(&source->arena, name, strlen(name))};

	decode_text(text, start);
	check_source_size(name, text->count);
	if (text->count > start && LAST(*text) != '\n')
		buffer_put(text, '\n');
	buffer_string(text);
	PUSH(source->origins.files, mark);
	origins_mark(&source->origins, mark.at, (Origin){0});
	if (!markers_extract(text, start, &source->origins, &source->arena))
		leave(STATUS_BAD_INPUT);
	buffer_string(text);
	return span_between((Offset)start, (Offset)text->count);
}

bool source_read(Source *source, const char *path, Span *added)
{
	size_t start = source->text.count;

	if (!read_file(path, &source->text)) {
		source->text.count = start;
		if (source->text.items)
			source->text.items[start] = '\0';
		return false;
	}
	*added = admit(source, file_title(path), start);
	return true;
}

Span source_add(Source *source, const char *name, const char *bytes, size_t length)
{
	size_t start = source->text.count;

	buffer_append(&source->text, bytes, length);
	return admit(source, name, start);
}

/* Extends the index until it holds the start of a line after `at`, which is inside the text. */
static void index_lines(Source *source, Offset at)
{
	if (!source->line_starts.count)
		PUSH(source->line_starts, 0);
	while (LAST(source->line_starts) <= at) {
		Offset start = LAST(source->line_starts);
		const char *text = source->text.items;
		const char *newline = memchr(text + start, '\n', source->text.count - start);

		PUSH(source->line_starts, (Offset)(newline + 1 - text));
	}
}

/* A mark is where a word starts. As far as the text is unchanged, places go on from there. */
static Place marked_place(const Source *source, Offset at)
{
	const Origins *origins = &source->origins;
	OriginMark mark = origins->marks.items[COUNT_UP_TO(origins->marks, at) - 1];
	Place place = origin_place(origins, mark.origin);

	if (unchanged_length(source, span_between(mark.at, at + 1), place) > at - mark.at)
		place.byte += at - mark.at;
	return place;
}

Place source_place(Source *source, Offset at)
{
	if (!source->text.count)
		return (Place){{LAST(source->origins.files).name, "", 0, 1}, 0};
	if (at >= source->text.count)
		at = (Offset)source->text.count - 1;
	if (origins_at(&source->origins, at).line)
		return marked_place(source, at);

	index_lines(source, at);
	FileMark file = source->origins.files.items[COUNT_UP_TO(source->origins.files, at) - 1];
	size_t line = COUNT_UP_TO(source->line_starts, at);
	Offset start = source->line_starts.items[line - 1];
	OriginLine whole = {
	    .file = file.name,
	    .text = source->text.items + start,
	    .length = source->line_starts.items[line] - 1 - start,
	    .number = file.line + (uint32_t)(line - COUNT_UP_TO(source->line_starts, file.at)),
	};
	return (Place){whole, at - start};
}

Place origin_place(const Origins *origins, Origin origin)
{
	return (Place){*origin_line(origins, origin), origin.byte};
}

size_t place_column(Place place)
{
	return utf8_count(place.line.text, place.byte) + 1;
}

size_t unchanged_length(const Source *source, Span span, Place place)
{
	size_t length = 0;

	while (length < span.length && place.byte + length < place.line.length &&
	       source->text.items[span.start + length] == place.line.text[place.byte + length])
		length++;
	return length;
}
