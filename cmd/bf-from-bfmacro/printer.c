/*
 * Annotated code is indented by its depth in calls. Plain code is indented by its depth in loops: a
 * '[' starts a line, and so does the ']' of a loop that holds another, which is so exactly when the
 * bracket before it is also a ']'.
 */
#include "cmd/bf-from-bfmacro/printer.h"

/* Without a cap, the output would grow with the square of the depth. */
enum { MAX_INDENT = 100 };

static void make_room(CodePrinter *printer, uint64_t length)
{
	output_check(printer->output, length, printer->site.span, printer->site.call);
}

static bool at_line_start(const CodePrinter *printer)
{
	return !printer->output->text.count || LAST(printer->output->text) == '\n';
}

void printer_append(CodePrinter *printer, const char *text, size_t length)
{
	make_room(printer, length);
	buffer_append(&printer->output->text, text, length);
}

void printer_break(CodePrinter *printer)
{
	if (!at_line_start(printer))
		printer_append(printer, "\n", 1);
}

void printer_line(CodePrinter *printer, size_t indent)
{
	printer_break(printer);
	buffer_repeat(&printer->output->text, ' ', MIN(indent, MAX_INDENT));
}

static void start_code(CodePrinter *printer, size_t depth)
{
	if (at_line_start(printer))
		printer_line(printer, printer->annotated ? depth : printer->open_loops);
}

void printer_commands(CodePrinter *printer, size_t depth, const char *commands, size_t length)
{
	start_code(printer, depth);
	printer_append(printer, commands, length);
}

void printer_repeat(CodePrinter *printer, size_t depth, char command, uint64_t times)
{
	if (!times)
		return;
	start_code(printer, depth);
	make_room(printer, times);
	buffer_repeat(&printer->output->text, command, (size_t)times);
}

void printer_bracket(CodePrinter *printer, size_t depth, char bracket)
{
	bool opens = bracket == '[';

	if (!printer->annotated && (opens || printer->loop_just_closed))
		printer_break(printer);
	printer->open_loops -= !opens;
	printer_commands(printer, depth, &bracket, 1);
	printer->open_loops += opens;
	printer->loop_just_closed = !opens;
}
