#include "cmd/bf-run/load.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/base/descriptor.h"
#include "common/brainfuck/load.h"
#include "common/source/file.h"

static bool program_is_on_standard_input(const Tool *tool)
{
	for (size_t i = 0; i < tool->options.operands.count; i++)
		if (strcmp(tool->options.operands.items[i], "-") == 0)
			return true;
	return false;
}

static void open_input(Port *port, const char *path)
{
	int descriptor = strcmp(path, "-") == 0 ? STDIN_FILENO : named_descriptor(path);
	struct stat file;

	if (descriptor < 0)
		descriptor = open(path, O_RDONLY);
	if (descriptor < 0 || fstat(descriptor, &file) != 0)
		fatal(STATUS_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
	if (S_ISDIR(file.st_mode))
		fatal(STATUS_BAD_INPUT, "cannot read %s: %s", path, strerror(EISDIR));
	port_input_bytes(port, "", 0);
	port_input_file(port, descriptor, file_title(path));
}

void load_program(Tool *tool, InputChoice choice, Port *port)
{
	const Buffer *input =
	    load_brainfuck(tool, (LoadOptions){.splits_at_bang = choice.after_bang});

	if (choice.path)
		open_input(port, choice.path);
	else if (input)
		port_input_bytes(port, input->items, input->count);
	else if (!program_is_on_standard_input(tool))
		port_input_file(port, STDIN_FILENO, file_title("-"));
	else if (isatty(STDOUT_FILENO))
		port_input_file(port, open("/dev/tty", O_RDONLY), "the terminal");
}
