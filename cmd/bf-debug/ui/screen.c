#include "cmd/bf-debug/ui/screen.h"

#include <stdlib.h>
#include <unistd.h>

#include "common/base/complain.h"
#include "common/base/descriptor.h"
#include "common/base/terminal.h"
#include "common/base/unicode.h"

/* Without colour, bold and reverse video still tell the parts apart. */
static const struct {
	const char *coloured, *plain;
} styles[] = {
    [STYLE_PLAIN] = {"0", "0"},        [STYLE_BAR] = {"0;7", "0;7"},
    [STYLE_TITLE] = {"0;36", "0"},     [STYLE_PRESENT] = {"0;1;32", "0;1"},
    [STYLE_CARET] = {"0;7;32", "0;7"}, [STYLE_BREAKPOINT] = {"0;1;31", "0;1"},
    [STYLE_FOCUS] = {"0;1;36", "0;1"},
};

void capture_open(Capture *capture)
{
	capture->stream = open_memstream(&capture->text, &capture->length);
	if (!capture->stream)
		fatal(STATUS_BAD_INPUT, "out of memory");
}

const char *capture_text(Capture *capture)
{
	return fflush(capture->stream) == 0 && capture->text ? capture->text : "";
}

void capture_close(Capture *capture)
{
	fclose(capture->stream);
	free(capture->text);
	*capture = (Capture){0};
}

/* How many bytes of the line fit in `*columns`, which is left at those that they do not fill. */
static size_t fit(const char *text, size_t *columns)
{
	size_t length = 0;

	while (text[length] && text[length] != '\n') {
		Character next = utf8_decode(text + length, strnlen(text + length, 4));

		if (unicode_width(next.code) > *columns)
			break;
		*columns -= unicode_width(next.code);
		length += next.length;
	}
	return length;
}

static const char *next_line(const char *text)
{
	text += strcspn(text, "\n");
	return text + (*text == '\n');
}

static const char *next_row(const char *text, size_t columns)
{
	size_t length = fit(text, &columns);

	return length && text[length] != '\n' ? text + length : next_line(text);
}

size_t wrapped_rows(const char *text, size_t columns)
{
	size_t rows = 0;

	for (; *text; text = next_row(text, columns))
		rows++;
	return rows;
}

Screen screen_begin(void)
{
	Screen screen = {.has_colour = terminal_has_colour(STDOUT_FILENO)};

	buffer_puts(&screen.bytes, "\033[?25l");
	return screen;
}

/*
 * Terminals disagree about the width of emoji and marks. So whatever follows such a character is
 * sent to its own column, and no error adds up to reach the next pane.
 */
static void place_characters(Screen *screen, size_t column, const char *text, size_t length)
{
	bool is_unsure = true;

	for (size_t at = 0; at < length;) {
		Character next = utf8_decode(text + at, length - at);

		if (is_unsure && unicode_width(next.code))
			buffer_printf(&screen->bytes, "\033[%zuG", column + 1);
		buffer_append(&screen->bytes, text + at, next.length);
		is_unsure = next.length > 1;
		column += unicode_width(next.code);
		at += next.length;
	}
}

void screen_row(Screen *screen, Pane pane, size_t row, TextStyle style, const char *text)
{
	if (row >= pane.rows || !pane.columns)
		return;
	buffer_printf(&screen->bytes, "\033[%zu;%zuH\033[%sm", pane.top + row + 1, pane.left + 1,
	              screen->has_colour ? styles[style].coloured : styles[style].plain);
	size_t unfilled = pane.columns, length = fit(text, &unfilled);

	if (utf8_count(text, length) == length) {
		buffer_append(&screen->bytes, text, length);
		buffer_repeat(&screen->bytes, ' ', unfilled);
	} else {
		buffer_repeat(&screen->bytes, ' ', pane.columns);
		place_characters(screen, pane.left, text, length);
	}
}

void screen_mark(Screen *screen, Pane pane, size_t row, TextStyle style, const char *text,
                 size_t column)
{
	size_t unfilled = column;

	text += fit(text, &unfilled);
	size_t width = *text ? unicode_width(utf8_decode(text, strnlen(text, 4)).code) : 1;
	if (column + width <= pane.columns)
		screen_row(screen, (Pane){pane.top, pane.left + column, pane.rows, width}, row,
		           style, text);
}

size_t screen_lines(Screen *screen, Pane pane, const char *text, size_t skipped)
{
	size_t lines = wrapped_rows(text, SIZE_MAX);
	char more[48];

	skipped = MIN(skipped, lines > pane.rows ? lines - pane.rows : 0);
	for (size_t i = 0; i < skipped; i++)
		text = next_line(text);
	lines -= skipped;
	snprintf(more, sizeof more, "and %zu more", lines + 1 - pane.rows);
	for (size_t row = 0; row < pane.rows; row++, text = next_line(text))
		screen_row(screen, pane, row, STYLE_PLAIN,
		           row && row + 1 == pane.rows && lines > pane.rows ? more : text);
	return skipped;
}

size_t screen_tail(Screen *screen, Pane pane, const char *text, size_t skipped)
{
	size_t rows = wrapped_rows(text, pane.columns),
	       hidden = rows > pane.rows ? rows - pane.rows : 0;

	skipped = MIN(skipped, hidden);
	for (hidden -= skipped; hidden; hidden--)
		text = next_row(text, pane.columns);
	for (size_t row = 0; row < pane.rows; row++, text = next_row(text, pane.columns))
		screen_row(screen, pane, row, STYLE_PLAIN, text);
	return skipped;
}

Pane screen_title(Screen *screen, Pane pane, const char *title, bool has_focus)
{
	char stroke = has_focus ? '=' : '-';
	Capture rule;

	if (!pane.rows)
		return pane;
	capture_open(&rule);
	fprintf(rule.stream, "%c%c ", stroke, stroke);
	print_escaped(rule.stream, title, strlen(title));
	for (size_t column = 0; column < pane.columns; column++)
		fputc(column ? stroke : ' ', rule.stream);
	screen_row(screen, pane, 0, has_focus ? STYLE_FOCUS : STYLE_TITLE, capture_text(&rule));
	capture_close(&rule);
	return (Pane){pane.top + 1, pane.left, pane.rows - 1, pane.columns};
}

void screen_end(Screen *screen, const Pane *cursor)
{
	buffer_puts(&screen->bytes, "\033[0m");
	if (cursor)
		buffer_printf(&screen->bytes, "\033[%zu;%zuH\033[?25h", cursor->top + 1,
		              cursor->left + 1);
	write_fully(STDOUT_FILENO, screen->bytes.items, screen->bytes.count);
	release(screen->bytes.items);
}
