/* The markers that carry debugging information. */
#include <stdlib.h>

#include "common/source/marker_fields.h"

/* With these bounds, no address computed from a variable can overflow. */
#define MAX_STRIDE (INT64_C(1) << 31)

/* Takes one of `count` words as the next field and returns its index. */
static size_t take_choice(MarkerFields *fields, const char *const *words, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (take_word(fields, words[i]))
			return i;
	fields->fits = false;
	return 0;
}

static DebugScope take_scope(const MarkerReader *reader, MarkerFields *fields)
{
	return marker_id_find(&reader->variables, take_number(fields, 0));
}

static void read_variable(MarkerReader *reader, MarkerFields *fields)
{
	uint32_t id = take_number(fields, 1);
	DebugVariable variable = {.outer = take_scope(reader, fields)};

	variable.declaration = take_number(fields, 0);
	variable.name = take_name(reader, fields);
	fields->fits &= take_word(fields, ":");
	variable.format = (ValueFormat)take_choice(fields, marker_formats, FORMAT_STRUCT + 1);
	if (variable.format == FORMAT_TEXT)
		variable.length_cell = take_signed(fields);
	if (variable.format == FORMAT_STRUCT)
		variable.fields = take_scope(reader, fields);
	for (size_t i = 0; i < MAX_DIMENSIONS; i++) {
		variable.counts[i] = take_number(fields, 0);
		variable.strides[i] = take_signed(fields);
		fields->fits &= llabs(variable.strides[i]) < MAX_STRIDE;
	}
	while (fields->next < fields->end && variable.bytes < MAX_VALUE_BYTES)
		variable.cells[variable.bytes++] = take_signed(fields);
	if (fields_complete(fields)) {
		PUSH(reader->origins->variables, variable);
		marker_id_define(&reader->variables, id, reader->origins->variables.count);
	}
}

static void read_shared(const MarkerReader *reader, MarkerFields *fields)
{
	DebugScope scope = take_scope(reader, fields);

	if (scope && fields_complete(fields))
		reader->origins->variables.items[scope - 1].is_shared = true;
}

static void read_note(MarkerReader *reader, MarkerFields *fields)
{
	Origins *origins = reader->origins;
	DebugNote note = {.point.kind =
	                      (NoteKind)take_choice(fields, marker_notes, NOTE_FAILURE + 1)};

	note.at = reader->line_start + take_number(fields, 0);
	note.origin = take_origin(reader, fields);
	if (note_has_text(note.point.kind)) {
		note.point.text = take_name(reader, fields);
	} else {
		note.point.scope = take_scope(reader, fields);
		note.point.pointer = take_signed(fields);
	}
	if (fields_complete(fields) &&
	    (!origins->notes.count || LAST(origins->notes).at <= note.at))
		PUSH(origins->notes, note);
}

void read_debug_marker(MarkerReader *reader, MarkerFields fields)
{
	if (memchr(fields.next, ' ', (size_t)(fields.end - fields.next)))
		return;
	fields.separator = ':';
	if (take_word(&fields, "variable"))
		read_variable(reader, &fields);
	else if (take_word(&fields, "shared"))
		read_shared(reader, &fields);
	else
		read_note(reader, &fields);
}
