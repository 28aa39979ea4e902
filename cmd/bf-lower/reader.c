#include "cmd/bf-lower/reader.h"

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

/* A ';' outside all parentheses is a word too, so that the parser can go on after it. */
static void read_plain(WordScanner *words, Word *word)
{
	Scanner *scanner = &words->scanner;
	const char *text = scan_text(scanner, scanner->at);

	if (!scan_take(scanner, ";"))
		while (!ends_token(scan_character(scanner).code))
			scanner->at += scan_character(scanner).length;
	word->span = span_between(word->span.start, scanner->at);
	uint32_t length = word->span.length;
	const char *mark = memchr(text + 1, SUFFIX_MARK, length - 1);
	word->name = word->spelling = names_intern(&words->reader->names, text, length);
	if (!mark || !(is_digit(mark[1]) || mark[1] == '?'))
		return;
	word->span.length = (uint32_t)(mark - text);
	word->spelling = names_intern(&words->reader->names, text, word->span.length);
	/* Version 1.0 of bf-expand wrote "swpa@?swap" for a name that it could not find. */
	if (mark[1] == '?')
		word->name = word->spelling;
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
