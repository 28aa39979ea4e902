/* The terminal in full-screen mode. However the process ends or is suspended, it is put back. */
#ifndef DEBUG_TERMINAL_H
#define DEBUG_TERMINAL_H

#include <stdbool.h>
#include <stddef.h>

/* Any other key is its byte. */
enum {
	KEY_ESCAPE = 0x1b,
	KEY_UP = 0x100,
	KEY_DOWN,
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

/* Keys come from the descriptor. False if it, or standard output, cannot do full screens. */
bool terminal_enter(int descriptor);
void terminal_leave(void);
TerminalSize terminal_size(void);
int terminal_key(void);

#endif
