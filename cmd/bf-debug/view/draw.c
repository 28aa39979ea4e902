/*
 *     status bar
 *     source      | variables
 *                 | calls
 *     tape
 *     output
 *     messages
 *     keys, or the line being typed
 *
 * On a narrow terminal, variables and calls stand side by side under the source.
 */
#include <inttypes.h>

#include "cmd/bf-debug/commands/commands.h"
#include "cmd/bf-debug/ui/terminal.h"
#include "cmd/bf-debug/view/view.h"
#include "common/base/complain.h"
#include "common/exact/tape_table.h"

enum {
	WIDE = 76,
	GUTTER = 9,
	TAPE_ROWS = 3,
	MESSAGE_ROWS = 4,
	LEAST_SOURCE_ROWS = 4,
	SHOWN_OUTPUT = 16 << 10
};

/* Each frame replays the statement that the program is inside, if that takes no more steps. */
enum { QUICK_REPLAY = 1 << 24 };

#define KEYS " ? help  q quit  s step  n next  c continue  S N C backwards  b break  : command"

static Pane cut_bottom(Pane *pane, size_t rows)
{
	rows = MIN(rows, pane->rows);
	pane->rows -= rows;
	return (Pane){pane->top + pane->rows, pane->left, rows, pane->columns};
}

/* Leaves a blank column between the two. */
static Pane cut_right(Screen *screen, Pane *pane, size_t columns)
{
	if (columns >= pane->columns)
		return (Pane){0};
	pane->columns -= columns + 1;
	screen_lines(screen, (Pane){pane->top, pane->left + pane->columns, pane->rows, 1}, "");
	return (Pane){pane->top, pane->left + pane->columns + 1, pane->rows, columns};
}

uint32_t view_cursor_line(View *view)
{
	Session *session = view->session;
	Place place = present_frame(&session->control.timeline).place;
	int64_t length = listing_length(find_listing(&session->listings, place.line.file));
	int64_t line = place.line.number + view->cursor_shift;

	line = MIN(line, length);
	line = MAX(line, 1);
	view->cursor_shift = line - place.line.number;
	return (uint32_t)line;
}

