/*
 * Marker lines, the notes that one stage leaves for the next. bf-markers(5) gives their grammar.
 * Tools never meet them in their text: reading moves them into Origins and writing puts them back.
 */
#ifndef SOURCE_MARKER_H
#define SOURCE_MARKER_H

#include <stdbool.h>

#include "common/base/leave.h"
#include "common/containers/arena.h"
#include "common/containers/buffer.h"
#include "common/source/origins.h"

/*
 * Debugging information is the name of a call that is made nowhere. Version 1.0 passes over such a
 * marker, whereas it would keep a line of a new form as text, and take its '#' for a command.
 */
#define MARKER_DEBUG MARKER_PREFIX "call 1 0 0 0 "

/* The words for each ValueFormat and each NoteKind. */
extern const char *const marker_formats[], *const marker_notes[];

/* Whether a byte may stand in a marker unencoded: it is no command of any stage or interpreter. */
static inline bool marker_shows_plainly(char byte)
{
	return byte > ' ' && byte < 0x7f && !strchr("+-<>[].,!?~#%", byte);
}

/*
 * Takes the markers out of one file's text, which runs from `start` to the end of the buffer and
 * ends with a newline. False if they say that an earlier stage failed.
 */
bool markers_extract(Buffer *text, size_t start, Origins *origins, Arena *arena);

/* Appends `text`, which is empty or ends with a newline, with markers that describe `origins`. */
void markers_insert(Buffer *marked, const Buffer *text, const Origins *origins);

#endif
