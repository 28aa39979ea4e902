/* The full-screen view: keys.c takes keys, draw.c lays it out, and panes.c fills it. */
#ifndef DEBUG_VIEW_H
#define DEBUG_VIEW_H

#include "cmd/bf-debug/session.h"
#include "cmd/bf-debug/ui/screen.h"

/* In the order in which the focus goes round. */
typedef enum {
	PANE_SOURCE,
	PANE_VARIABLES,
	PANE_CALLS,
	PANE_OUTPUT,
	PANE_TAPE,
	PANE_MESSAGES,
	PANES
} PaneName;

typedef struct {
	Session *session;
	PaneName focus;
	bool is_drawn[PANES];
	/* Lines from the program's line to the cursor; pages of the tape; and rows of the others.
	 */
	int64_t scrolled[PANES];
	Capture messages; /* the answer to the last command */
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
/* Each draws its title and its contents. */
typedef void PaneDrawer(View *view, Screen *screen, Pane pane);
PaneDrawer draw_source, draw_variables, draw_calls, draw_tape, draw_output, draw_messages;
/* The line that the cursor is on, in the file of the selected frame. */
uint32_t view_cursor_line(View *view);

#endif
