/* Places in the source: reading their names, and showing where the program is. */
#include <inttypes.h>

#include "cmd/bf-debug/commands/commands.h"
#include "cmd/bf-debug/run/locations.h"

enum { QUOTED_BYTES = 100, LISTED_LINES = 10, SHOWN_FRAMES = 100 };

/* Whether the name is the end of the path, in whole parts. */
static bool names_file(const char *name, const char *path)
{
	size_t length = strlen(name), whole = strlen(path);

	return length <= whole && strcmp(path + whole - length, name) == 0 &&
	       (length == whole || path[whole - length - 1] == '/');
}

static const char *find_file(Session *session, CommandText *text, const char *name)
{
	const DebugEvents *events = &session->control.timeline.events;
	const char *found = NULL, *last = "";
	Nearest nearest = {.word = name};
	bool is_ambiguous = false;

	name += strncmp(name, "./", 2) == 0 ? 2 : 0;
	for (size_t i = 0; i < events->count; i++) {
		const char *path = event_place(session->source, &events->items[i]).line.file;

		if (strcmp(path, name) == 0)
			return path;
		if (strcmp(path, last) == 0)
			continue;
		nearest_offer(&nearest, last = path);
		if (names_file(name, path) || names_file(path, name)) {
			is_ambiguous |= found && strcmp(found, path) != 0;
			found = path;
		}
	}
	if (is_ambiguous)
		command_problem(text, "several files are called '%s'; give more of its path", name);
	else if (!found && nearest.best)
		command_problem(text, "no code comes from '%s'; did you mean '%s'?", name,
		                nearest.best);
	else if (!found)
		command_problem(text, "no code comes from '%s'", name);
	return is_ambiguous ? NULL : found;
}

static bool parse_macro(Session *session, CommandText *text, SourceLocation *location)
{
	Timeline *timeline = &session->control.timeline;
	Nearest nearest = {.word = take_token(text, "(")};

	take_symbol(text, "()");
	location->macro = nearest.word;
	location->uses = locate_macro(timeline, &nearest);
	if (!location->uses.count && nearest.best && strcmp(nearest.best, nearest.word) != 0)
		return command_problem(text,
		                       "no macro or function '%s' is used; did you mean '%s'?",
		                       nearest.word, nearest.best);
	if (!location->uses.count)
		return command_problem(text, "no code comes from a macro or function '%s'",
		                       nearest.word);
	OriginLine line =
	    event_place(session->source, &timeline->events.items[location->uses.items[0]]).line;
	location->file = line.file;
	location->line = line.number;
	return true;
}

/* The ':' of FILE:LINE, if the text starts with that. A file's name may hold spaces. */
static const char *find_colon(const char *text)
{
	const char *condition = strstr(text, " if ");

	for (const char *colon = text;
	     (colon = strchr(colon, ':')) && (!condition || colon < condition); colon++) {
		size_t digits = strspn(colon + 1, "0123456789");

		if (digits && (!colon[digits + 1] || colon[digits + 1] == ' '))
			return colon;
	}
	return NULL;
}

/* A bare line is in the file that was listed last, or else in the one where the program is. */
bool parse_location(Session *session, CommandText *text, SourceLocation *location)
{
	int64_t line;

	at_command_end(text);
	const char *colon = find_colon(text->next);
	*location = (SourceLocation){
	    .file = session->list_file ? session->list_file
	                               : present_frame(&session->control.timeline).place.line.file};
	if (colon) {
		location->file =
		    find_file(session, text,
		              arena_copy(text->arena, text->next, (size_t)(colon - text->next)));
		text->next = colon + 1;
	}
	if (!location->file)
		return false;
	if (!take_integer(text, &line))
		return parse_macro(session, text, location);
	location->line = (uint32_t)line;
	return (line >= 1 && line < UINT32_MAX / 2) ||
	       command_problem(text, "there is no line %" PRId64, line);
}

static void describe_frame(Buffer *line, const StackFrame *frame, bool briefly)
{
	const char *file = frame->place.line.file, *slash = strrchr(file, '/');

	if (briefly)
		file = frame->name ? frame->name : slash ? slash + 1 : file;
	else if (frame->name)
		buffer_printf(line, "%s at ", frame->name);
	buffer_printf(line, "%s:%" PRIu32, file, frame->place.line.number);
	if (frame->library && !briefly)
		buffer_printf(line, ", in the library's %s", frame->library);
}

