/* The string and character literals of macro programs, as bf-text(1) describes them. */
#ifndef FRONTEND_LITERAL_H
#define FRONTEND_LITERAL_H

#include "common/frontend/scanner.h"

static inline bool is_quote(char byte)
{
	return byte == '"' || byte == '\'';
}

/* Whether a character ends a word of a macro program. A literal can start only after one. */
static inline bool ends_token(uint32_t code)
{
	return code == '{' || code == '}' || code == '(' || code == ')' || code == ';' ||
	       code == '#' || unicode_is_space(code);
}

/* NULL unless the character at the cursor is a typographic quote. */
const Lookalike *curly_quote(const Scanner *scanner);

/*
 * Moves past the literal whose quote is at the cursor, and reports it if it is malformed. `value`
 * is set to that quote, followed by the literal's bytes.
 */
Span scan_literal(Scanner *scanner, Buffer *value);

#endif
