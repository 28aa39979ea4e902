#include "cmd/bf-debug/expression/command_text.h"

#include <stdarg.h>
#include <stdio.h>

#include "common/base/unicode.h"

enum { MOST_LITERAL_BITS = 120 };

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

bool is_word_byte(char byte)
{
	return digit_value(byte) < 10 || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') ||
	       byte == '_' || byte == '$' || byte & 0x80;
}

bool take_keyword(CommandText *command, const char *keyword)
{
	if (!take_symbol(command, keyword))
		return false;
	if (!is_word_byte(command->next[-1]) || !is_word_byte(*command->next))
		return true;
	command->next -= strlen(keyword);
	return false;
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

bool take_literal(CommandText *command, Integer *value)
{
	at_command_end(command);
	const char *next = command->next;
	Integer sum = {0};

	if (next[0] == '\'' && next[1]) {
		next++;
		*value = integer_of((unsigned char)take_escaped(&next));
		if (*next != '\'')
			return false;
		command->next = next + 1;
		return true;
	}
	int sign = *next == '-' ? -1 : 1;
	next += sign < 0;
	int prefix = next[0] == '0' ? next[1] | 0x20 : 0;
	unsigned base = prefix == 'x' ? 16 : prefix == 'b' ? 2 : 10;
	next += base == 10 ? 0 : 2;
	if (digit_value(*next) >= base)
		return false;
	for (; digit_value(*next) < base; next++) {
		if (integer_bits(sum) > MOST_LITERAL_BITS)
			return command_problem(command, "the number is too large");
		sum = integer_add(integer_multiply(sum, integer_of(base)),
		                  integer_of(sign * (int64_t)digit_value(*next)));
	}
	if (is_word_byte(*next))
		return false;
	*value = sum;
	command->next = next;
	return true;
}

bool take_integer(CommandText *command, int64_t *value)
{
	Integer literal = {0};

	if (!take_literal(command, &literal))
		return false;
	*value = integer_clamp(literal);
	return true;
}

bool take_count(CommandText *command, int64_t *count)
{
	if (take_integer(command, count) && *count < 1)
		return command_problem(command, "the count must be 1 or more");
	return expect_command_end(command);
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
