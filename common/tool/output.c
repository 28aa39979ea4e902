#include "common/tool/output.h"

#include <errno.h>
#include <unistd.h>

#include "common/base/complain.h"
#include "common/base/descriptor.h"
#include "common/source/file.h"
#include "common/source/marker.h"

/* The marks of an earlier stage keep their numbers, so its tables are shared as they are. */
static Offset relay_marks(Output *output, const Origins *from, Offset at)
{
	output->origins.lines.items = from->lines.items;
	output->origins.lines.count = from->lines.count;
	output->origins.calls.items = from->calls.items;
	output->origins.calls.count = from->calls.count;
	output->origins.variables.items = from->variables.items;
	output->origins.variables.count = from->variables.count;
	for (; output->relayed_marks < from->marks.count; output->relayed_marks++) {
		OriginMark mark = from->marks.items[output->relayed_marks];

		if (mark.at > at)
			return mark.at;
		origins_mark(&output->origins, (Offset)output->text.count, mark.origin);
	}
	return UINT32_MAX;
}

static Offset relay_notes(Output *output, const Origins *from, Offset at)
{
	for (; output->relayed_notes < from->notes.count; output->relayed_notes++) {
		DebugNote note = from->notes.items[output->relayed_notes];

		if (note.at > at)
			return note.at;
		note.at = (Offset)output->text.count;
		PUSH(output->origins.notes, note);
	}
	return UINT32_MAX;
}

static Offset relay_files(Output *output, const Origins *from, Offset at)
{
	for (; output->relayed_files < from->files.count; output->relayed_files++) {
		FileMark file = from->files.items[output->relayed_files];

		if (file.at > at)
			return file.at;
		file.at = (Offset)output->text.count;
		if (output->origins.files.count && LAST(output->origins.files).at == file.at)
			output->origins.files.count--;
		/* The next stage assumes as much without being told. */
		if (file.at > 0 || file.line != 1 || strcmp(file.name, file_title("-")) != 0)
			PUSH(output->origins.files, file);
	}
	return UINT32_MAX;
}

Offset output_relay(Output *output, Offset at)
{
	const Source *source = output->diag->source;
	Offset next = relay_files(output, &source->origins, at);

	if (!output->marks_origins) {
		Offset next_mark = relay_marks(output, &source->origins, at);
		Offset next_note = relay_notes(output, &source->origins, at);

		next = MIN(next_mark, next);
		next = MIN(next_note, next);
		output->relays = true;
	}
	return next < source->text.count ? next : (Offset)source->text.count;
}

void output_copy(Output *output, Span span)
{
	for (Offset at = span.start, next; at < span_end(span); at = next) {
		next = output_relay(output, at);
		if (next > span_end(span))
			next = span_end(span);
		buffer_append(&output->text, output->diag->source->text.items + at, next - at);
	}
}

void output_too_large(Output *output, Span span, const Call *call)
{
	diag_fatal(output->diag, span, call, "the generated code passes the limit of %d MiB",
	           MAX_TEXT_MIB);
}

void output_write(Output *output)
{
	Buffer marked = {0};
	const Buffer *whole = &output->text;

	if (output->text.count && LAST(output->text) != '\n' && !output->ends_with_data)
		buffer_put(&output->text, '\n');
	if (output->relays)
		relay_notes(output, &output->diag->source->origins, UINT32_MAX);
	if (output->origins.files.count || output->origins.marks.count ||
	    output->origins.notes.count) {
		markers_insert(&marked, &output->text, &output->origins);
		whole = &marked;
	}
	if (whole->count > MAX_TEXT)
		fatal(STATUS_BAD_INPUT, "the generated code passes the limit of %d MiB",
		      MAX_TEXT_MIB);
	if (!write_or_take_back(STDOUT_FILENO, whole->items, whole->count))
		fatal(STATUS_BAD_INPUT, "cannot write the output: %s", strerror(errno));
	release(marked.items);
}
