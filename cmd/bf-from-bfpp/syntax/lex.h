/* The tokens of one file, read one at a time. */
#ifndef BFPP_LEX_H
#define BFPP_LEX_H

#include "common/frontend/scanner.h"

/* Any other token is one character, and that is its kind. */
enum { TOKEN_END = 0, TOKEN_WORD = 'a' };

typedef struct {
	Scanner scanner;
	char kind; /* of the current token */
	Span span;
	Offset previous_end;
} BfppLexer;

BfppLexer lexer_over(Diag *diag, Span file);
void lex_next(BfppLexer *lexer);
/* Takes the text before `at` as read, and goes on from there. */
void lex_resume(BfppLexer *lexer, Offset at);
/* Moves past the current token if it is of this kind. */
bool lex_take(BfppLexer *lexer, char kind);

static inline const char *lex_text(const BfppLexer *lexer)
{
	return scan_text(&lexer->scanner, lexer->span.start);
}

bool lex_starts_with(const BfppLexer *lexer, const char *word);
bool lex_is(const BfppLexer *lexer, const char *word);

/* Reports that the current token is not `what`. Always false. */
bool lex_expected(const BfppLexer *lexer, const char *what);

#endif