static void draw_source_line(View *view, Screen *screen, Pane pane, size_t row, Place place,
                             bool shows_caret)
{
	Session *session = view->session;
	uint32_t number = place.line.number, cursor = view_cursor_line(view);
	bool is_present = number == cursor - view->cursor_shift;
	bool has_breakpoint = find_line_breakpoint(session, place.line.file, number) != NULL;
	Capture line;

	capture_open(&line);
	int gutter = fprintf(line.stream, "%c%s%5" PRIu32 " ", has_breakpoint ? '*' : ' ',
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
	if (has_breakpoint)
		screen_mark(screen, pane, row, STYLE_BREAKPOINT, text, 0);
	capture_close(&line);
}

static void draw_source(View *view, Screen *screen, Pane pane)
{
	Session *session = view->session;
	Place present = present_frame(&session->control.timeline).place;
	bool has_column = listed_place(&session->listings, &present);
	uint32_t cursor = view_cursor_line(view);
	const Listing *listing = find_listing(&session->listings, present.line.file);

	pane = screen_title(screen, pane, present.line.file);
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

static void draw_variables(Session *session, Screen *screen, Pane pane)
{
	Timeline *timeline = &session->control.timeline;
	Moment now = timeline_now(timeline);
	bool rewound = !session->is_running && rewind_to_statement(&session->control, QUICK_REPLAY);
	VariableView view = present_variables(timeline);
	Capture text;

	capture_open(&text);
	print_variables(text.stream, &view, "", pane.columns);
	if (rewound && !is_between_statements(timeline))
		fputs("see 'info locals'", text.stream);
	if (rewound)
		timeline_seek(timeline, now);
	screen_lines(screen,
	             screen_title(screen, pane, rewound ? "before this statement" : "variables"),
	             capture_text(&text));
	capture_close(&text);
}

static void draw_calls(Session *session, Screen *screen, Pane pane)
{
	Capture text;

	capture_open(&text);
	print_backtrace(text.stream, &session->control.timeline, pane.rows > 3 ? pane.rows - 2 : 1,
	                true);
	screen_lines(screen, screen_title(screen, pane, "calls"), capture_text(&text));
	capture_close(&text);
}

/*
 * As many cells as fit. They move a page at a time, and start at cell 0 if nothing lies left of it.
 */
static void draw_tape(const ExactEngine *engine, Screen *screen, Pane pane)
{
	CellRange row = {engine->pointer, engine->pointer};
	Capture text;

	for (int64_t count = (int64_t)pane.columns / 5; count > 0; count--) {
		int64_t first = engine->pointer - (engine->pointer - engine->visited.first) % count;
		CellRange page = clip_range((CellRange){first, first + count - 1}, engine->allowed);

		if (cell_row_width(engine, page) <= pane.columns) {
			row = page;
			break;
		}
	}
	capture_open(&text);
	print_cell_row(text.stream, engine, row);
	screen_lines(screen, screen_title(screen, pane, "tape"), capture_text(&text));
	capture_close(&text);
}

static void draw_output(const Transcript *transcript, Screen *screen, Pane pane)
{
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
	screen_tail(screen, screen_title(screen, pane, "output"), capture_text(&text));
	capture_close(&text);
}

static void draw_status(Session *session, Screen *screen, Pane pane)
{
	const ExactEngine *engine = &session->control.timeline.engine;
	Buffer status = {0};

	buffer_printf(&status, " bf-debug   %s   step %" PRIu64 "   cell %" PRId64,
	              session->is_running     ? "running"
	              : has_finished(session) ? "finished"
	                                      : "stopped",
	              engine->steps, engine->pointer);
	screen_row(screen, pane, 0, STYLE_BAR, buffer_string(&status));
	release(status.items);
}

static void finish_with_prompt(Screen *screen, Pane pane, const char *prompt, const Buffer *typed)
{
	size_t room = pane.columns > strlen(prompt) + 1 ? pane.columns - strlen(prompt) - 1 : 0;
	size_t shown = MIN(typed->count, room);
	Capture line;

	capture_open(&line);
	size_t column = print_escaped(line.stream, prompt, strlen(prompt));
	if (shown)
		column += print_escaped(line.stream, typed->items + typed->count - shown, shown);
	screen_row(screen, pane, 0, STYLE_PLAIN, capture_text(&line));
	capture_close(&line);
	screen_end(screen, &(Pane){.top = pane.top, .left = MIN(column, pane.columns - 1)});
}

static void draw_program(View *view, Screen *screen, Pane pane)
{
	Session *session = view->session;
	const Origins *origins = &session->source->origins;
	bool has_variables = origins->variables.count > 0, has_calls = origins->calls.count > 0;
	bool is_wide = pane.columns >= WIDE;

	if (has_variables || has_calls) {
		Pane side = is_wide ? cut_right(screen, &pane, pane.columns * 3 / 10 + 2)
		                    : cut_bottom(&pane, pane.rows / 3);

		if (has_variables && has_calls)
			draw_calls(session, screen,
			           is_wide ? cut_bottom(&side, side.rows * 2 / 5)
			                   : cut_right(screen, &side, side.columns / 2));
		(has_variables ? draw_variables : draw_calls)(session, screen, side);
	}
	draw_source(view, screen, pane);
}

void view_draw(View *view, const char *prompt, const Buffer *typed)
{
	Session *session = view->session;
	TerminalSize size = terminal_size();
	Screen screen = screen_begin();
	Pane rest = {1, 0, size.rows - 1, size.columns}, bottom = cut_bottom(&rest, 1);
	const char *messages = capture_text(&view->messages);
	size_t message_rows = wrapped_rows(messages, size.columns) + 1;
	size_t usual_rows = MIN(MESSAGE_ROWS, size.rows / 6);
	Pane message_pane = cut_bottom(&rest, MAX(message_rows, usual_rows));

	draw_status(session, &screen, (Pane){0, 0, 1, size.columns});
	screen_tail(&screen, screen_title(&screen, message_pane, "messages"), messages);
	if (rest.rows >= LEAST_SOURCE_ROWS + 2 * TAPE_ROWS)
		draw_output(&session->control.timeline.transcript, &screen,
		            cut_bottom(&rest, rest.rows / 4 + 1));
	if (rest.rows >= LEAST_SOURCE_ROWS + TAPE_ROWS)
		draw_tape(&session->control.timeline.engine, &screen, cut_bottom(&rest, TAPE_ROWS));
	draw_program(view, &screen, rest);
	if (prompt) {
		finish_with_prompt(&screen, bottom, prompt, typed);
	} else {
		screen_row(&screen, bottom, 0, STYLE_BAR,
		           session->is_running ? " Ctrl-C stops the program" : KEYS);
		screen_end(&screen, NULL);
	}
}
