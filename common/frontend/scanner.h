/* What the lexers share: a cursor over the source, and the tokens that languages agree on. */
#ifndef FRONTEND_SCANNER_H
#define FRONTEND_SCANNER_H

#include "common/base/unicode.h"
#include "common/source/diag.h"

typedef struct {
	Diag *diag;
	Offset at, end;
} Scanner;

static inline Scanner scanner_over(Diag *diag, Span span)
{
	return (Scanner){diag, span.start, span_end(span)};
}

static inline bool scan_done(const Scanner *scanner)
{
	return scanner->at >= scanner->end;
}

static inline const char *scan_text(const Scanner *scanner, Offset at)
{
	return scanner->diag->source->text.items + at;
}

/* The byte `ahead` of the cursor; NUL past the end. */
static inline char scan_peek(const Scanner *scanner, uint32_t ahead)
{
	if (scanner->at + ahead >= scanner->end)
		return '\0';
	return *scan_text(scanner, scanner->at + ahead);
}

static inline bool is_digit(char byte)
{
	return byte >= '0' && byte <= '9';
}

/* The character at the cursor, which must not be at the end. */
Character scan_character(const Scanner *scanner);
/* Moves past `literal` if it comes next. */
bool scan_take(Scanner *scanner, const char *literal);
/* Moves past white space of any kind, newlines included. */
void scan_spaces(Scanner *scanner);
/* Moves to the newline that ends this line. */
void scan_to_line_end(Scanner *scanner);
/* The same through a comment, with a warning if an editor may show some of it as code. */
void scan_comment(Scanner *scanner);
/* Moves past white space and line comments, which start with one of `marks`. Gives what is next. */
char scan_to_token(Scanner *scanner, const char *marks);
/* Moves past Brainfuck commands; the span may be empty. */
Span scan_commands(Scanner *scanner);
/* Moves past letters, digits and '_'; the span may be empty. Letters go beyond ASCII. */
Span scan_word(Scanner *scanner);
/* Moves past digits in a base up to 16, if there are any. The value stops growing at UINT64_MAX. */
bool scan_number(Scanner *scanner, unsigned base, uint64_t *value);
/* Moves past the C escape whose backslash is at the cursor and appends its bytes, or reports it. */
void scan_escape(Scanner *scanner, Buffer *bytes);
/* Reports the character at the cursor as one that has no place there, and moves past it. */
void scan_stray(Scanner *scanner);
/* Whether the character at the cursor is a typographic stand-in for an ASCII one. */
bool scan_at_lookalike(const Scanner *scanner);
/* Fatal if it is. Where a syntax error is due, that character is the real mistake. */
void scan_refuse_lookalike(Scanner *scanner);
/* Reports the first such character, or control character, in a word. False if it has none. */
bool refuse_odd_character(Diag *diag, Span word);
/* A word processor may curl only the closing quote. Reports any such in the rest of the line. */
void report_curled_quotes(Scanner scanner, char quote);

#endif
