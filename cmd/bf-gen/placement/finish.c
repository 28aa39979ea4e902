/*
 * A placed draft to Brainfuck. The whole tape may be mirrored as well as each group, so the code
 * starts from whichever end is nearer to its first cell, or is away from the stack.
 */
#include "cmd/bf-gen/placement/placer.h"
#include "common/containers/sort.h"

typedef struct {
	const Draft *draft;
	const Site *sites;
	Output *output;
	size_t written, next_mark, next_note;
	size_t floor; /* in the output: nothing before it is cancelled */
	Mark mark;
	int32_t origin;     /* the address of the starting cell */
	int direction;      /* of the tape, against addresses */
	bool mirrored;      /* the group that the pointer is in */
	DebugScope *scopes; /* for the draft's variables, counted from 1 */
} DraftWriter;

/* Moves, sums and clearing that end a program have no effect. */
static size_t useful_length(const Draft *draft)
{
	const char *commands = draft->commands.items;
	size_t length = draft->commands.count, gaps = draft->gaps.count;

	while (!draft->keeps_tail) {
		while (length && strchr("<>+-", commands[length - 1]))
			length--;
		while (gaps && draft->gaps.items[gaps - 1].at >= length)
			gaps--;
		if (length < 3 || memcmp(commands + length - 3, "[-]", 3) != 0 ||
		    (gaps && draft->gaps.items[gaps - 1].at > length - 3))
			break;
		length -= 3;
	}
	return length;
}

static int64_t cell_number(const DraftWriter *writer, Spot spot)
{
	return spot.cell ? (int64_t)writer->direction *
	                       (address_of(writer->draft, writer->sites, spot) - writer->origin)
	                 : 0;
}

/* Takes up the last mark at or before what is written next. */
static void follow_marks(DraftWriter *writer)
{
	const Draft *draft = writer->draft;
	size_t before = writer->next_mark;

	while (writer->next_mark < draft->marks.count &&
	       draft->marks.items[writer->next_mark].at <= writer->written)
		writer->mark = draft->marks.items[writer->next_mark++];
	if (writer->next_mark != before)
		output_origin(writer->output, writer->mark.source, writer->mark.call);
}

static void write_command(DraftWriter *writer, char command, size_t times)
{
	Buffer *text = &writer->output->text;
	const char *pair = strchr("<>+-", command);

	follow_marks(writer);
	output_check(writer->output, times, (Span){writer->mark.source, 1}, writer->mark.call);
	for (; pair && times && text->count > writer->floor &&
	       LAST(*text) == (command == '<'   ? '>'
	                       : command == '>' ? '<'
	                       : command == '+' ? '-'
	                                        : '+');
	     times--)
		text->count--;
	/* At the start of a line it could be taken for a flag or a "#!". */
	if (command == '#' && !text->count)
		buffer_put(text, ' ');
	buffer_repeat(text, command, times);
}

static void write_commands(DraftWriter *writer, size_t end)
{
	for (; writer->written < end; writer->written++) {
		char command = writer->draft->commands.items[writer->written];

		if (writer->mirrored && (command == '<' || command == '>'))
			command = command == '<' ? '>' : '<';
		write_command(writer, command, 1);
	}
}

static void write_move(DraftWriter *writer, int64_t distance)
{
	write_command(writer, distance < 0 ? '<' : '>', (size_t)llabs(distance));
}

/* The cells go in the order that lets each land on a zero: the front one first. */
static void write_carrying(DraftWriter *writer, Slide slide)
{
	const Draft *draft = writer->draft;
	uint64_t *cells = allocate(slide.count + 1, sizeof *cells);
	int64_t port = cell_number(writer, draft->stack), at = port;

	for (size_t i = 0; i < slide.count; i++)
		cells[i] = (uint64_t)cell_number(writer, draft->carried.items[slide.first + i]);
	sort_keys(cells, slide.count);
	for (size_t i = 0; i < slide.count; i++) {
		int64_t cell = (int64_t)cells[slide.distance > 0 ? slide.count - 1 - i : i];

		write_move(writer, cell - at);
		write_command(writer, '[', 1);
		write_command(writer, '-', 1);
		write_move(writer, slide.distance);
		write_command(writer, '+', 1);
		write_move(writer, -slide.distance);
		write_command(writer, ']', 1);
		at = cell;
	}
	write_move(writer, port + slide.distance - at);
	release(cells);
}

/* The tape is still zero, so a long way to the first cell is made in hops, by a counter that goes
 * along. */
static size_t hop_towards(DraftWriter *writer, size_t distance)
{
	enum { LONGEST_WRITTEN_OUT = 1000, HOPS = 32 };
	size_t hop = distance / HOPS;

	if (distance <= LONGEST_WRITTEN_OUT)
		return distance;
	write_command(writer, '+', HOPS);
	for (const char *next = "[-[->+<]>]"; *next; next++)
		write_command(writer, *next, *next == '<' || *next == '>' ? hop : 1);
	return distance % HOPS;
}

