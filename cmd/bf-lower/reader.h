/* Reads the source into a tree of words, and binds its names. */
#ifndef LOWER_READER_H
#define LOWER_READER_H

#include "common/frontend/scopes.h"

/* What lasts through all phases. */
typedef struct {
	Diag *diag;
	Names names; /* a keyword's Name is its Keyword */
	Arena arena;
	Stack stack;
	uint32_t binding_count;
	Binding **top_level; /* by Name */
} Reader;

/* Needs the deep stack. Leaves with status 1 if a literal or a parenthesis is wrong. */
const Word *read_words(Reader *reader);

/* Whether a word is made of the commands of Brainfuck and of save-and-recall. */
static inline bool is_all_commands(const char *text)
{
	return *text && !text[strspn(text, "+-<>[].,!?~")];
}

/* The word as the user wrote it; for parentheses, "(". */
const char *word_text(Reader *reader, const Word *word);
/* Whether a word starts like a number, whatever follows. */
bool is_numeral(const Reader *reader, const Word *word);
/* Whether a place lies in the standard library. */
bool is_in_library(const Reader *reader, Span span);
/* Formats a text that lasts through all phases. */
PRINTF_LIKE(2, 3) const char *lasting_text(Reader *reader, const char *format, ...);
/* Whether two places come from one line of the user's source. */
bool on_same_line(const Reader *reader, Span one, Span other);

#endif
