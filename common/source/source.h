/*
 * All of a tool's input as one clean text, in which an Offset is enough to name a place. The text
 * is valid UTF-8 with LF line ends and no markers. Every file in it ends with a newline, and a NUL
 * follows the last; NULs may also occur inside. Adding a file can move the text, but no Offset.
 */
#ifndef SOURCE_SOURCE_H
#define SOURCE_SOURCE_H

#include <stdbool.h>

#include "common/containers/arena.h"
#include "common/containers/buffer.h"
#include "common/source/origins.h"

typedef struct {
	Offset start;
	uint32_t length;
} Span;

typedef struct {
	Buffer text;
	Origins origins;
	ARRAY(Offset) line_starts; /* filled as places are asked for */
	Arena arena;
} Source;

/* What a message shows of an offset. */
typedef struct {
	OriginLine line;
	uint32_t byte; /* within the line */
} Place;

/*
 * Each of these adds a file and gives its span. They leave with status 1, in silence, if the file
 * says that an earlier stage failed. source_read is false, with errno set, if it cannot read.
 */
bool source_read(Source *source, const char *path, Span *added);
Span source_add(Source *source, const char *name, const char *bytes, size_t length);

/* Follows an earlier stage's origin marks, if there are any, back to the user's own text. */
Place source_place(Source *source, Offset at);
Place origin_place(const Origins *origins, Origin origin);
/* How much of the span stands unchanged at its place. */
size_t unchanged_length(const Source *source, Span span, Place place);
/* Counted in characters, from 1. */
size_t place_column(Place place);

static inline Span span_between(Offset start, Offset end)
{
	return (Span){start, end - start};
}

static inline Offset span_end(Span span)
{
	return span.start + span.length;
}

#endif