/* The commands up to `end`, with the notes that come before the gap of this number. */
static void write_up_to(DraftWriter *writer, size_t end, size_t gap)
{
	const Draft *draft = writer->draft;

	for (; writer->next_note < draft->notes.count; writer->next_note++) {
		DraftNote note = draft->notes.items[writer->next_note];

		if (note.gaps > gap || note.mark.at > end)
			break;
		write_commands(writer, note.mark.at);
		note.point.scope = writer->scopes[note.point.scope];
		note.point.pointer = cell_number(writer, note.pointer);
		output_note(writer->output, note.point, note.mark.source, note.mark.call);
		writer->floor = writer->output->text.count;
	}
	write_commands(writer, end);
}

static void describe_variables(DraftWriter *writer, bool held)
{
	const Draft *draft = writer->draft;

	for (size_t i = 0; i < draft->variables.count; i++) {
		DraftVariable drafted = draft->variables.items[i];
		DebugVariable *variable = &drafted.variable;
		int64_t step = cell_number(writer, shifted(drafted.cells[0], 1)) -
		               cell_number(writer, drafted.cells[0]);

		variable->bytes = held ? variable->bytes : 0;
		variable->outer = writer->scopes[variable->outer];
		for (size_t byte = 0; byte < variable->bytes; byte++)
			variable->cells[byte] = cell_number(writer, drafted.cells[byte]);
		for (size_t dimension = 0; dimension < MAX_DIMENSIONS; dimension++)
			variable->strides[dimension] *= step;
		variable->length_cell = cell_number(writer, drafted.length);
		writer->scopes[i + 1] = output_variable(writer->output, variable);
	}
}

/* The code that these would have followed was left out, so no variable is as it should be. */
static void write_late_notes(DraftWriter *writer)
{
	const Draft *draft = writer->draft;

	if (writer->next_note < draft->notes.count)
		describe_variables(writer, false);
	for (; writer->next_note < draft->notes.count; writer->next_note++) {
		DraftNote note = draft->notes.items[writer->next_note];

		note.point.scope = writer->scopes[note.point.scope];
		output_note(writer->output, note.point, note.mark.source, note.mark.call);
	}
}

static Extent extent_of(const Draft *draft, const Site *sites)
{
	Extent extent = {INT32_MAX, INT32_MIN};

	for (uint32_t cell = 1; cell < draft->cells.count; cell++) {
		uint32_t width = draft->cells.items[cell].width;
		int32_t ends[] = {0, width == ENDLESS_RUN ? 0 : (int32_t)width - 1};

		for (size_t i = 0; i < COUNT_OF(ends); i++) {
			int32_t address = address_of(draft, sites, (Spot){cell, ends[i]});

			extent = (Extent){MIN(address, extent.low), MAX(address, extent.high)};
		}
	}
	return extent;
}

uint64_t count_cells(const Draft *draft, const Site *sites)
{
	Extent extent = extent_of(draft, sites);

	return draft->cells.count ? (uint64_t)((int64_t)extent.high - extent.low + 1) : 1;
}

static void choose_origin(DraftWriter *writer)
{
	const Draft *draft = writer->draft;
	Extent extent = extent_of(draft, writer->sites);
	int32_t lowest = extent.low, highest = extent.high;
	int64_t first =
	    draft->gaps.count ? address_of(draft, writer->sites, draft->gaps.items[0].to) : 0;
	bool from_top = draft->stack.cell
	                    ? writer->sites[draft->stack.cell].mirrored != draft->is_wall
	                    : highest - first < first - lowest;
	writer->origin = from_top ? highest : lowest;
	writer->direction = from_top ? -1 : 1;
}

void write_draft(const Draft *draft, const Site *sites, Output *output)
{
	DraftWriter writer = {draft, sites, output, .floor = output->text.count};
	size_t length = useful_length(draft), gap = 0;

	choose_origin(&writer);
	writer.scopes = allocate(draft->variables.count + 1, sizeof *writer.scopes);
	describe_variables(&writer, true);
	for (; gap < draft->gaps.count && draft->gaps.items[gap].at < length + draft->keeps_tail;
	     gap++) {
		const Gap *move = &draft->gaps.items[gap];
		int64_t distance =
		    cell_number(&writer, move->to) - cell_number(&writer, move->from);

		write_up_to(&writer, move->at, gap);
		if (!gap)
			distance = (int64_t)hop_towards(&writer, (size_t)distance);
		write_move(&writer, distance);
		if (move->slide)
			write_carrying(&writer, draft->slides.items[move->slide - 1]);
		writer.mirrored =
		    sites[cell_of(draft, move->to)->group].mirrored != (writer.direction < 0);
	}
	write_up_to(&writer, length, gap);
	write_late_notes(&writer);
	release(writer.scopes);
}
