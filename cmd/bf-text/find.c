/*
 * Finds the literals. Only enough of the macro language is known here to tell where a token or a
 * comment starts: white space and "{}();" end a token, and so does a literal's closing quote.
 */
#include "cmd/bf-text/literals.h"
#include "common/brainfuck/commands.h"
#include "common/frontend/scanner.h"

static bool is_quote(char byte)
{
	return byte == '"' || byte == '\'';
}

static bool is_code(char byte)
{
	return is_command(byte) || byte == '!' || byte == '?' || byte == '~';
}

/* NULL unless the character at the cursor is a typographic quote. */
static const Lookalike *curly_quote(const Scanner *scanner)
{
	if ((unsigned char)scan_peek(scanner, 0) < 0x80)
		return NULL;
	const Lookalike *lookalike = unicode_lookalike(scan_character(scanner).code);
	return lookalike && strpbrk(lookalike->ascii, "\"'") ? lookalike : NULL;
}

static void report_unclosed(const Scanner *scanner, Span span, char quote)
{
	if (!diag_error(scanner->diag, span, "this %s is not closed on its line",
	                quote == '"' ? "string" : "character"))
		return;
	for (Scanner inside = scanner_over(scanner->diag, span); !scan_done(&inside);
	     inside.at += scan_character(&inside).length) {
		const Lookalike *curly = curly_quote(&inside);

		if (curly) {
			diag_note(scanner->diag, (Span){inside.at, scan_character(&inside).length},
			          "U+%04X %s closes nothing; type %c instead",
			          (unsigned)curly->code, curly->name, quote);
			return;
		}
	}
}

static void check_character(Diag *diag, Span span, size_t bytes)
{
	if (!bytes)
		diag_error(diag, span, "there is no character here; an apostrophe is '\\''");
	else if (bytes > 1)
		diag_error(
		    diag, span,
		    "a character is one byte, and this is %zu; to print it, use double quotes",
		    bytes);
}

static Span scan_literal(Scanner *scanner, Buffer *value)
{
	Offset start = scanner->at;
	size_t errors = scanner->diag->errors;
	char quote = scan_peek(scanner, 0), next = quote;

	value->count = 0;
	do {
		if (next == '\\') {
			scan_escape(scanner, value);
		} else {
			buffer_put(value, next);
			scanner->at++;
		}
		next = scan_peek(scanner, 0);
	} while (next != quote && next != '\n');
	scanner->at += next == quote;
	Span span = span_between(start, scanner->at);
	if (next != quote)
		report_unclosed(scanner, span, quote);
	else if (quote == '\'' && errors == scanner->diag->errors)
		check_character(scanner->diag, span, value->count - 1);
	return span;
}

/* Whether the quote at the cursor has a partner near enough to have been meant as one. */
static bool looks_like_literal(const Scanner *scanner)
{
	enum { LONGEST_STRING = 200, LONGEST_CHARACTER = 5 };
	char quote = scan_peek(scanner, 0);
	uint32_t reach = quote == '"'                    ? LONGEST_STRING
	                 : scan_peek(scanner, 1) == '\\' ? LONGEST_CHARACTER
	                                                 : 2;

	for (uint32_t ahead = 2; ahead <= reach && scan_peek(scanner, ahead - 1) != '\n'; ahead++)
		if (scan_peek(scanner, ahead) == quote)
			return true;
	return false;
}

/* Warns of quotes that start no literal, since a '.' or ',' between them would be a command. */
static void warn_of_near_miss(const Scanner *scanner)
{
	const Lookalike *curly = curly_quote(scanner);

	if (curly)
		diag_warning(scanner->diag, (Span){scanner->at, scan_character(scanner).length},
		             "U+%04X %s starts no literal; type %s instead", (unsigned)curly->code,
		             curly->name, curly->ascii);
	else if (is_quote(scan_peek(scanner, 0)) && looks_like_literal(scanner))
		diag_warning(
		    scanner->diag, (Span){scanner->at, 1},
		    "this quote is inside a token, so it starts no literal; put a space before it");
}

static void skip_token(Scanner *scanner)
{
	while (is_code(scan_peek(scanner, 0)))
		scanner->at++;
	warn_of_near_miss(scanner);
	for (;;) {
		Character next = scan_character(scanner);

		if (ends_token(next.code))
			return;
		scanner->at += next.length;
	}
}

Literals find_literals(Diag *diag)
{
	Scanner scanner = scanner_over(diag, (Span){0, (uint32_t)diag->source->text.count});
	Literals literals = {0};
	Buffer value = {0};

	while (!scan_done(&scanner)) {
		Character next = scan_character(&scanner);

		if (next.code == '#') {
			scan_to_line_end(&scanner);
		} else if (ends_token(next.code)) {
			scanner.at += next.length;
		} else if (is_quote(scan_peek(&scanner, 0))) {
			Span span = scan_literal(&scanner, &value);
			Name name = names_intern(&literals.values, value.items, value.count);

			PUSH(literals.all, (FoundLiteral){span, name});
		} else {
			skip_token(&scanner);
		}
	}
	release(value.items);
	diag_stop_on_error(diag);
	return literals;
}
