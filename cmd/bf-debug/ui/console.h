/* Lines from the user, and the debugger's answers. The program's output is set apart by "| ". */
#ifndef DEBUG_CONSOLE_H
#define DEBUG_CONSOLE_H

#include <stdbool.h>
#include <stdio.h>

#include "common/containers/buffer.h"

typedef enum { LINE_READ, LINE_ENDED, LINE_INTERRUPTED } LineResult;

typedef struct {
	int descriptor;
	bool is_raw;  /* its bytes are kept as they are, and it may go on after an end */
	Buffer ready; /* whole lines */
	size_t taken;
} LineReader;

typedef struct {
	LineReader reader;
	bool is_terminal;
	FILE *out;           /* standard output, or the full-screen view's messages */
	Buffer program_line; /* output that is not shown yet */
} Console;

LineResult read_line(LineReader *reader, Buffer *line);

/* With a negative descriptor, there are no lines. */
void console_open(Console *console, int descriptor);
/* The prompt is shown only on a terminal. */
LineResult console_read_line(Console *console, const char *prompt, Buffer *line);
void console_program_byte(Console *console, char byte);
/* Shows what the program has written so far, even a part of a line. A failed write is fatal. */
void console_flush(Console *console);

/* Prints a line, with control characters escaped. */
PRINTF_LIKE(2, 3) void say(Console *console, const char *format, ...);
void say_text(FILE *stream, const Buffer *text);

#endif
