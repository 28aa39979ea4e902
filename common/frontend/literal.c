#include "common/frontend/literal.h"

const Lookalike *curly_quote(const Scanner *scanner)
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

Span scan_literal(Scanner *scanner, Buffer *value)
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
