/* A structured program without macros, as a tree of words, literals and parentheses. */
#ifndef FRONTEND_WORDS_H
#define FRONTEND_WORDS_H

#include "common/frontend/keywords.h"
#include "common/source/diag.h"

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
		Phrase *phrases;         /* there is at least one */
		struct Binding *binding; /* that a plain word uses or declares; may be NULL */
	};
	const struct Binding *newest; /* of those in scope here; may be NULL */
} Word;

static inline bool is_parentheses(const Word *word)
{
	return word && word->kind == WORD_PARENTHESES;
}

/* Empty parentheses hold no argument. */
static inline uint32_t argument_count(const Word *parentheses)
{
	return parentheses->count > 1 || parentheses->phrases->first ? parentheses->count : 0;
}

static inline bool is_called(const Word *word)
{
	return is_parentheses(word->next) && word->next->touches;
}

/* Looks into parentheses that hold one phrase and end their own. */
Word *without_parentheses(Word *first);
/* Of a name as it is written, the length without any suffix such as "@3". */
uint32_t unsuffixed_length(const char *text, uint32_t length);
/* Whether a word is fit to name a variable or a function. */
bool is_name(Diag *diag, const Word *word);

#endif
