/* Each single key stands for a command, so the view has no behaviour of its own to get wrong. */
#include <time.h>

#include "cmd/bf-debug/commands/commands.h"
#include "cmd/bf-debug/ui/terminal.h"
#include "cmd/bf-debug/ui/view.h"
#include "common/exact/interrupt.h"

#define CONTROL(letter) ((letter)&0x1f)

enum { PAGE_LINES = 10, PROGRESS_MS = 100, KEY_DELETE = 0x7f };

static const char *const key_commands[128] = {
    ['s'] = "step",
    ['n'] = "next",
    ['f'] = "finish",
    ['c'] = "continue",
    ['i'] = "stepi",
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

bool view_open(Session *session)
{
	console_flush(&session->console);
	if (!session->console.is_terminal || !terminal_enter(session->console.reader.descriptor))
		return false;
	capture_open(&session->view.messages);
	session->console.out = session->view.messages.stream;
	session->view.is_shown = true;
	return true;
}

void view_close(Session *session)
{
	if (!session->view.is_shown)
		return;
	terminal_leave();
	capture_close(&session->view.messages);
	session->console.out = stdout;
	session->view.is_shown = false;
}

static void erase_character(Buffer *line)
{
	while (line->count && (POP(*line) & 0xc0) == 0x80)
		continue;
}

LineResult view_read_line(Session *session, const char *prompt, Buffer *line)
{
	Buffer *last = &session->view.last_typed;

	for (line->count = 0;;) {
		view_draw(session, prompt, line);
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

static void clear_messages(Session *session)
{
	capture_close(&session->view.messages);
	capture_open(&session->view.messages);
	session->console.out = session->view.messages.stream;
}

static void take_typed_command(Session *session, const char *prompt, const char *verb)
{
	Buffer typed = {0}, command = {0};

	if (view_read_line(session, prompt, &typed) == LINE_READ) {
		buffer_printf(&command, "%s%s", verb, buffer_string(&typed));
		clear_messages(session);
		execute_command(session, buffer_string(&command));
	}
	release(typed.items);
	release(command.items);
}

void view_take_key(Session *session)
{
	interrupt_pending = 0;
	view_draw(session, NULL, NULL);
	int key = terminal_key();
	int64_t *shift = &session->view.cursor_shift;

	if (key < (int)COUNT_OF(key_commands) && key_commands[key]) {
		clear_messages(session);
		execute_command(session, key_commands[key]);
	} else if (key == ':') {
		take_typed_command(session, "(bf-debug) ", "");
	} else if (key == 'p' || key == 'w') {
		const char *verb = key == 'p' ? "print " : "watch ";

		take_typed_command(session, verb, verb);
	} else if (key == 'b') {
		clear_messages(session);
		toggle_breakpoint(session,
		                  present_frame(&session->control.timeline).place.line.file,
		                  view_cursor_line(session));
	} else if (key == KEY_UP || key == 'k' || key == KEY_PAGE_UP) {
		*shift -= key == KEY_PAGE_UP ? PAGE_LINES : 1;
	} else if (key == KEY_DOWN || key == 'j' || key == KEY_PAGE_DOWN) {
		*shift += key == KEY_PAGE_DOWN ? PAGE_LINES : 1;
	} else if (key == KEY_ESCAPE) {
		clear_messages(session);
		*shift = 0;
	}
	session->is_over |= key == KEY_HANG_UP;
}

void view_show_progress(void *state)
{
	Session *session = state;
	struct timespec now;

	if (!session->view.is_shown || !session->is_running ||
	    clock_gettime(CLOCK_MONOTONIC, &now) != 0)
		return;
	int64_t ms = (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
	if (ms - session->view.drawn_ms < PROGRESS_MS)
		return;
	session->view.drawn_ms = ms;
	view_draw(session, NULL, NULL);
}
