/* The full-screen view: view_keys.c takes keys, and view_draw.c draws it. */
#ifndef DEBUG_VIEW_H
#define DEBUG_VIEW_H

#include "cmd/bf-debug/session.h"

/* False if the terminal cannot show it. */
bool view_open(Session *session);
void view_close(Session *session);
/* Draws the view, waits for a key and acts on it. */
void view_take_key(Session *session);
/* Reads a line in the bottom row. */
LineResult view_read_line(Session *session, const char *prompt, Buffer *line);
/* Keeps the view alive while the program runs. `state` is the session. */
void view_show_progress(void *state);

/* With a prompt, the bottom row shows it and what has been typed; without, the keys. */
void view_draw(Session *session, const char *prompt, const Buffer *typed);
/* The line that the cursor is on, in the file of the present one. */
uint32_t view_cursor_line(Session *session);

#endif
