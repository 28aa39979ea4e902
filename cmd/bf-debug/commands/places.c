/* Places in the source: reading their names, and listing them. */
#include <inttypes.h>

#include "cmd/bf-debug/commands/commands.h"
#include "cmd/bf-debug/run/locations.h"

enum { QUOTED_COLUMNS = 100, LISTED_LINES = 10 };

#define DIGITS "0123456789"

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
	Nearest nearest = {.word = take_token(text, "(,")};

	take_symbol(text, "()");
	location->macro = nearest.word;
	location->points.events = locate_macro(timeline, &nearest);
	if (!location->points.events.count && nearest.best &&
	    strcmp(nearest.best, nearest.word) != 0)
		return command_problem(text,
		                       "no macro or function '%s' is used; did you mean '%s'?",
		                       nearest.word, nearest.best);
	if (!location->points.events.count)
		return command_problem(text, "no code comes from a macro or function '%s'",
		                       nearest.word);
	OriginLine line =
	    event_place(session->source, &timeline->events.items[location->points.events.items[0]])
	        .line;
	location->file = line.file;
	location->line = line.number;
	return true;
}

/* The ':' of FILE:LINE, if the text starts with that. A file's name may hold spaces. */
static const char *find_colon(const char *text)
{
	const char *condition = strstr(text, " if ");
	size_t line_digits = strspn(text, DIGITS);

	if (line_digits && text[line_digits] == ',')
		return NULL;
	for (const char *colon = text;
	     (colon = strchr(colon, ':')) && (!condition || colon < condition); colon++) {
		size_t digits = strspn(colon + 1, DIGITS);

		if (digits && strchr(" ,:", colon[digits + 1]))
			return colon;
	}
	return NULL;
}

static bool take_position(CommandText *text, const char *kind, uint32_t *position)
{
	int64_t number = 0;

	if (!take_integer(text, &number))
		return command_problem(text, "expected the number of a %s", kind);
	*position = (uint32_t)number;
	return (number >= 1 && number < UINT32_MAX / 2) ||
	       command_problem(text, "there is no %s %" PRId64, kind, number);
}

/* A bare line is in the file that was listed last, or else in that of the selected frame. */
bool parse_location(Session *session, CommandText *text, SourceLocation *location)
{
	at_command_end(text);
	const char *colon = find_colon(text->next);
	const char *name =
	    colon ? arena_copy(text->arena, text->next, (size_t)(colon - text->next)) : NULL;
	int64_t number;

	*location =
	    (SourceLocation){.file = session->list_file ? session->list_file
	                                                : selected_frame(session).place.line.file};
	if (name && (name[strspn(name, DIGITS)] || names_file(name, location->file))) {
		location->file = find_file(session, text, name);
		text->next = colon + 1;
	}
	if (!location->file)
		return false;
	if (!take_integer(&(CommandText){text->next, text->arena, {0}}, &number))
		return parse_macro(session, text, location);
	if (!take_position(text, "line", &location->line))
		return false;
	/* A place that is copied from a message ends with a colon. */
	if (take_symbol(text, ":") && strspn(text->next, DIGITS) &&
	    !take_position(text, "column", &location->column))
		return false;
	take_symbol(text, ":");
	return true;
}

bool find_points(Session *session, CommandText *text, SourceLocation *location)
{
	Timeline *timeline = &session->control.timeline;
	StopPoints *points = &location->points;
	uint32_t line = location->line, column = location->column;

	if (column) {
		const OriginLine *written =
		    listing_line(find_listing(&session->listings, location->file), line);

		if (written)
			*points = locate_column(timeline, written, &location->column);
		return points->events.count || points->commands.count ||
		       command_problem(text,
		                       "%s:%" PRIu32 " has no code at or after column %" PRIu32,
		                       location->file, line, column);
	}
	if (!location->macro)
		points->events = locate_line(timeline, location->file, &location->line);
	return points->events.count ||
	       command_problem(text, "%s has no code at or after line %" PRIu32, location->file,
	                       line);
}

size_t print_numbered(Session *session, const char *margin, Place place)
{
	FILE *out = session->console.out;
	size_t column = (size_t)fprintf(out, "%s%3" PRIu32 " | ", margin, place.line.number);

	column += print_source_line(out, place, QUOTED_COLUMNS);
	fputc('\n', out);
	return column;
}

typedef struct {
	const char *file;
	uint32_t first, last;
} LineRange;

static bool parse_line(Session *session, CommandText *text, const char **file, uint32_t *line)
{
	SourceLocation location;

	if (!parse_location(session, text, &location))
		return false;
	release(location.points.events.items);
	*file = location.file;
	*line = location.line;
	return true;
}

static uint32_t lines_before(uint32_t line, uint32_t count)
{
	return line > count ? line - count : 1;
}

/* PLACE, FIRST,LAST, FIRST, or ,LAST. Nothing means the place that the range starts out at. */
static bool parse_range(Session *session, CommandText *text, LineRange *range)
{
	bool has_first = !at_command_end(text) && *text->next != ',';
	const char *last_file;

	if (has_first && !parse_line(session, text, &range->file, &range->first))
		return false;
	if (!take_symbol(text, ","))
		range->first = lines_before(range->first, LISTED_LINES / 2);
	else if (!at_command_end(text) && !parse_line(session, text, &last_file, &range->last))
		return false;
	else if (!has_first && range->last)
		*range = (LineRange){last_file, lines_before(range->last, LISTED_LINES - 1),
		                     range->last};
	if (!range->last)
		range->last = range->first + LISTED_LINES - 1;
	return expect_command_end(text) &&
	       (range->first <= range->last ||
	        command_problem(text, "the last line is before the first"));
}

bool command_list(Session *session, CommandText *text)
{
	Place present = selected_frame(session).place;
	LineRange range = {present.line.file, present.line.number, 0};
	bool goes_on = at_command_end(text) && session->list_file;

	if (goes_on)
		range = (LineRange){session->list_file, session->list_line,
		                    session->list_line + LISTED_LINES - 1};
	else if (!parse_range(session, text, &range))
		return false;
	listed_place(&session->listings, &present);
	const Listing *listing = find_listing(&session->listings, range.file);

	if (range.first > listing_length(listing))
		return command_problem(text, "%s ends at line %" PRIu32, listing->name,
		                       listing_length(listing));
	if (listing->is_stale && !goes_on)
		say(&session->console,
		    "%s has changed since it was compiled; these are the lines that made code.",
		    listing->name);
	for (size_t i = 0; i < listing->lines.count; i++) {
		const OriginLine *line = &listing->lines.items[i];
		bool is_present = line->number == present.line.number &&
		                  strcmp(listing->name, present.line.file) == 0;

		if (line->number >= range.first && line->number <= range.last &&
		    (!i || line[-1].number != line->number))
			print_numbered(session, is_present ? "=>" : "  ",
			               is_present ? present : (Place){*line, 0});
	}
	session->list_file = listing->name;
	session->list_line = range.last + 1;
	return true;
}
