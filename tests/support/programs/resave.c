/*
 * usage: resave FORM. Copies UTF-8 text from standard input in one of the forms that people save.
 */
#include <unistd.h>

#include "common/base/descriptor.h"
#include "common/base/unicode.h"
#include "common/source/file.h"

static void put_unit(Buffer *saved, uint32_t unit, const char *form)
{
	unsigned size = strstr(form, "32") ? 4 : 2;

	for (unsigned i = 0; i < size; i++)
		buffer_put(saved, (char)(unit >> 8 * (strstr(form, "be") ? size - 1 - i : i)));
}

static void put_character(Buffer *saved, uint32_t code, const char *form)
{
	if (strstr(form, "utf16") && code > 0xffff) {
		put_unit(saved, 0xd800 | (code - 0x10000) >> 10, form);
		put_unit(saved, 0xdc00 | (code & 0x3ff), form);
	} else if (strstr(form, "utf16") || strstr(form, "utf32")) {
		put_unit(saved, code, form);
	} else if (strstr(form, "latin1")) {
		buffer_put(saved, (char)code);
	} else {
		buffer_put_utf8(saved, code);
	}
}

/* A form is any of these words joined: bom utf16 utf32 be latin1 crlf cr-only tabs nbsp unended. */
int main(int argc, char **argv)
{
	Buffer text = {0}, saved = {0};
	bool indenting = true;

	if (argc != 2 || !read_file("-", &text))
		return 2;
	const char *form = argv[1];
	if (strstr(form, "bom"))
		put_character(&saved, 0xfeff, form);
	while (strstr(form, "unended") && text.count && LAST(text) == '\n')
		text.count--;
	for (size_t at = 0; at < text.count;) {
		Character next = utf8_decode(text.items + at, text.count - at);

		at += next.length;
		indenting =
		    next.code == '\n' || (indenting && (next.code == ' ' || next.code == '\t'));
		if (next.code == '\n' && strstr(form, "cr"))
			put_character(&saved, '\r', form);
		/* Only outside quotes is a space sure to be one, so lines are re-indented. */
		if (indenting && next.code != '\n' && strstr(form, "tabs"))
			next.code = '\t';
		if (indenting && next.code != '\n' && strstr(form, "nbsp"))
			next.code = 0xa0;
		if (next.code != '\n' || !strstr(form, "cr-only"))
			put_character(&saved, next.code, form);
	}
	return !write_fully(STDOUT_FILENO, saved.items, saved.count);
}
