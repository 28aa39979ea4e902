#include "common/brainfuck/overwrite.h"

#include <stdlib.h>
#include <sys/stat.h>

#include "common/brainfuck/endings.h"
#include "common/source/file.h"

void spare_input(Destination destination, const char *input)
{
	if (destination.path && input && would_overwrite(destination.path, input))
		usage_error(&destination.tool->options, "%s would overwrite %s, which is read",
		            destination.option, strcmp(input, "-") == 0 ? destination.path : input);
}

void spare_sources(Destination destination)
{
	const Options *options = &destination.tool->options;
	const Origins *origins = &destination.tool->source.origins;

	for (size_t i = 0; i < options->operands.count; i++)
		spare_input(destination, options->operands.items[i]);
	for (size_t i = 0; i < origins->files.count; i++)
		spare_input(destination, origins->files.items[i].name);
	for (size_t i = 0; i < origins->lines.count; i++)
		if (!i || origins->lines.items[i].file != origins->lines.items[i - 1].file)
			spare_input(destination, origins->lines.items[i].file);
}

static bool names_program(const char *path, bool brainfuck_too)
{
	const char *language = path ? language_of_ending(path) : NULL;

	return language && (brainfuck_too || strcmp(language, "brainfuck") != 0);
}

void spare_programs(Destination destination, bool brainfuck_too)
{
	struct stat file;

	if (!destination.path || stat(destination.path, &file) != 0 || !S_ISREG(file.st_mode))
		return;
	char *target = realpath(destination.path, NULL);
	bool is_program =
	    names_program(destination.path, brainfuck_too) || names_program(target, brainfuck_too);

	free(target);
	if (is_program)
		usage_error(
		    &destination.tool->options,
		    "%s would overwrite the source file %s; name another file, or remove it "
		    "first",
		    destination.option, destination.path);
}
