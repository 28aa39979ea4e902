/*
 *     status bar
 *     source      | variables
 *     output      | calls
 *     tape
 *     messages
 *     keys, or the line being typed
 *
 * On a narrow terminal, variables and calls stand side by side under the output.
 */
#include <inttypes.h>

#include "cmd/bf-debug/commands/commands.h"
#include "cmd/bf-debug/ui/terminal.h"
#include "cmd/bf-debug/view/view.h"
#include "common/base/complain.h"
#include "common/base/unicode.h"

enum { WIDE = 76, TAPE_ROWS = 3, MESSAGE_ROWS = 4, LEAST_SOURCE_ROWS = 4, LEAST_OUTPUT_ROWS = 2 };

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
	screen_lines(screen, (Pane){pane->top, pane->left + pane->columns, pane->rows, 1}, "", 0);
	return (Pane){pane->top, pane->left + pane->columns + 1, pane->rows, columns};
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
	size_t shown = 0;
	Capture line;

	for (size_t at = typed->count, filled = 0; at-- && filled + 2 <= room;) {
		if ((typed->items[at] & 0xc0) == 0x80)
			continue;
		shown = typed->count - at;
		filled += unicode_width(utf8_decode(typed->items + at, shown).code);
	}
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
		Pane side = is_wide ? cut_right(screen, &pane, pane.columns / 3)
		                    : cut_bottom(&pane, pane.rows / 3);

		if (has_variables && has_calls)
			draw_calls(view, screen,
			           is_wide ? cut_bottom(&side, side.rows / 3)
			                   : cut_right(screen, &side, side.columns / 2));
		(has_variables ? draw_variables : draw_calls)(view, screen, side);
	}
	if (pane.rows >= LEAST_SOURCE_ROWS + LEAST_OUTPUT_ROWS)
		draw_output(view, screen, cut_bottom(&pane, pane.rows / 5 + 1));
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
	size_t most_rows = view->focus == PANE_MESSAGES ? rest.rows : rest.rows / 2;
	Pane message_pane = cut_bottom(&rest, MIN(MAX(message_rows, usual_rows), most_rows));

	draw_status(session, &screen, (Pane){0, 0, 1, size.columns});
	memset(view->is_drawn, 0, sizeof view->is_drawn);
	draw_messages(view, &screen, message_pane);
	if (rest.rows >= LEAST_SOURCE_ROWS + TAPE_ROWS)
		draw_tape(view, &screen, cut_bottom(&rest, TAPE_ROWS));
	draw_program(view, &screen, rest);
	if (prompt) {
		finish_with_prompt(&screen, bottom, prompt, typed);
	} else {
		screen_row(&screen, bottom, 0, STYLE_BAR,
		           session->is_running ? " Ctrl-C stops the program" : KEYS);
		screen_end(&screen, NULL);
	}
}
