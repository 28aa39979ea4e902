#include "common/tool/output.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/base/complain.h"
#include "common/base/descriptor.h"
#include "common/base/file.h"
#include "common/source/marker.h"

/* No marker line is shorter, so this many marks or calls are sure to pass the limit. */
enum { SHORTEST_MARKER = 16, MAX_MARKERS = MAX_TEXT / SHORTEST_MARKER };

static Origin record_place(Output *output, Offset at, uint32_t call)
{
	Source *source = output->diag->source;
	Place place = source_place(source, at);
	Origin marked = origins_at(&source->origins, at);
	uint64_t key = marked.line ? (uint64_t)marked.line << 32 : at - place.byte;
	uint32_t *number = map_slot(&output->line_numbers, key);

	if (!*number) {
		place.line.text = arena_copy(&output->arena, place.line.text, place.line.length);
		PUSH(output->origins.lines, place.line);
		*number = (uint32_t)output->origins.lines.count;
	}
	return (Origin){*number, place.byte, call};
}

/* Numbers the calls that are new, callers first. */
static uint32_t record_calls(Output *output, Call *call)
{
	size_t fresh = 0;

	for (const Call *link = call; link && !link->number; link = link->caller)
		fresh++;
	RESERVE(output->origins.calls, fresh);
	output->origins.calls.count += fresh;
	uint32_t number = (uint32_t)output->origins.calls.count;
	for (Call *link = call; fresh; link = link->caller, number--) {
		uint32_t caller = --fresh ? number - 1 : link->caller ? link->caller->number : 0;

		link->number = number;
		output->origins.calls.items[number - 1] =
		    (OriginCall){link->name, record_place(output, link->site.start, caller)};
	}
	return call ? call->number : 0;
}

void output_origin(Output *output, Offset at, Call *call)
{
	if (!output->marks_origins)
		return;
	origins_mark(&output->origins, (Offset)output->text.count,
	             record_place(output, at, record_calls(output, call)));
	if (output->origins.marks.count + output->origins.calls.count > MAX_MARKERS)
		output_too_large(output, (Span){at, 1}, call);
}

/* The marks of an earlier stage keep their numbers, so its tables are shared as they are. */
static Offset relay_marks(Output *output, const Origins *from, Offset at)
{
	output->origins.lines.items = from->lines.items;
	output->origins.lines.count = from->lines.count;
	output->origins.calls.items = from->calls.items;
	output->origins.calls.count = from->calls.count;
	for (; output->relayed_marks < from->marks.count; output->relayed_marks++) {
		OriginMark mark = from->marks.items[output->relayed_marks];

		if (mark.at > at)
			return mark.at;
		origins_mark(&output->origins, (Offset)output->text.count, mark.origin);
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

		next = next_mark < next ? next_mark : next;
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

/* A part of a program is often a valid program, so a file that got only a part is cut back. */
static void write_whole(const Buffer *text)
{
	struct stat before;
	bool is_file = fstat(STDOUT_FILENO, &before) == 0 && S_ISREG(before.st_mode);

	if (write_fully(STDOUT_FILENO, text->items, text->count))
		return;
	complain("cannot write the output: %s", strerror(errno));
	/* Only in a file that was empty is everything known to be ours. */
	if (is_file && before.st_size == 0 && ftruncate(STDOUT_FILENO, 0) != 0)
		complain("the output file may hold a part of the result");
	leave(STATUS_BAD_INPUT);
}

void output_write(Output *output)
{
	Buffer marked = {0};
	const Buffer *whole = &output->text;

	if (output->text.count && LAST(output->text) != '\n')
		buffer_put(&output->text, '\n');
	if (output->origins.files.count || output->origins.marks.count) {
		markers_insert(&marked, &output->text, &output->origins);
		whole = &marked;
	}
	if (whole->count > MAX_TEXT)
		fatal(STATUS_BAD_INPUT, "the generated code passes the limit of %d MiB",
		      MAX_TEXT_MIB);
	write_whole(whole);
	release(marked.items);
}
