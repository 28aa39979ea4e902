/* The words and numbers of one command line. */
#ifndef DEBUG_COMMAND_TEXT_H
#define DEBUG_COMMAND_TEXT_H

#include <stdbool.h>

#include "common/base/integer.h"
#include "common/containers/arena.h"
#include "common/containers/buffer.h"

/* The text of a command, as it is read. The first problem is kept. */
typedef struct {
	const char *next;
	Arena *arena;
	Buffer problem;
} CommandText;

/* Always false. */
PRINTF_LIKE(2, 3) bool command_problem(CommandText *command, const char *format, ...);

bool is_word_byte(char byte);

/* Each of these first passes over spaces. */
bool take_symbol(CommandText *command, const char *symbol);
bool at_command_end(CommandText *command);
/* As take_symbol, but not if that is only the start of a word. */
bool take_keyword(CommandText *command, const char *keyword);
/* Decimal, 0x41, 0b101 or 'A'. False, with no problem, if there is none. */
bool take_literal(CommandText *command, Integer *value);
/* The same, kept within 2^62. */
bool take_integer(CommandText *command, int64_t *value);
/* Takes the rest of the command, which is a count or nothing. */
bool take_count(CommandText *command, int64_t *count);
/* Up to a space or one of `enders`; empty if there is nothing. */
const char *take_token(CommandText *command, const char *enders);
/* A text in double quotes, with the escapes of C. */
bool take_quoted(CommandText *command, Buffer *bytes);
/* It is a problem if anything is left. */
bool expect_command_end(CommandText *command);

#endif
