/* The fields of one marker line, for the two files that read markers. */
#ifndef SOURCE_MARKER_FIELDS_H
#define SOURCE_MARKER_FIELDS_H

#include "common/source/marker.h"

typedef struct {
	const char *next, *end;
	char separator; /* comes before each field */
	bool fits;
} MarkerFields;

/* What a stream's own ids stand for in the tables. They start again after cat joins streams. */
typedef ARRAY(uint32_t) MarkerIds;

typedef struct {
	Origins *origins;
	Arena *arena;
	MarkerIds lines, calls, variables;
	Offset line_start; /* of the text line that the markers stand before */
	bool failed;
} MarkerReader;

/* A field that does not fit the grammar clears `fits`. */
bool take_word(MarkerFields *fields, const char *word);
uint32_t take_number(MarkerFields *fields, uint32_t least);
int64_t take_signed(MarkerFields *fields);
/* Decodes up to the byte `stop` or the end of the line. */
const char *take_text(MarkerReader *reader, MarkerFields *fields, char stop, uint32_t *length);
const char *take_name(MarkerReader *reader, MarkerFields *fields);
Origin take_origin(const MarkerReader *reader, MarkerFields *fields);

static inline bool fields_complete(const MarkerFields *fields)
{
	return fields->fits && fields->next == fields->end;
}

/* 0 for an id that is not defined. */
uint32_t marker_id_find(const MarkerIds *ids, uint32_t id);
void marker_id_define(MarkerIds *ids, uint32_t id, size_t index);

/* Reads what follows MARKER_DEBUG. A form that it does not know has no effect. */
void read_debug_marker(MarkerReader *reader, MarkerFields fields);

#endif
