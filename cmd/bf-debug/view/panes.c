/* What each pane of the view shows. */
#include <inttypes.h>

#include "cmd/bf-debug/commands/commands.h"
#include "cmd/bf-debug/view/view.h"
#include "common/base/complain.h"
#include "common/exact/tape_table.h"

enum { GUTTER = 9, SHOWN_OUTPUT = 64 << 10 };

/* The statement that the program is inside is replayed, if that takes no more steps. */
enum { QUICK_REPLAY = 1 << 24 };

static Pane begin_pane(View *view, Screen *screen, Pane pane, PaneName name, const char *title)
{
	view->is_drawn[name] = pane.rows > 1;
	return screen_title(screen, pane, title, view->focus == name);
}

static void fill_from_top(View *view, Screen *screen, Pane pane, PaneName name, const char *text)
{
	int64_t *scrolled = &view->scrolled[name];

	*scrolled = (int64_t)screen_lines(screen, pane, text, (size_t)MAX(*scrolled, 0));
}

static void fill_from_bottom(View *view, Screen *screen, Pane pane, PaneName name, const char *text)
{
	int64_t *scrolled = &view->scrolled[name];

	*scrolled = -(int64_t)screen_tail(screen, pane, text, (size_t)MAX(-*scrolled, 0));
}

uint32_t view_cursor_line(View *view)
{
	Session *session = view->session;
	Place place = selected_frame(session).place;
	int64_t length = listing_length(find_listing(&session->listings, place.line.file));
	int64_t line = place.line.number + view->scrolled[PANE_SOURCE];

	line = MIN(line, length);
	line = MAX(line, 1);
	view->scrolled[PANE_SOURCE] = line - place.line.number;
	return (uint32_t)line;
}

static void draw_source_line(View *view, Screen *screen, Pane pane, size_t row, Place place,
                             bool shows_caret)
{
	Session *session = view->session;
	uint32_t number = place.line.number, cursor = view_cursor_line(view);
	bool is_present = number == cursor - view->scrolled[PANE_SOURCE];
	const Breakpoint *breakpoint = find_line_breakpoint(session, place.line.file, number);
	Capture line;

	capture_open(&line);
	int gutter = fprintf(line.stream, "%c%s%5" PRIu32 " ",
	                     !breakpoint               ? ' '
	                     : breakpoint->is_disabled ? 'o'
	                                               : '*',
	                     is_present         ? "=>"
	                     : number == cursor ? " >"
	                                        : "  ",
	                     number);
	size_t column = print_source_line(
	    line.stream, place, pane.columns > GUTTER + 6 ? pane.columns - GUTTER - 3 : 3);
	const char *text = capture_text(&line);
	screen_row(screen, pane, row, is_present ? STYLE_PRESENT : STYLE_PLAIN, text);
	if (shows_caret)
		screen_mark(screen, pane, row, STYLE_CARET, text, (size_t)gutter + column);
	if (breakpoint)
		screen_mark(screen, pane, row, STYLE_BREAKPOINT, text, 0);
	capture_close(&line);
}

void draw_source(View *view, Screen *screen, Pane pane)
{
	Session *session = view->session;
	Place present = selected_frame(session).place;
	bool has_column = listed_place(&session->listings, &present);
	uint32_t cursor = view_cursor_line(view);
	const Listing *listing = find_listing(&session->listings, present.line.file);

	pane = begin_pane(view, screen, pane, PANE_SOURCE, present.line.file);
	size_t end = MIN(cursor + (pane.rows + 1) / 2, (size_t)listing_length(listing) + 1);
	size_t first = end > pane.rows ? end - pane.rows : 1;
	for (size_t row = 0; row < pane.rows; row++) {
		const OriginLine *line = listing_line(listing, (uint32_t)(first + row));

		if (!line)
			screen_row(screen, pane, row, STYLE_PLAIN, "");
		else if (line->number == present.line.number)
			draw_source_line(view, screen, pane, row, present, has_column);
		else
			draw_source_line(view, screen, pane, row, (Place){*line, 0}, false);
	}
}

/* The variables of the frame's function come first, since the globals may well fill the pane. */
static void print_frame(FILE *stream, const FrameVariables *frame, size_t columns)
{
	VariableList list = visible_variables(frame->shapes, frame->variables.scope);
	size_t own = 0;

	for (size_t i = 0; i < list.count; i++) {
		if (!is_global(frame, list.items[i])) {
			print_variable(stream, frame, list.items[i], columns);
			own++;
		}
	}
	if (own && own < list.count)
		fputs("  globals:\n", stream);
	for (size_t i = 0; i < list.count; i++)
		if (is_global(frame, list.items[i]))
			print_variable(stream, frame, list.items[i], columns);
	release(list.items);
}

