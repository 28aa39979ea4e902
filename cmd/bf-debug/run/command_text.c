#include "cmd/bf-debug/run/command_text.h"

#include <stdarg.h>
#include <stdio.h>

#include "common/base/unicode.h"

#define MAX_INTEGER (INT64_MAX / 16 - 1)

bool command_problem(CommandText *command, const char *format, ...)
{
	char text[512];
	va_list values;

	va_start(values, format);
	vsnprintf(text, sizeof text, format, values);
	va_end(values);
	if (!command->problem.count)
		buffer_puts(&command->problem, text);
	return false;
}

bool at_command_end(CommandText *command)
{
	command->next += strspn(command->next, " ");
	return !*command->next;
}

bool expect_command_end(CommandText *command)
{
	return at_command_end(command) ||
	       command_problem(command, "did not expect '%s'", command->next);
}

bool take_symbol(CommandText *command, const char *symbol)
{
	if (at_command_end(command) || strncmp(command->next, symbol, strlen(symbol)) != 0)
		return false;
	command->next += strlen(symbol);
	return true;
}

const char *take_token(CommandText *command, const char *enders)
{
	at_command_end(command);
	const char *start = command->next;

	while (*command->next && *command->next != ' ' && !strchr(enders, *command->next))
		command->next++;
	return arena_copy(command->arena, start, (size_t)(command->next - start));
}

/* `*next` is not at the end. */
static char take_escaped(const char **next)
{
	const char *at = *next;

	if (at[0] != '\\' || !at[1])
		return *(*next)++;
	if (at[1] == 'x' && digit_value(at[2]) < 16 && digit_value(at[3]) < 16) {
		*next += 4;
		return (char)(digit_value(at[2]) * 16 + digit_value(at[3]));
	}
	*next += 2;
	static const char letters[] = "ntr0", meanings[] = "\n\t\r";
	const char *letter = strchr(letters, at[1]);
	return *(letter ? &meanings[letter - letters] : &at[1]);
}

bool take_integer(CommandText *command, int64_t *value)
{
	at_command_end(command);
	const char *next = command->next;

	if (next[0] == '\'' && next[1]) {
		next++;
		*value = (unsigned char)take_escaped(&next);
		if (*next != '\'')
			return false;
		command->next = next + 1;
		return true;
	}
	bool negative = *next == '-';
	next += negative;
	unsigned base = next[0] == '0' && (next[1] == 'x' || next[1] == 'X') ? 16 : 10;
	next += base == 16 ? 2 : 0;
	if (digit_value(*next) >= base)
		return false;
	for (*value = 0; digit_value(*next) < base && *value < MAX_INTEGER; next++)
		*value = *value * base + digit_value(*next);
	if (*next && !strchr(" )],;=!<>", *next))
		return false;
	*value = negative ? -*value : *value;
	command->next = next;
	return true;
}

bool take_quoted(CommandText *command, Buffer *bytes)
{
	if (!take_symbol(command, "\""))
		return command_problem(command, "expected a text in double quotes");
	while (*command->next && *command->next != '"')
		buffer_put(bytes, take_escaped(&command->next));
	return take_symbol(command, "\"") ||
	       command_problem(command, "the text has no closing quote");
}
