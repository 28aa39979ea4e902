/*
 * Finds the literals. Only enough of the macro language is known here to tell where a token or a
 * comment starts: white space and "{}();" end a token, and so does a literal's closing quote.
 */
#include "cmd/bf-text/literals.h"
#include "common/brainfuck/commands.h"

static bool is_code(char byte)
{
	return is_command(byte) || byte == '!' || byte == '?' || byte == '~';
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

/* The text of another language's comment may hold any quotes and brackets, so it ends here. */
static bool refuse_foreign_comment(Scanner *scanner)
{
	Span mark = {scanner->at, 2};

	if (scan_take(scanner, "//")) {
		diag_error(scanner->diag, mark,
		           "there is no '//': a comment starts with '#', and '/' rounds down");
		diag_mend(scanner->diag, mark, "#");
		scan_to_line_end(scanner);
	} else if (scan_take(scanner, "/*")) {
		diag_error(scanner->diag, mark,
		           "there is no '/*': a comment runs from '#' to the end of its line");
		while (!scan_done(scanner) && !scan_take(scanner, "*/"))
			scanner->at++;
	}
	return scanner->at > mark.start;
}

static void refuse_glued_literal(Scanner *scanner, Span word)
{
	char last = *scan_text(scanner, scanner->at - 1);
	Span at_last = {scanner->at - 1, 1};

	if (last == ',')
		diag_error(scanner->diag, at_last, "arguments are separated by ';', not ','");
	else if (last == '[')
		diag_error(scanner->diag, at_last,
		           "there are no square brackets; write text(names = list(\"a\"; \"b\"))");
	else if (last == 'f' && word.length == 1)
		diag_error(scanner->diag, word,
		           "there are no format strings; write print(\"x is \"; x)");
	else
		diag_error(scanner->diag, (Span){scanner->at, 1},
		           "this quote is inside a word; put a space or ';' before it");
	if (last == ',')
		diag_mend(scanner->diag, at_last, ";");
}

/* Stops at a quote that was meant to start a literal, so that the literal is still passed over. */
static void skip_structured_word(Scanner *scanner)
{
	Offset start = scanner->at;

	if (curly_quote(scanner)) {
		scan_stray(scanner);
		scan_to_line_end(scanner);
	}
	while (!ends_token(scan_character(scanner).code) && !refuse_foreign_comment(scanner)) {
		bool in_name = scan_word(scanner).length > 0;

		if (!in_name)
			scanner->at += scan_character(scanner).length;
		if (scan_peek(scanner, 0) == '"' || (!in_name && scan_peek(scanner, 0) == '\'')) {
			refuse_glued_literal(scanner, span_between(start, scanner->at));
			return;
		}
	}
}

static void warn_of_include(Scanner scanner)
{
	Offset start = scanner.at;

	if (!scan_take(&scanner, "#include"))
		return;
	Span directive = span_between(start, scanner.at);
	scan_take(&scanner, " ");
	if (scan_take(&scanner, "<") || scan_take(&scanner, "\"") || scan_take(&scanner, "("))
		diag_warning(scanner.diag, directive,
		             "'#include' is only a comment; write import(\"file.sbf\"), or "
		             "import(std) for the standard library");
}

static void add_literal(Literals *literals, Span span, const char *value, size_t length)
{
	Name name = names_intern(&literals->values, value, length);

	PUSH(literals->all, (FoundLiteral){span, name});
}

Literals find_literals(Diag *diag, bool structured)
{
	Scanner scanner = scanner_over(diag, (Span){0, (uint32_t)diag->source->text.count});
	Literals literals = {0};
	Buffer value = {0};

	while (!scan_done(&scanner)) {
		Character next = scan_character(&scanner);

		if (next.code == '#') {
			if (structured)
				warn_of_include(scanner);
			scan_to_line_end(&scanner);
		} else if (ends_token(next.code)) {
			scanner.at += next.length;
		} else if (is_quote(scan_peek(&scanner, 0))) {
			Span span = scan_literal(&scanner, &value);
			const char *spelling = scan_text(&scanner, span.start);

			if (!structured)
				add_literal(&literals, span, value.items, value.count);
			else if (memchr(spelling, '#', span.length))
				add_literal(&literals, span, spelling, span.length);
		} else if (structured) {
			skip_structured_word(&scanner);
		} else {
			skip_token(&scanner);
		}
	}
	release(value.items);
	diag_stop_on_error(diag);
	return literals;
}