void draw_variables(View *view, Screen *screen, Pane pane)
{
	Frames *frames = &view->session->frames;
	bool is_running = view->session->is_running;
	const FrameVariables *frame = is_running ? NULL : frame_variables(frames, QUICK_REPLAY);
	Capture text;

	capture_open(&text);
	if (frame)
		print_frame(text.stream, frame, pane.columns);
	else if (!is_running)
		fputs("see 'info locals'", text.stream);
	pane = begin_pane(view, screen, pane, PANE_VARIABLES,
	                  !is_running && frames->is_inside_statement ? "before this statement"
	                                                             : "variables");
	fill_from_top(view, screen, pane, PANE_VARIABLES, capture_text(&text));
	capture_close(&text);
}

/* It scrolls to keep the selected frame in sight. */
void draw_calls(View *view, Screen *screen, Pane pane)
{
	const Timeline *timeline = &view->session->control.timeline;
	size_t count = count_frames(timeline), selected = view->session->frames.level;
	Buffer line = {0};
	char title[48];

	snprintf(title, sizeof title, count >= pane.rows ? "calls (%zu)" : "calls", count);
	pane = begin_pane(view, screen, pane, PANE_CALLS, title);
	size_t end = MIN(selected + pane.rows / 2 + 1, count);
	size_t level = end > pane.rows ? end - pane.rows : 0;
	StackFrame frame = frame_at(timeline, MIN(level, count - 1));

	for (size_t row = 0; row < pane.rows; row++, level++) {
		Capture text;

		line.count = 0;
		if (level < count) {
			buffer_printf(&line, "%c#%zu ", level == selected ? '>' : ' ', level);
			describe_frame(&line, &frame, true);
			outer_frame(&timeline->chains, &frame);
		}
		capture_open(&text);
		say_text(text.stream, &line);
		screen_row(screen, pane, row, level == selected ? STYLE_PRESENT : STYLE_PLAIN,
		           capture_text(&text));
		capture_close(&text);
	}
	release(line.items);
}

/* As many cells as fit. They move a page at a time, and the first page starts with the tape. */
void draw_tape(View *view, Screen *screen, Pane pane)
{
	const ExactEngine *engine = &view->session->control.timeline.engine;
	CellRange row = {engine->pointer, engine->pointer}, visited = engine->visited;
	int64_t pages = 0;
	Capture text;

	for (int64_t count = (int64_t)pane.columns / 5; count > 0; count--) {
		int64_t home = (engine->pointer - visited.first) / count;
		int64_t number =
		    MIN(home + view->scrolled[PANE_TAPE], (visited.last - visited.first) / count);
		int64_t first = visited.first + MAX(number, 0) * count;
		CellRange page = clip_range((CellRange){first, first + count - 1}, engine->allowed);

		if (cell_row_width(engine, page) <= pane.columns) {
			row = page;
			pages = MAX(number, 0) - home;
			break;
		}
	}
	view->scrolled[PANE_TAPE] = pages;
	capture_open(&text);
	print_cell_row(text.stream, engine, row);
	screen_lines(screen, begin_pane(view, screen, pane, PANE_TAPE, "tape"), capture_text(&text),
	             0);
	capture_close(&text);
}

void draw_output(View *view, Screen *screen, Pane pane)
{
	const Transcript *transcript = &view->session->control.timeline.transcript;
	size_t end = transcript_output_so_far(transcript);
	Capture text;

	capture_open(&text);
	for (size_t at = end - MIN(end, SHOWN_OUTPUT); at < end;) {
		char *start = transcript->output.items + at,
		     *newline = memchr(start, '\n', end - at);
		size_t length = newline ? (size_t)(newline - start) : end - at;

		say_text(text.stream, &(Buffer){start, length, 0});
		at += length + 1;
	}
	fill_from_bottom(view, screen, begin_pane(view, screen, pane, PANE_OUTPUT, "output"),
	                 PANE_OUTPUT, capture_text(&text));
	capture_close(&text);
}

void draw_messages(View *view, Screen *screen, Pane pane)
{
	const char *text = capture_text(&view->messages);
	size_t rows = wrapped_rows(text, pane.columns);
	char title[64] = "messages";

	if (rows >= pane.rows && view->focus != PANE_MESSAGES)
		snprintf(title, sizeof title, "messages (%zu rows; pick this pane to see all)",
		         rows);
	pane = begin_pane(view, screen, pane, PANE_MESSAGES, title);
	fill_from_bottom(view, screen, pane, PANE_MESSAGES, text);
}
