/* A frame of the full-screen view: text placed in rectangles, cut to fit, and written at once. */
#ifndef DEBUG_SCREEN_H
#define DEBUG_SCREEN_H

#include <stdbool.h>
#include <stdio.h>

#include "common/containers/buffer.h"

typedef enum {
	STYLE_PLAIN,
	STYLE_BAR,
	STYLE_TITLE,
	STYLE_FOCUS,
	STYLE_PRESENT,
	STYLE_CARET,
	STYLE_BREAKPOINT
} TextStyle;

/* Rows and columns count from 0. */
typedef struct {
	size_t top, left, rows, columns;
} Pane;

typedef struct {
	Buffer bytes;
	bool has_colour;
} Screen;

/* Text that was printed to a stream. */
typedef struct {
	FILE *stream;
	char *text;
	size_t length;
} Capture;

void capture_open(Capture *capture);
/* The text so far, with a NUL after it. */
const char *capture_text(Capture *capture);
void capture_close(Capture *capture);

Screen screen_begin(void);
/* Fills a row of the pane with text, which has no control characters and ends at a newline. */
void screen_row(Screen *screen, Pane pane, size_t row, TextStyle style, const char *text);
/* Draws the character in this column of the text again, in another style. */
void screen_mark(Screen *screen, Pane pane, size_t row, TextStyle style, const char *text,
                 size_t column);
/*
 * The first fills the pane with the first lines of the text, and says how many more there are. The
 * second takes the last rows, and long lines wrap. Both pass over `skipped` rows at that end, or as
 * many as leave the pane full, and return that number.
 */
size_t screen_lines(Screen *screen, Pane pane, const char *text, size_t skipped);
size_t screen_tail(Screen *screen, Pane pane, const char *text, size_t skipped);
/* Draws a rule with a title in the first row, and returns the rest of the pane. */
Pane screen_title(Screen *screen, Pane pane, const char *title, bool has_focus);
/* Writes the frame. With `cursor`, the terminal's cursor is shown at the top left of that pane. */
void screen_end(Screen *screen, const Pane *cursor);

size_t wrapped_rows(const char *text, size_t columns);

#endif
