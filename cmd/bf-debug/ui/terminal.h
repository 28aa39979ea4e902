/* The terminal in full-screen mode. However the process ends or is suspended, it is put back. */
#ifndef DEBUG_TERMINAL_H
#define DEBUG_TERMINAL_H

#include <stdbool.h>
#include <stddef.h>

/* Any other key is its byte. */
enum {
	KEY_ESCAPE = 0x1b,
	KEY_UP = 0x100, /* the arrows are in the order of their sequences */
	KEY_DOWN,
	KEY_RIGHT,
	KEY_LEFT,
	KEY_PAGE_UP,
	KEY_PAGE_DOWN,
	KEY_UNKNOWN,
	KEY_REDRAW, /* the size has changed, or the process has been continued */
	KEY_INTERRUPT,
	KEY_HANG_UP
};

typedef struct {
	size_t columns, rows;
} TerminalSize;

/* Whether standard output can show full screens, and keys can come from the descriptor. */
bool terminal_has_screen(int descriptor);
/* False if it cannot. */
bool terminal_enter(int descriptor);
void terminal_leave(void);
TerminalSize terminal_size(void);
int terminal_key(void);

#endif
