#include "common/frontend/keywords.h"

#include <string.h>

/* clang-format off */
const char *const keyword_spellings[KEYWORD_COUNT] = {
	[KEYWORD_U64] = "u64", "i64", "u8", "u16", "u32", "i8", "i16", "i32", "text", "for", "function",
	[KEYWORD_IF] = "if", "while", "break", "return",
	[KEYWORD_RECORD] = "record", "enum", "ref", "auto", "switch", "continue",
	[KEYWORD_REPEAT] = "repeat", "print", "put", "read_byte", "read_number", "read_line",
	[KEYWORD_READ_RAW] = "read_raw", "raw", "exit", "assert", "debug", "length", "items", "list",
	[KEYWORD_NOT] = "not", "~", "or", "and", "==", "!=", "<", "<=", ">", ">=",
	[KEYWORD_BITS_OR] = "|", "^", "&", "<<", ">>", "+", "-", "*", "/", "%",
	[KEYWORD_ASSIGN] = "=", "|=", "^=", "&=", "<<=", ">>=", "+=", "-=", "*=", "/=", "%=",
};
/* clang-format on */

void intern_keywords(Names *names)
{
	for (size_t i = 0; i < KEYWORD_COUNT; i++)
		names_intern(names, keyword_spellings[i], strlen(keyword_spellings[i]));
}