static size_t print_numbered(Session *session, const char *margin, Place place)
{
	FILE *out = session->console.out;
	size_t column = (size_t)fprintf(out, "%s%3" PRIu32 " | ", margin, place.line.number);

	column += print_source_line(out, place, QUOTED_BYTES);
	fputc('\n', out);
	return column;
}

void show_place(Session *session, const char *lead)
{
	StackFrame frame = present_frame(&session->control.timeline);
	Buffer line = {0};

	buffer_puts(&line, lead);
	describe_frame(&line, &frame, false);
	if (*lead || !session->shows_view)
		say_text(session->console.out, &line);
	release(line.items);
	if (session->shows_view)
		return;
	Place place = frame.place;
	bool has_column = listed_place(&session->listings, &place);
	size_t column = print_numbered(session, "  ", place), indent = 0;

	while (indent < place.byte &&
	       (place.line.text[indent] == ' ' || place.line.text[indent] == '\t'))
		indent++;
	if (has_column && indent < place.byte)
		fprintf(session->console.out, "%*s^\n", (int)column, "");
}

void print_backtrace(FILE *stream, const Timeline *timeline, size_t most_frames, bool briefly)
{
	StackFrame frame = present_frame(timeline);
	Buffer line = {0};
	size_t count = 0;

	do {
		if (count++ >= most_frames)
			continue;
		line.count = 0;
		buffer_printf(&line, "#%zu ", count - 1);
		describe_frame(&line, &frame, briefly);
		say_text(stream, &line);
	} while (outer_frame(&timeline->chains, &frame));
	if (count > most_frames)
		fprintf(stream, "and %zu more\n", count - most_frames);
	release(line.items);
}

bool command_backtrace(Session *session, CommandText *text)
{
	int64_t count = SHOWN_FRAMES;

	if (take_integer(text, &count) && count < 1)
		return command_problem(text, "the count must be 1 or more");
	if (!expect_command_end(text))
		return false;
	print_backtrace(session->console.out, &session->control.timeline,
	                count < INT32_MAX ? (size_t)count : INT32_MAX, false);
	return true;
}

bool command_list(Session *session, CommandText *text)
{
	Place present = present_frame(&session->control.timeline).place;
	SourceLocation location = {.file = present.line.file, .line = present.line.number};
	bool goes_on = at_command_end(text) && session->list_file;

	if (!at_command_end(text) && !parse_location(session, text, &location))
		return false;
	release(location.uses.items);
	if (!expect_command_end(text))
		return false;
	listed_place(&session->listings, &present);
	const Listing *listing =
	    find_listing(&session->listings, goes_on ? session->list_file : location.file);
	uint32_t first = goes_on                            ? session->list_line
	                 : location.line > LISTED_LINES / 2 ? location.line - LISTED_LINES / 2
	                                                    : 1;

	if (first > listing_length(listing))
		return command_problem(text, "%s ends at line %" PRIu32, listing->name,
		                       listing_length(listing));
	if (listing->is_stale && !goes_on)
		say(&session->console,
		    "%s has changed since it was compiled; these are the lines that made code.",
		    listing->name);
	for (uint32_t number = first; number < first + LISTED_LINES; number++) {
		const OriginLine *line = listing_line(listing, number);
		bool is_present =
		    number == present.line.number && strcmp(listing->name, present.line.file) == 0;

		if (line)
			print_numbered(session, is_present ? "=>" : "  ",
			               is_present ? present : (Place){*line, 0});
	}
	session->list_file = listing->name;
	session->list_line = first + LISTED_LINES;
	return true;
}

bool info_program(Session *session, CommandText *text)
{
	const Timeline *timeline = &session->control.timeline;
	IoPosition io = timeline->transcript.position;

	(void)text;
	say(&session->console,
	    "Step %" PRIu64 ", at cell %" PRId64 ", with %" PRIu64 " byte%s read and %" PRIu64
	    " written.",
	    timeline->engine.steps, timeline->engine.pointer, io.read, io.read == 1 ? "" : "s",
	    io.written);
	if (has_finished(session))
		say(&session->console, "The program has finished.");
	else
		show_place(session, "");
	return true;
}
