#include "cmd/bf-debug/expression/words.h"

#include "common/base/nearest.h"
#include "common/exact/shapes.h"

/* The length of the name at the start of a path, if the text starts with that name; or else 0. */
static size_t match_name(const char *text, const char *path)
{
	size_t length = strcspn(path, PATH_PUNCTUATION);

	if (!length || strncmp(text, path, length) != 0)
		return 0;
	return is_word_byte(text[length - 1]) && is_word_byte(text[length]) ? 0 : length;
}

static size_t longest_name(CommandText *command, const Origins *origins, bool of_fields)
{
	size_t longest = 0;

	at_command_end(command);
	for (size_t i = 0; i < origins->variables.count; i++) {
		for (const char *path = origins->variables.items[i].name; path;) {
			size_t length = match_name(command->next, path);

			longest = MAX(longest, length);
			path = of_fields ? strchr(path, ';') : NULL;
			path = path ? path + 1 : NULL;
		}
	}
	return longest;
}

static size_t word_length(const char *text)
{
	size_t length = 0;

	while (is_word_byte(text[length]))
		length++;
	return length;
}

static const char *take_bytes(CommandText *command, size_t length)
{
	command->next += length;
	return arena_copy(command->arena, command->next - length, length);
}

const char *take_variable_name(CommandText *command, const Origins *origins)
{
	size_t length = longest_name(command, origins, false);

	return length ? take_bytes(command, length) : NULL;
}

const char *take_field_name(CommandText *command, const Origins *origins)
{
	size_t length = longest_name(command, origins, true);

	return take_bytes(command, length ? length : word_length(command->next));
}

static bool is_called(const Origins *origins, const char *name)
{
	for (size_t i = 0; i < origins->calls.count; i++)
		if (strcmp(origins->calls.items[i].name, name) == 0)
			return true;
	return false;
}

void explain_unknown_name(CommandText *command, const Origins *origins)
{
	const char *name = take_bytes(command, word_length(command->next));
	Nearest nearest = {.word = name};

	for (size_t i = 0; *name && i < origins->variables.count; i++) {
		const char *path = origins->variables.items[i].name;
		size_t length = strcspn(path, PATH_PUNCTUATION);

		if (length)
			nearest_offer(&nearest, path[length]
			                            ? arena_copy(command->arena, path, length)
			                            : path);
	}
	if (!*name && *command->next)
		command_problem(command, "expected a value, not '%s'", command->next);
	else if (!*name)
		command_problem(command, "expected a variable, a number or a cell");
	else if (!origins->variables.count)
		command_problem(command,
		                "no variable '%s': the program names none, so give a cell's "
		                "number, or compile it with -g",
		                name);
	else if (is_called(origins, name))
		command_problem(
		    command, "'%s' is a macro or function, which the debugger cannot call", name);
	else if (nearest.best)
		command_problem(command, "no variable '%s'; did you mean '%s'?", name,
		                nearest.best);
	else
		command_problem(command, "no variable '%s'", name);
}
