/* Reads a file that still has its macros and comments into a tree of words. */
#include "cmd/bf-import/units.h"
#include "common/base/bounds.h"
#include "common/frontend/literal.h"

typedef struct {
	Importer *importer;
	Unit *unit;
	Scanner scanner;
	Buffer literal;
	size_t depth;
} UnitScanner;

bool mentions_import(const Buffer *text)
{
	for (size_t at = 0; at < text->count; at += strlen(text->items + at) + 1)
		if (strstr(text->items + at, "import"))
			return true;
	return false;
}

static Word *scan_phrase(UnitScanner *words);

static void scan_brackets(UnitScanner *words, Word *word)
{
	Scanner *scanner = &words->scanner;
	Phrase **link = &word->phrases;

	word->kind = WORD_PARENTHESES;
	check_nesting(&words->importer->stack, ++words->depth, "parentheses and braces", word->span,
	              NULL);
	do {
		Phrase *phrase = *link = ARENA_NEW(&words->importer->arena, Phrase);

		phrase->opener = (Span){scanner->at++, 1};
		phrase->first = scan_phrase(words);
		link = &phrase->next;
		word->count++;
	} while (scan_peek(scanner, 0) == ';');
	scanner->at += !scan_done(scanner);
	words->depth--;
}

static void scan_quoted(UnitScanner *words, Word *word)
{
	word->span = scan_literal(&words->scanner, &words->literal);
	word->kind = words->literal.items[0] == '"' ? WORD_STRING : WORD_CHARACTER;
	word->count = (uint32_t)words->literal.count - 1;
	word->bytes = arena_copy(&words->importer->arena, words->literal.items + 1, word->count);
}

static void scan_plain(UnitScanner *words, UnitWord *plain)
{
	Scanner *scanner = &words->scanner;
	Word *word = &plain->word;

	do
		scanner->at += scan_character(scanner).length;
	while (!ends_token(scan_character(scanner).code));
	word->span = span_between(word->span.start, scanner->at);
	word->name = word->spelling = names_intern(
	    &words->importer->names, scan_text(scanner, word->span.start), word->span.length);
	PUSH(words->unit->words, plain);
}

static Word *scan_phrase(UnitScanner *words)
{
	Scanner *scanner = &words->scanner;
	UnitWord *last = NULL, *last_but_one = NULL;
	Word *first = NULL;

	for (;;) {
		Offset previous_end = scanner->at;
		char byte = scan_to_token(scanner, "#");

		if (scan_done(scanner) ||
		    (words->depth && (byte == ';' || byte == ')' || byte == '}')))
			return first;
		UnitWord *word = ARENA_NEW(&words->importer->arena, UnitWord);

		word->word = (Word){.span = {scanner->at, 1},
		                    .touches = scanner->at == previous_end,
		                    .name = NO_NAME,
		                    .spelling = NO_NAME};
		word->suffix = NO_SUFFIX;
		if (byte == '{' && last_but_one && is_parentheses(&last->word))
			last_but_one->names_macro = last_but_one->word.kind == WORD_PLAIN;
		if (byte == '(' || byte == '{')
			scan_brackets(words, &word->word);
		else if (is_quote(byte))
			scan_quoted(words, &word->word);
		else
			scan_plain(words, word);
		word->end = scanner->at;
		*(last ? &last->word.next : &first) = &word->word;
		last_but_one = last;
		last = word;
	}
}

void scan_unit(Importer *importer, Unit *unit)
{
	Diag silent = {.source = importer->files.diag->source, .errors = 1, .shown = MAX_MESSAGES};
	UnitScanner words = {importer, unit, .scanner = scanner_over(&silent, unit->text)};

	unit->tree = scan_phrase(&words);
	release(words.literal.items);
	map_release(&silent.reported);
}
