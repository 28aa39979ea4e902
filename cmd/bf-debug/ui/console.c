#include "cmd/bf-debug/ui/console.h"

#include <errno.h>
#include <unistd.h>

#include "common/base/complain.h"
#include "common/base/descriptor.h"
#include "common/exact/interrupt.h"
#include "common/source/decode.h"
#include "common/source/file.h"

enum { READ_CHUNK = 64 << 10, LONGEST_PROGRAM_LINE = 4000, LONGEST_MESSAGE = 1000 };

/* Reads until the bytes end with a newline, so that a program at the other end gets its answer. */
static LineResult refill(LineReader *reader)
{
	Buffer *ready = &reader->ready;
	ssize_t got = 1;

	ready->count = reader->taken = 0;
	while (reader->descriptor >= 0 && got > 0 && (!ready->count || LAST(*ready) != '\n')) {
		if (!wait_for_input(reader->descriptor, NULL)) {
			reader->taken = ready->count;
			return LINE_INTERRUPTED;
		}
		check_source_size("-", ready->count);
		RESERVE(*ready, READ_CHUNK);
		got = read_some(reader->descriptor, ready->items + ready->count, READ_CHUNK);
		ready->count += got > 0 ? (size_t)got : 0;
	}
	if (!reader->is_raw && ready->count)
		decode_text(ready, 0);
	return ready->count ? LINE_READ : LINE_ENDED;
}

LineResult read_line(LineReader *reader, Buffer *line)
{
	LineResult result = reader->taken < reader->ready.count ? LINE_READ : refill(reader);

	line->count = 0;
	while (reader->taken < reader->ready.count && reader->ready.items[reader->taken++] != '\n')
		buffer_put(line, reader->ready.items[reader->taken - 1]);
	return result;
}

void console_open(Console *console, int descriptor)
{
	bool is_terminal = descriptor >= 0 && isatty(descriptor);

	*console = (Console){{descriptor, is_terminal, .taken = 0}, is_terminal, .out = stdout};
}

static void show_program_line(Console *console)
{
	fputs(console->program_line.count ? "| " : "|", stdout);
	say_text(stdout, &console->program_line);
	console->program_line.count = 0;
}

void console_program_byte(Console *console, char byte)
{
	if (byte == '\n' || console->program_line.count >= LONGEST_PROGRAM_LINE)
		show_program_line(console);
	if (byte != '\n')
		buffer_put(&console->program_line, byte);
}

void console_flush(Console *console)
{
	if (console->program_line.count)
		show_program_line(console);
	if (fflush(stdout) != 0) {
		complain("cannot write the output: %s", strerror(errno));
		leave_unmarked(STATUS_BAD_INPUT);
	}
}

LineResult console_read_line(Console *console, const char *prompt, Buffer *line)
{
	console_flush(console);
	if (console->is_terminal)
		fputs(prompt, stdout);
	console_flush(console);
	LineResult result = read_line(&console->reader, line);

	if (console->is_terminal && result != LINE_READ)
		fputc('\n', stdout);
	return result;
}

void say_text(FILE *stream, const Buffer *text)
{
	print_escaped(stream, text->items, text->count);
	fputc('\n', stream);
}

void say(Console *console, const char *format, ...)
{
	char text[LONGEST_MESSAGE];
	va_list values;

	va_start(values, format);
	vsnprintf(text, sizeof text, format, values);
	va_end(values);
	say_text(console->out, &(Buffer){text, strlen(text), 0});
}
