/* Each single key stands for a command, so the view has no behaviour of its own to get wrong. */
#include <inttypes.h>
#include <time.h>

#include "cmd/bf-debug/commands/commands.h"
#include "cmd/bf-debug/ui/terminal.h"
#include "cmd/bf-debug/view/view.h"
#include "common/exact/interrupt.h"

#define CONTROL(letter) ((letter)&0x1f)

enum { PAGE_LINES = 10, PROGRESS_MS = 100, KEY_DELETE = 0x7f };

static const char *const key_commands[128] = {
    ['s'] = "step",
    ['n'] = "next",
    ['f'] = "finish",
    ['c'] = "continue",
    ['i'] = "stepi",
    ['o'] = "nexti",
    ['l'] = "leave",
    ['u'] = "up",
    ['d'] = "down",
    ['O'] = "reverse-nexti",
    ['L'] = "reverse-leave",
    ['S'] = "reverse-step",
    ['N'] = "reverse-next",
    ['F'] = "reverse-finish",
    ['C'] = "reverse-continue",
    ['I'] = "reverse-stepi",
    ['r'] = "run",
    ['?'] = "help keys",
    ['\t'] = "tui",
    ['q'] = "quit",
    [CONTROL('D')] = "quit",
    ['\n'] = "",
    ['\r'] = "",
};

bool view_open(View *view)
{
	Session *session = view->session;
	console_flush(&session->console);
	if (!session->console.is_terminal || !terminal_enter(session->console.reader.descriptor))
		return false;
	capture_open(&view->messages);
	session->console.out = view->messages.stream;
	session->wants_view = session->shows_view = true;
	return true;
}

void view_close(View *view)
{
	Session *session = view->session;
	if (!session->shows_view)
		return;
	terminal_leave();
	capture_close(&view->messages);
	session->console.out = stdout;
	session->wants_view = session->shows_view = false;
}

void view_execute(View *view, const char *command)
{
	Session *session = view->session;
	uint64_t stops = session->stops;

	execute_command(session, command);
	if (session->stops != stops)
		memset(view->scrolled, 0, sizeof view->scrolled);
	if (session->wants_view && !session->shows_view) {
		view_open(view);
	} else if (!session->wants_view && session->shows_view) {
		view_close(view);
		show_place(session, "");
	}
}

static void erase_character(Buffer *line)
{
	while (line->count && (POP(*line) & 0xc0) == 0x80)
		continue;
}

LineResult view_read_line(View *view, const char *prompt, Buffer *line)
{
	Buffer *last = &view->last_typed;

	for (line->count = 0;;) {
		view_draw(view, prompt, line);
		int key = terminal_key();

		if (key == '\n' || key == '\r')
			break;
		if (key == KEY_INTERRUPT || key == KEY_ESCAPE)
			return LINE_INTERRUPTED;
		if (key == KEY_HANG_UP || (key == CONTROL('D') && !line->count))
			return LINE_ENDED;
		if (key == CONTROL('U') || key == KEY_UP || key == KEY_DOWN)
			line->count = 0;
		if (key == KEY_UP)
			buffer_append(line, last->items, last->count);
		else if (key == KEY_DELETE || key == '\b')
			erase_character(line);
		else if (key == '\t' || (key >= ' ' && key < KEY_UP))
			buffer_put(line, (char)key);
	}
	last->count = 0;
	buffer_append(last, line->items, line->count);
	return LINE_READ;
}

static void clear_messages(View *view)
{
	Session *session = view->session;
	capture_close(&view->messages);
	capture_open(&view->messages);
	session->console.out = view->messages.stream;
	view->scrolled[PANE_MESSAGES] = 0;
}

static void take_typed_command(View *view, const char *prompt, const char *verb)
{
	Buffer typed = {0}, command = {0};

	if (view_read_line(view, prompt, &typed) == LINE_READ) {
		buffer_printf(&command, "%s%s", verb, buffer_string(&typed));
		clear_messages(view);
		view_execute(view, buffer_string(&command));
	}
	release(typed.items);
	release(command.items);
}

static void move_focus(View *view, int direction)
{
	for (int tries = 0; tries < PANES; tries++) {
		view->focus = (PaneName)(((int)view->focus + PANES + direction) % PANES);
		if (view->is_drawn[view->focus])
			break;
	}
}

/* The calls are listed from the innermost, so going down that pane goes up the stack. */
static void scroll_pane(View *view, int64_t rows)
{
	const Session *session = view->session;
	int64_t last = (int64_t)count_frames(&session->control.timeline) - 1;
	int64_t level = MIN((int64_t)session->frames.level + rows, last);
	char command[32];

	if (view->focus != PANE_CALLS) {
		view->scrolled[view->focus] += rows;
		return;
	}
	snprintf(command, sizeof command, "frame %" PRId64, MAX(level, 0));
	clear_messages(view);
	view_execute(view, command);
}

static void act_at_cursor(View *view, int key)
{
	const char *file = selected_frame(view->session).place.line.file;
	uint32_t line = view_cursor_line(view);
	Buffer command = {0};

	clear_messages(view);
	buffer_printf(&command, "advance %s:%" PRIu32, file, line);
	if (key == 'b')
		toggle_breakpoint(view->session, file, line);
	else
		view_execute(view, buffer_string(&command));
	release(command.items);
}

void view_take_key(View *view)
{
	interrupt_pending = 0;
	view_draw(view, NULL, NULL);
	int key = terminal_key();

	if (key < (int)COUNT_OF(key_commands) && key_commands[key]) {
		clear_messages(view);
		view_execute(view, key_commands[key]);
	} else if (key == ':') {
		take_typed_command(view, "(bf-debug) ", "");
	} else if (key == 'p' || key == 'w') {
		const char *verb = key == 'p' ? "print " : "watch ";

		take_typed_command(view, verb, verb);
	} else if (key == 'b' || key == 'a') {
		act_at_cursor(view, key);
	} else if (key == KEY_LEFT || key == KEY_RIGHT) {
		move_focus(view, key == KEY_LEFT ? -1 : 1);
	} else if (key == KEY_UP || key == 'k' || key == KEY_PAGE_UP) {
		scroll_pane(view, key == KEY_PAGE_UP ? -PAGE_LINES : -1);
	} else if (key == KEY_DOWN || key == 'j' || key == KEY_PAGE_DOWN) {
		scroll_pane(view, key == KEY_PAGE_DOWN ? PAGE_LINES : 1);
	} else if (key == KEY_ESCAPE) {
		clear_messages(view);
		memset(view->scrolled, 0, sizeof view->scrolled);
		view->focus = PANE_SOURCE;
	}
	view->session->is_over |= key == KEY_HANG_UP;
}

void view_show_progress(void *state)
{
	View *view = state;
	Session *session = view->session;
	struct timespec now;

	if (!session->shows_view || !session->is_running ||
	    clock_gettime(CLOCK_MONOTONIC, &now) != 0)
		return;
	int64_t ms = (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
	if (ms - view->drawn_ms < PROGRESS_MS)
		return;
	view->drawn_ms = ms;
	view_draw(view, NULL, NULL);
}
