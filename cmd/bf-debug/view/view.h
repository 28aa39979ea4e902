/* The full-screen view: keys.c takes keys, and draw.c draws it. */
#ifndef DEBUG_VIEW_H
#define DEBUG_VIEW_H

#include "cmd/bf-debug/session.h"
#include "cmd/bf-debug/ui/screen.h"

typedef struct {
	Session *session;
	int64_t cursor_shift; /* lines from the program's line to the one that `b` acts on */
	Capture messages;     /* the answer to the last command */
	Buffer last_typed;
	int64_t drawn_ms; /* when it was last drawn during a run */
} View;

/* False if the terminal cannot show it. */
bool view_open(View *view);
void view_close(View *view);
/* Performs a command, and then opens or closes the view as the session wants. */
void view_execute(View *view, const char *command);
/* Draws the view, waits for a key and acts on it. */
void view_take_key(View *view);
/* Reads a line in the bottom row. */
LineResult view_read_line(View *view, const char *prompt, Buffer *line);
/* Keeps the view alive while the program runs. `state` is the view. */
void view_show_progress(void *state);

/* With a prompt, the bottom row shows it and what has been typed; without, the keys. */
void view_draw(View *view, const char *prompt, const Buffer *typed);
/* The line that the cursor is on, in the file of the present one. */
uint32_t view_cursor_line(View *view);

#endif
