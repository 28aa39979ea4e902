/* The words and numbers of one command line. */
#ifndef DEBUG_COMMAND_TEXT_H
#define DEBUG_COMMAND_TEXT_H

#include <stdbool.h>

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

/* Each of these first passes over spaces. */
bool take_symbol(CommandText *command, const char *symbol);
bool at_command_end(CommandText *command);
/*
 * Decimal, hexadecimal or a character in single quotes. False, with no problem, if there is none.
 */
bool take_integer(CommandText *command, int64_t *value);
/* Up to a space or one of `enders`; empty if there is nothing. */
const char *take_token(CommandText *command, const char *enders);
/* A text in double quotes, with the escapes of C. */
bool take_quoted(CommandText *command, Buffer *bytes);
/* It is a problem if anything is left. */
bool expect_command_end(CommandText *command);

#endif
