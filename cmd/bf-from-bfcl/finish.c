/*
 * A placed draft to Brainfuck. The whole tape may be mirrored as well as each group, so the code
 * starts from whichever end is nearer to its first cell.
 */
#include "cmd/bf-from-bfcl/draft.h"

typedef struct {
	const Draft *draft;
	Output *output;
	size_t written, marks_written;
	bool mirrored; /* the group that the pointer is in */
} Writer;

/* Moves, sums and clearing that end a program have no effect. */
static size_t useful_length(const Draft *draft)
{
	const char *commands = draft->commands.items;
	size_t length = draft->commands.count, gaps = draft->gaps.count;

	for (;;) {
		while (length && strchr("<>+-", commands[length - 1]))
			length--;
		while (gaps && draft->gaps.items[gaps - 1].at >= length)
			gaps--;
		if (length < 3 || memcmp(commands + length - 3, "[-]", 3) != 0 ||
		    (gaps && draft->gaps.items[gaps - 1].at > length - 3))
			return length;
		length -= 3;
	}
}

static void write_marks(Writer *writer)
{
	const Draft *draft = writer->draft;

	for (; writer->marks_written < draft->marks.count; writer->marks_written++) {
		Mark mark = draft->marks.items[writer->marks_written];

		if (mark.at > writer->written)
			return;
		if (writer->marks_written + 1 == draft->marks.count ||
		    draft->marks.items[writer->marks_written + 1].at > mark.at)
			output_origin(writer->output, mark.source, mark.call);
	}
}

static void write_commands(Writer *writer, size_t end)
{
	for (; writer->written < end; writer->written++) {
		char command = writer->draft->commands.items[writer->written];

		if (writer->mirrored && (command == '<' || command == '>'))
			command = command == '<' ? '>' : '<';
		write_marks(writer);
		emit_commands(&writer->output->text, &command, 1);
	}
}

static void find_ends(const Draft *draft, const Site *sites, int32_t *lowest, int32_t *highest)
{
	*lowest = INT32_MAX;
	*highest = INT32_MIN;
	for (uint32_t cell = 1; cell < draft->cells.count; cell++) {
		int32_t ends[] = {0, (int32_t)draft->cells.items[cell].width - 1};

		for (size_t i = 0; i < COUNT_OF(ends); i++) {
			int32_t address = address_of(draft, sites, (Spot){cell, ends[i]});

			*lowest = address < *lowest ? address : *lowest;
			*highest = address > *highest ? address : *highest;
		}
	}
}

void write_draft(const Draft *draft, const Site *sites, Output *output)
{
	Writer writer = {draft, output, 0, 0, false};
	size_t length = useful_length(draft);
	int32_t lowest, highest;

	if (!length)
		return;
	find_ends(draft, sites, &lowest, &highest);
	int32_t first = address_of(draft, sites, draft->gaps.items[0].to);
	bool from_top = highest - first < first - lowest;
	for (size_t i = 0; i < draft->gaps.count && draft->gaps.items[i].at < length; i++) {
		const Gap *gap = &draft->gaps.items[i];
		int32_t from = i          ? address_of(draft, sites, gap->from)
		               : from_top ? highest
		                          : lowest;
		int64_t distance = address_of(draft, sites, gap->to) - from;

		write_commands(&writer, gap->at);
		write_marks(&writer);
		if (output->text.count + (uint64_t)absolute(distance) > MAX_TEXT)
			output_too_large(output, (Span){0, 1}, NULL);
		emit_move(&output->text, from_top ? -distance : distance);
		writer.mirrored = sites[cell_of(draft, gap->to)->group].mirrored != from_top;
	}
	write_commands(&writer, length);
}
