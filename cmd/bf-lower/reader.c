#include "cmd/bf-lower/reader.h"

#include <stdarg.h>
#include <stdio.h>

#include "common/frontend/literal.h"

typedef struct {
	Reader *reader;
	Scanner scanner;
	Buffer literal;
	size_t depth;
} WordScanner;

static Word *read_phrase(WordScanner *words);

static void read_parentheses(WordScanner *words, Word *word)
{
	Scanner *scanner = &words->scanner;
	Phrase **link = &word->phrases;

	word->kind = WORD_PARENTHESES;
	check_nesting(&words->reader->stack, ++words->depth, "parentheses", word->span, NULL);
	do {
		Phrase *phrase = *link = ARENA_NEW(&words->reader->arena, Phrase);

		phrase->opener = (Span){scanner->at++, 1};
		phrase->first = read_phrase(words);
		link = &phrase->next;
		word->count++;
	} while (scan_peek(scanner, 0) == ';');
	if (!scan_take(scanner, ")"))
		diag_fatal(scanner->diag, word->span, NULL, "this '(' is never closed");
	words->depth--;
}

static void read_literal(WordScanner *words, Word *word)
{
	Buffer *literal = &words->literal;

	word->span = scan_literal(&words->scanner, literal);
	word->kind = literal->items[0] == '"' ? WORD_STRING : WORD_CHARACTER;
	word->count = (uint32_t)literal->count - 1;
	word->bytes = arena_copy(&words->reader->arena, literal->items + 1, word->count);
}

/*
 * A ';' outside all parentheses is a word too, so that the parser can go on after it. A suffix ends
 * a word, so "t@1.x" is two.
 */
static void read_plain(WordScanner *words, Word *word)
{
	Scanner *scanner = &words->scanner;
	Names *names = &words->reader->names;
	const char *text = scan_text(scanner, scanner->at);

	if (!scan_take(scanner, ";"))
		while (!ends_token(scan_character(scanner).code))
			scanner->at += scan_character(scanner).length;
	uint32_t length = scanner->at - word->span.start, bare = unsuffixed_length(text, length);
	const char *dot = memchr(text, '.', bare);

	if (dot && dot > text)
		names_intern(names, text, (size_t)(dot - text));
	word->span.length = bare;
	word->name = word->spelling = names_intern(names, text, bare);
	/* Version 1.0 of bf-expand wrote "swpa@?swap" for a name that it could not find. */
	if (bare == length || text[bare + 1] == '?')
		return;
	dot = memchr(text + bare, '.', length - bare);
	length = dot ? (uint32_t)(dot - text) : length;
	scanner->at = word->span.start + length;
	word->name = names_intern(names, text, length);
}

static Word *read_phrase(WordScanner *words)
{
	Scanner *scanner = &words->scanner;
	Word *first = NULL;

	for (Word **link = &first;; link = &(*link)->next) {
		Offset previous_end = scanner->at;
		char byte = scan_to_token(scanner, "#");
		Span span = {scanner->at, 1};

		if (scan_done(scanner) || (words->depth && (byte == ';' || byte == ')')))
			return first;
		if (byte == ')')
			diag_fatal(scanner->diag, span, NULL, "this ')' has no '(' before it");
		if (byte == '{' || byte == '}')
			diag_fatal(
			    scanner->diag, span, NULL,
			    "braces define macros, which 'bf-expand -s' has to expand first; "
			    "bf-build runs all the stages");
		*link = ARENA_NEW(&words->reader->arena, Word);
		**link = (Word){.span = span,
		                .touches = span.start == previous_end,
		                .name = NO_NAME,
		                .spelling = NO_NAME};
		if (byte == '(')
			read_parentheses(words, *link);
		else if (is_quote(byte))
			read_literal(words, *link);
		else
			read_plain(words, *link);
	}
}

const Word *read_words(Reader *reader)
{
	Span all = {0, (uint32_t)reader->diag->source->text.count};
	WordScanner words = {.reader = reader, .scanner = scanner_over(reader->diag, all)};

	intern_keywords(&reader->names);
	Word *first = read_phrase(&words);
	diag_stop_on_error(reader->diag);
	Binder binder = {.names = &reader->names, .arena = &reader->arena, .stack = &reader->stack};
	bind_names(&binder, first);
	reader->binding_count = binder.count;
	reader->top_level = binder.innermost;
	return first;
}

const char *word_text(Reader *reader, const Word *word)
{
	if (word->kind == WORD_PLAIN)
		return names_text(&reader->names, word->spelling);
	return arena_copy(&reader->arena, reader->diag->source->text.items + word->span.start,
	                  word->span.length);
}

bool is_numeral(const Reader *reader, const Word *word)
{
	const char *text = reader->diag->source->text.items + word->span.start;

	return word->kind == WORD_PLAIN && is_digit(text[text[0] == '-']);
}

bool on_same_line(const Reader *reader, Span one, Span other)
{
	Source *source = reader->diag->source;

	return source_place(source, one.start).line.text ==
	       source_place(source, other.start).line.text;
}

bool is_in_library(const Reader *reader, Span span)
{
	return is_library_file(source_place(reader->diag->source, span.start).line.file);
}

const char *lasting_text(Reader *reader, const char *format, ...)
{
	va_list values;

	va_start(values, format);
	size_t size = (size_t)vsnprintf(NULL, 0, format, values) + 1;
	va_end(values);
	char *text = arena_allocate(&reader->arena, size);
	va_start(values, format);
	vsnprintf(text, size, format, values);
	va_end(values);
	return text;
}
