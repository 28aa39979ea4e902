/*
 * Indented code is filled like prose. A word is a move with what is done at its end, or a short
 * loop with none inside. Any other loop has each bracket on a line of its own. Past the deepest
 * indent, brackets are just words, so the text stays within a constant factor of the code.
 */
#include "cmd/bf-fmt/layout.h"

#include <stdbool.h>

#include "common/base/bounds.h"

enum { COLUMNS = 80, INDENT = 2, DEEPEST = 24, SHORT_LOOP = 32 };

typedef struct {
	Buffer *text;
	size_t depth;
	size_t column; /* 0 before a line's first word */
} Page;

void lay_out_block(const Buffer *code, size_t columns, Buffer *text)
{
	for (size_t at = 0; at < code->count && text->count <= MAX_TEXT; at += columns) {
		size_t left = code->count - at;

		buffer_append(text, code->items + at, MIN(left, columns));
		buffer_put(text, '\n');
	}
}

static void end_line(Page *page)
{
	if (page->column)
		buffer_put(page->text, '\n');
	page->column = 0;
}

static size_t indent(const Page *page)
{
	return INDENT * MIN(page->depth, DEEPEST);
}

static void put_word(Page *page, const char *word, size_t length)
{
	if (page->column + 1 + length > COLUMNS)
		end_line(page);
	size_t spaces = page->column ? 1 : indent(page);
	buffer_repeat(page->text, ' ', spaces);
	buffer_append(page->text, word, length);
	page->column += spaces + length;
}

static void put_bracket(Page *page, const char *bracket)
{
	if (*bracket == ']' && page->depth)
		page->depth--;
	bool alone = page->depth < DEEPEST;
	if (alone)
		end_line(page);
	put_word(page, bracket, 1);
	if (alone)
		end_line(page);
	if (*bracket == '[')
		page->depth++;
}

static size_t count_while(const char *code, size_t at, size_t most, char one, char other)
{
	while (at < most && (code[at] == one || code[at] == other))
		at++;
	return at;
}

/* The word that starts the code and has at most `most` commands; 0 for a bracket on its own. */
static size_t word_length(const char *code, size_t most)
{
	if (code[0] == '#')
		return 1;
	if (code[0] != '[') {
		size_t moved = count_while(code, 0, most, '<', '>');

		return count_while(code, count_while(code, moved, most, '+', '-'), most, '.', ',');
	}
	for (size_t at = 1; at < most && at < SHORT_LOOP && code[at] != '['; at++)
		if (code[at] == ']')
			return at + 1;
	return 0;
}

void lay_out_indented(const Buffer *code, Buffer *text)
{
	Page page = {.text = text};

	for (size_t at = 0; at < code->count && text->count <= MAX_TEXT;) {
		size_t left = code->count - at, room = COLUMNS - indent(&page);
		size_t length = word_length(code->items + at, MIN(left, room));

		if (length)
			put_word(&page, code->items + at, length);
		else
			put_bracket(&page, code->items + at);
		at += length ? length : 1;
	}
}
