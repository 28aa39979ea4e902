#include "cmd/bf-build/language.h"

#include <unistd.h>

#include "common/base/buffer.h"
#include "common/base/descriptor.h"

/* The first is the language of standard input. */
static const Language languages[] = {
    {"macro",
     {".bfm"},
     {{"bf-text", true}, {"bf-uncomment", false}, {"bf-expand", true}, {"bf-recall", false}},
     .takes_libraries = true},
    {"bfmacro", .stages = {{"bf-from-bfmacro", true}}},
    {"brainfunct", .stages = {{"bf-from-brainfunct", true}}},
    {"bfpp", {".bfpp"}, .stages = {{"bf-from-bfpp", true}}},
    {"bfcl", {".bfcl"}, .stages = {{"bf-from-bfcl", true}}},
    {"brainfuck", .endings = {".b", ".bf"}},
};

const Language *language_of_option(const Options *options)
{
	Buffer names = {0};

	for (size_t i = 0; i < COUNT_OF(languages); i++)
		buffer_printf(&names, "%s%s", i ? "|" : "", languages[i].name);
	return &languages[options_choice(options, buffer_string(&names))];
}

static const Language *language_of_file(const char *path)
{
	const char *dot = strrchr(path, '.');

	for (size_t i = 0; dot && i < COUNT_OF(languages); i++)
		for (const char *const *ending = languages[i].endings; *ending; ending++)
			if (strcmp(dot, *ending) == 0)
				return &languages[i];
	return NULL;
}

bool names_standard_input(const char *operand)
{
	return strcmp(operand, "-") == 0 || named_descriptor(operand) == STDIN_FILENO;
}

const Language *language_of_operands(const Options *options)
{
	const Language *language = NULL;

	for (size_t i = 0; i < options->operands.count; i++) {
		const char *path = options->operands.items[i];
		const Language *found = language_of_file(path);

		if (names_standard_input(path))
			continue;
		if (!found)
			usage_error(options,
			            "the ending of %s names no language; choose one with -x", path);
		if (language && found != language)
			usage_error(options, "%s is %s, but the files before it are %s", path,
			            found->name, language->name);
		language = found;
	}
	return language ? language : &languages[0];
}
