/* A structured program as a tree of words, literals and parentheses, with no meaning yet. */
#ifndef LOWER_WORDS_H
#define LOWER_WORDS_H

#include "common/frontend/keywords.h"
#include "common/frontend/nesting.h"

typedef enum { WORD_PLAIN, WORD_STRING, WORD_CHARACTER, WORD_PARENTHESES } WordKind;

/* What lies between two of "(;)". */
typedef struct Phrase {
	struct Phrase *next;
	struct Word *first; /* NULL if it is empty */
	Span opener;        /* the '(' or ';' before it */
} Phrase;

typedef struct Word {
	struct Word *next;
	Span span; /* of parentheses, only the '(' */
	WordKind kind;
	bool touches; /* no white space comes before it */
	/* Of a plain word, with and without a suffix from bf-expand; otherwise NO_NAME. */
	Name name, spelling;
	uint32_t count; /* of a literal's bytes, or of the phrases in parentheses */
	union {
		const char *bytes;
		Phrase *phrases;        /* there is at least one */
		const char *suggestion; /* from bf-expand, for a plain word; may be NULL */
	};
} Word;

/* What lasts through all phases. */
typedef struct {
	Diag *diag;
	Names names; /* a keyword's Name is its Keyword */
	Arena arena;
	Stack stack;
} Reader;

/* Needs the deep stack. Leaves with status 1 if a literal or a parenthesis is wrong. */
const Word *read_words(Reader *reader);

static inline bool is_parentheses(const Word *word)
{
	return word && word->kind == WORD_PARENTHESES;
}

/* Empty parentheses hold no argument. */
static inline uint32_t argument_count(const Word *parentheses)
{
	return parentheses->count > 1 || parentheses->phrases->first ? parentheses->count : 0;
}

/* Whether a word is made of the commands of Brainfuck and of save-and-recall. */
static inline bool is_all_commands(const char *text)
{
	return *text && !text[strspn(text, "+-<>[].,!?~")];
}

/* The word as the user wrote it; for parentheses, "(". */
const char *word_text(Reader *reader, const Word *word);
/* Whether a plain word is fit to name a variable or a function. */
bool is_name(const Reader *reader, const Word *word);
/* Whether a word starts like a number, whatever follows. */
bool is_numeral(const Reader *reader, const Word *word);
/* Looks into parentheses that hold one phrase and end their own. */
const Word *without_parentheses(const Word *first);
/* Whether two places come from one line of the user's source. */
bool on_same_line(const Reader *reader, Span one, Span other);

#endif
