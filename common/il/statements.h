/* The statements of the intermediate language: one table for its writer and its reader. */
#ifndef IL_STATEMENTS_H
#define IL_STATEMENTS_H

#include <stddef.h>

#include "common/il/il.h"
#include "common/tool/options.h"

/* Each Operation is a statement too. */
typedef enum {
	IL_VALUE = IS_AT_MOST + 1,
	IL_WRAP,
	IL_NUMBER,
	IL_LIKE,
	IL_CHOICE,
	IL_COUNTER,
	IL_ARRAY,
	IL_TEXT,
	IL_TEXTS,
	IL_STRINGS,
	IL_SAME_ITEM,
	IL_CLEAR,
	IL_STORE,
	IL_NAME,
	IL_INDEX,
	IL_WITHIN,
	IL_ITEM,
	IL_STORE_ITEM,
	IL_COPY_ITEMS,
	IL_TEXT_AT,
	IL_LENGTH,
	IL_SET_LENGTH,
	IL_COPY_TEXT,
	IL_APPEND_TEXT,
	IL_APPEND_BYTE,
	IL_TEXTS_EQUAL,
	IL_TEXT_LESS,
	IL_SCOPE,
	IL_IF,
	IL_ELSE,
	IL_LOOP,
	IL_WHILE,
	IL_FOR,
	IL_END,
	IL_BREAK,
	IL_CONTINUE,
	IL_EXIT,
	IL_PRINT_NUMBER,
	IL_PRINT_BYTE,
	IL_PRINT_TEXT,
	IL_PRINT_STRING,
	IL_READ_RAW,
	IL_READ_BYTE,
	IL_READ_NUMBER,
	IL_READ_LINE,
	IL_READ_STRING,
	IL_RAW,
	IL_CHECK,
	IL_BREAKPOINT,
	IL_STATEMENT,
	IL_DECLARE,
	IL_FUNCTION,
	IL_PRESERVE,
	IL_RETURN,
	IL_CALL,
	IL_OPTION,
	IL_STATEMENT_COUNT,
} IlStatement;

/*
 * `arguments` has a letter for each, in capitals if the statement changes it. After the last, '*'
 * allows any number of them and '?' one or none.
 *
 *	n  number      x  text or string          l  table of texts     s  any but a number
 *	k  constant    a  array, text or string   m  array or table     v  any of all these
 *	c  count       b  array of up to 255 u8   q  string             f  function
 *	t  type        r  type or "none"          w  word
 */
typedef struct {
	const char *word, *arguments;
	unsigned results; /* 'function' has one for each parameter */
} IlForm;

extern const IlForm il_forms[IL_STATEMENT_COUNT];

static inline bool il_opens_block(IlStatement statement)
{
	return statement == IL_SCOPE || statement == IL_IF || statement == IL_LOOP ||
	       statement == IL_FOR || statement == IL_FUNCTION;
}

#define IL_NAME_BYTES "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_."

/* The word for each Display, and for each option with its place in CodegenOptions. */
extern const char *const il_displays[SHOW_GRID + 1];

typedef struct {
	const char *word;
	size_t offset;
} IlOption;

extern const IlOption il_options[]; /* ends with a NULL word */

#define PROMISE_OPTION                                                                      \
	{                                                                                   \
		'e', "-e", "keep|0|-1", "promise what ',' stores at the end of input", NULL \
	}
/* Applies the current option, which is that one. */
void il_promise_end(CodegenOptions *options, const Options *given);

static inline bool *il_option_in(CodegenOptions *options, const IlOption *option)
{
	return (bool *)((char *)options + option->offset);
}

#endif
