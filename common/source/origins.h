/*
 * Where a stream's text came from: what markers say, held as tables beside the text. Lines and
 * calls are numbered from 1, and 0 means none.
 */
#ifndef SOURCE_ORIGINS_H
#define SOURCE_ORIGINS_H

#include <stdint.h>

#include "common/containers/array.h"
#include "common/source/debug_info.h"

/* A position in a text, in bytes. */
typedef uint32_t Offset;

/* From `at` on, lines count up from `line` of the file `name`. */
typedef struct {
	Offset at;
	uint32_t line;
	const char *name;
} FileMark;

/* One line of the user's source. */
typedef struct {
	const char *file;
	const char *text;
	uint32_t length, number;
} OriginLine;

/* A byte in an OriginLine, and the innermost call that was being expanded there. */
typedef struct {
	uint32_t line, byte, call;
} Origin;

/* A call of the macro `name`, made at `site`. Its caller always has a lower number. */
typedef struct {
	const char *name;
	Origin site;
} OriginCall;

/* From `at` up to the next mark, the text came from `origin`. */
typedef struct {
	Offset at;
	Origin origin;
} OriginMark;

/* A point in the code, just before the byte `at`, that stands for `origin` in the source. */
typedef struct {
	Offset at;
	Origin origin;
	DebugPoint point;
} DebugNote;

typedef struct {
	ARRAY(FileMark) files;   /* in order of offset */
	ARRAY(OriginMark) marks; /* in order of offset */
	ARRAY(OriginLine) lines;
	ARRAY(OriginCall) calls;
	ARRAY(DebugNote) notes; /* in order of offset */
	ARRAY(DebugVariable) variables;
} Origins;

/* Adds a mark in place of any that start at or after it. */
void origins_mark(Origins *origins, Offset at, Origin origin);
/* Its line is 0 if no mark covers the offset. */
Origin origins_at(const Origins *origins, Offset at);

static inline const OriginLine *origin_line(const Origins *origins, Origin origin)
{
	return &origins->lines.items[origin.line - 1];
}

/* The start of the character that this byte of the line belongs to. */
static inline size_t line_character_start(const OriginLine *line, size_t byte)
{
	while (byte > 0 && byte < line->length && (line->text[byte] & 0xc0) == 0x80)
		byte--;
	return byte;
}

static inline const OriginCall *origin_call(const Origins *origins, Origin origin)
{
	return &origins->calls.items[origin.call - 1];
}

static inline const DebugVariable *scope_variable(const Origins *origins, DebugScope scope)
{
	return &origins->variables.items[scope - 1];
}

/* Whether a file is one of the libraries built into the tools, which are named as <core> is. */
bool is_library_file(const char *name);
/* Whether the origin lies in such a library, inside a call. */
bool origin_in_library(const Origins *origins, Origin origin);

/* In a sorted array of items that begin with an Offset, counts those at or before `at`. */
size_t count_up_to(const void *items, size_t count, size_t size, Offset at);
#define COUNT_UP_TO(array, at) count_up_to((array).items, (array).count, sizeof *(array).items, at)

#endif
