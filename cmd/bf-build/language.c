#include "cmd/bf-build/language.h"

#include <unistd.h>

#include "common/base/descriptor.h"
#include "common/brainfuck/endings.h"
#include "common/containers/buffer.h"

/* The first is the language of standard input. */
static const Language languages[] = {
    {"macro",
     .stages = {{.tool = "bf-text", .origins = ORIGINS_FOR_MESSAGES, .check_option = "-n0"},
                {.tool = "bf-uncomment"},
                {.tool = "bf-expand", .lists_names = true, .origins = ORIGINS_FOR_MESSAGES},
                {.tool = "bf-recall"}},
     .takes_libraries = true},
    {"structured",
     .stages = {{.tool = "bf-import", .origins = ORIGINS_FOR_MESSAGES},
                {.tool = "bf-text", .origins = ORIGINS_FOR_MESSAGES, .option = "-s"},
                {.tool = "bf-uncomment"},
                {.tool = "bf-expand",
                 .lists_names = true,
                 .origins = ORIGINS_FOR_MESSAGES,
                 .option = "-s"},
                {.tool = "bf-lower",
                 .origins = ORIGINS_TO_DEBUG,
                 .writes_il = true,
                 .check_option = "-n",
                 .lists_names = true},
                {.tool = "bf-recall"}},
     .lowering = "bf-lower"},
    {"bfmacro", .stages = {{"bf-from-bfmacro", .origins = ORIGINS_TO_DEBUG}}},
    {"brainfunct", .stages = {{"bf-from-brainfunct", .origins = ORIGINS_TO_DEBUG}}},
    {"bfpp", .stages = {{"bf-from-bfpp", .origins = ORIGINS_TO_DEBUG}}},
    {"bfcl", .stages = {{"bf-from-bfcl", .origins = ORIGINS_TO_DEBUG, .option = "-p",
                         .debugger_option = "-k", .writes_il = true, .check_option = "-L"}}},
    {"il",
     .stages = {{"bf-gen", .origins = ORIGINS_TO_DEBUG, .check_option = "-n"},
                {.tool = "bf-recall"}},
     .lowering = "bf-gen"},
    {"brainfuck", .stages = {{0}}},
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
	const char *name = language_of_ending(path);

	for (size_t i = 0; name && i < COUNT_OF(languages); i++)
		if (strcmp(name, languages[i].name) == 0)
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
