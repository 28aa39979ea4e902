/* The words of the structured language, which bf-expand and bf-lower both have to know. */
#ifndef FRONTEND_KEYWORDS_H
#define FRONTEND_KEYWORDS_H

#include <stdbool.h>

#include "common/containers/names.h"

typedef enum {
	/* Built-ins, starting with the types. */
	KEYWORD_U64,
	KEYWORD_I64,
	/* No variable or function may be named like these, */
	KEYWORD_U8,
	KEYWORD_U16,
	KEYWORD_U32,
	KEYWORD_I8,
	KEYWORD_I16,
	KEYWORD_I32,
	KEYWORD_TEXT,
	KEYWORD_FOR,
	KEYWORD_FUNCTION,
	KEYWORD_IF,
	KEYWORD_WHILE,
	KEYWORD_BREAK,
	KEYWORD_RETURN,
	/* but one may hide any other. */
	KEYWORD_RECORD,
	KEYWORD_ENUM,
	KEYWORD_REF,
	KEYWORD_AUTO,
	KEYWORD_SWITCH,
	KEYWORD_CONTINUE,
	KEYWORD_REPEAT,
	KEYWORD_PRINT,
	KEYWORD_PUT,
	KEYWORD_READ_BYTE,
	KEYWORD_READ_NUMBER,
	KEYWORD_READ_LINE,
	KEYWORD_READ_RAW,
	KEYWORD_RAW,
	KEYWORD_EXIT,
	KEYWORD_ASSERT,
	KEYWORD_DEBUG,
	KEYWORD_LENGTH,
	KEYWORD_ITEMS,
	KEYWORD_LIST,

	KEYWORD_NOT,
	KEYWORD_COMPLEMENT,
	KEYWORD_OR,
	KEYWORD_AND,
	KEYWORD_EQUAL,
	KEYWORD_UNEQUAL,
	KEYWORD_LESS,
	KEYWORD_AT_MOST,
	KEYWORD_GREATER,
	KEYWORD_AT_LEAST,
	/* These have an assignment each, which follow in the same order. */
	KEYWORD_BITS_OR,
	KEYWORD_BITS_XOR,
	KEYWORD_BITS_AND,
	KEYWORD_SHIFT_LEFT,
	KEYWORD_SHIFT_RIGHT,
	KEYWORD_PLUS,
	KEYWORD_MINUS,
	KEYWORD_TIMES,
	KEYWORD_DIVIDE,
	KEYWORD_REMAINDER,

	KEYWORD_ASSIGN,
	FIRST_COMPOUND_ASSIGNMENT,
	KEYWORD_COUNT = FIRST_COMPOUND_ASSIGNMENT + KEYWORD_ASSIGN - KEYWORD_BITS_OR,

	NUMBER_TYPE_COUNT = KEYWORD_I32 + 1,
	BUILT_IN_COUNT = KEYWORD_LIST + 1,
} Keyword;

extern const char *const keyword_spellings[KEYWORD_COUNT];

static inline bool is_reserved(Name name)
{
	return name >= KEYWORD_U8 && name <= KEYWORD_RETURN;
}

/* Fills an empty table, so that the Name of each keyword is its Keyword. */
void intern_keywords(Names *names);

/* bf-expand ends a private variable's name with this mark and a number, as in "t@3". */
enum { SUFFIX_MARK = '@' };

#endif
