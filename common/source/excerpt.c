#include "common/source/excerpt.h"

#include <stdlib.h>
#include <unistd.h>

#include "common/base/complain.h"
#include "common/base/terminal.h"

/* Generated lines can be megabytes long, so only this many bytes around the caret are shown. */
enum { SHOWN_BEFORE = 70, SHOWN_AFTER = 70 };

static const struct {
	const char *word, *colour;
} severities[] = {
    [SEVERITY_ERROR] = {"error", "1;31"},
    [SEVERITY_WARNING] = {"warning", "1;35"},
    [SEVERITY_NOTE] = {"note", "1;36"},
    [SEVERITY_MEND] = {"mend", NULL},
};

const char *severity_word(Severity severity)
{
	return severities[severity].word;
}

bool messages_are_brief(void)
{
	const char *setting = getenv(BRIEF_VARIABLE);

	return setting && *setting;
}

static void set_colour(const char *colour)
{
	if (terminal_has_colour(STDERR_FILENO))
		fprintf(stderr, "\033[%sm", colour);
}

static void print_line(Place place, size_t length, const char *colour)
{
	const OriginLine *line = &place.line;
	size_t caret = place.byte;
	size_t first = caret > SHOWN_BEFORE ? line_character_start(line, caret - SHOWN_BEFORE) : 0;
	size_t last = line->length - caret > SHOWN_AFTER ? caret + SHOWN_AFTER : line->length;

	last = line_character_start(line, last);
	if (last < caret)
		last = caret;
	size_t marked_end = length < last - caret ? caret + length : last;
	int margin = fprintf(stderr, "%5lu | ", (unsigned long)line->number);
	size_t indent = first ? print_escaped(stderr, "...", 3) : 0;
	indent += print_escaped(stderr, line->text + first, caret - first);
	size_t width = print_escaped(stderr, line->text + caret, marked_end - caret);
	print_escaped(stderr, line->text + marked_end, last - marked_end);
	fprintf(stderr, "%s\n%*s%*s", last < line->length ? "..." : "", margin, "| ", (int)indent,
	        "");
	set_colour(colour);
	fputc('^', stderr);
	for (size_t column = 1; column < width; column++)
		fputc('~', stderr);
	set_colour("0");
	fputc('\n', stderr);
}

void print_excerpt(Severity severity, Place place, size_t length, const char *format,
                   va_list values)
{
	if (messages_are_brief()) {
		fprintf(stderr, "%s:%lu:%lu-%zu: %s: ", place.line.file,
		        (unsigned long)place.line.number, (unsigned long)place.byte + 1,
		        place.byte + length, severities[severity].word);
		print_message(format, values);
		return;
	}
	set_colour("1");
	print_escaped(stderr, place.line.file, strlen(place.line.file));
	fprintf(stderr, ":%lu:%zu: ", (unsigned long)place.line.number, place_column(place));
	set_colour(severities[severity].colour);
	fprintf(stderr, "%s:", severities[severity].word);
	set_colour("0");
	fputc(' ', stderr);
	print_message(format, values);
	print_line(place, length, severities[severity].colour);
	fflush(stderr);
}
