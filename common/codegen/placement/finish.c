/*
 * A placed draft to Brainfuck. The whole tape may be mirrored as well as each group, so the code
 * starts from whichever end is nearer to its first cell.
 */
#include "common/codegen/placement/draft.h"

typedef struct {
	const Draft *draft;
	Output *output;
	size_t written, next_mark;
	Mark mark;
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

/* Takes up the last mark at or before what is written next. */
static void follow_marks(Writer *writer)
{
	const Draft *draft = writer->draft;
	size_t before = writer->next_mark;

	while (writer->next_mark < draft->marks.count &&
	       draft->marks.items[writer->next_mark].at <= writer->written)
		writer->mark = draft->marks.items[writer->next_mark++];
	if (writer->next_mark != before)
		output_origin(writer->output, writer->mark.source, writer->mark.call);
}

static void make_room(Writer *writer, uint64_t extra)
{
	follow_marks(writer);
	output_check(writer->output, extra, (Span){writer->mark.source, 1}, writer->mark.call);
}

static void write_commands(Writer *writer, size_t end)
{
	for (; writer->written < end; writer->written++) {
		char command = writer->draft->commands.items[writer->written];

		if (writer->mirrored && (command == '<' || command == '>'))
			command = command == '<' ? '>' : '<';
		make_room(writer, 1);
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
	Writer writer = {draft, output, .written = 0};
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
		make_room(&writer, (uint64_t)llabs(distance));
		emit_move(&output->text, from_top ? -distance : distance);
		writer.mirrored = sites[cell_of(draft, gap->to)->group].mirrored != from_top;
	}
	write_commands(&writer, length);
}
