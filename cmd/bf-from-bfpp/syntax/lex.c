/* Keywords and numbers are words like any other, since a variable may be called `to` or `5`. */
#include "cmd/bf-from-bfpp/syntax/lex.h"

static void skip_block_comment(Scanner *scanner)
{
	Span opening = {scanner->at - 2, 2};

	while (!scan_take(scanner, "*/")) {
		if (scan_done(scanner)) {
			diag_error(scanner->diag, opening, "this comment is never closed");
			return;
		}
		scanner->at++;
	}
}

static void skip_blanks(Scanner *scanner)
{
	for (;;) {
		scan_spaces(scanner);
		if (scan_peek(scanner, 0) != '/')
			return;
		if (scan_take(scanner, "//"))
			scan_comment(scanner);
		else if (scan_take(scanner, "/*"))
			skip_block_comment(scanner);
		else
			return;
	}
}

static char scan_token(BfppLexer *lexer)
{
	Scanner *scanner = &lexer->scanner;

	for (;; scan_stray(scanner)) {
		skip_blanks(scanner);
		lexer->span.start = scanner->at;
		if (scan_done(scanner))
			return TOKEN_END;
		char first = scan_peek(scanner, 0);
		if (first && strchr("+-<>.,[](){}:;#\"", first)) {
			scanner->at++;
			return first;
		}
		if (scan_word(scanner).length)
			return TOKEN_WORD;
	}
}

void lex_resume(BfppLexer *lexer, Offset at)
{
	lexer->previous_end = lexer->scanner.at = at;
	lexer->kind = scan_token(lexer);
	lexer->span = span_between(lexer->span.start, lexer->scanner.at);
}

void lex_next(BfppLexer *lexer)
{
	lex_resume(lexer, span_end(lexer->span));
}

BfppLexer lexer_over(Diag *diag, Span file)
{
	BfppLexer lexer = {.scanner = scanner_over(diag, file)};

	if (scan_take(&lexer.scanner, "#!"))
		scan_to_line_end(&lexer.scanner);
	lex_resume(&lexer, lexer.scanner.at);
	return lexer;
}

bool lex_take(BfppLexer *lexer, char kind)
{
	if (lexer->kind != kind)
		return false;
	lex_next(lexer);
	return true;
}

bool lex_starts_with(const BfppLexer *lexer, const char *word)
{
	return lexer->kind == TOKEN_WORD && strncmp(lex_text(lexer), word, strlen(word)) == 0;
}

bool lex_is(const BfppLexer *lexer, const char *word)
{
	return lex_starts_with(lexer, word) && lexer->span.length == strlen(word);
}

bool lex_expected(const BfppLexer *lexer, const char *what)
{
	Diag *diag = lexer->scanner.diag;

	if (lexer->kind == TOKEN_END)
		diag_error(diag, (Span){lexer->previous_end, 1},
		           "expected %s, but the file ends here", what);
	else
		diag_error(diag, lexer->span, "expected %s, not '%.*s'", what,
		           (int)lexer->span.length, lex_text(lexer));
	return false;
}
