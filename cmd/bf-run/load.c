#include "cmd/bf-run/load.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/base/file.h"
#include "common/brainfuck/commands.h"
#include "common/source/decode.h"

/* The first '!' that is not part of a "#!" line. */
static size_t find_bang(const Buffer *bytes)
{
	size_t at = strncmp(bytes->items, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;

	if (strncmp(bytes->items + at, "#!", 2) == 0)
		at += strcspn(bytes->items + at, "\r\n");
	const char *bang = memchr(bytes->items + at, '!', bytes->count - at);
	return bang ? (size_t)(bang - bytes->items) : bytes->count;
}

/* What follows the '!' is data, so it is kept from the clean-up that source text gets. */
static bool read_up_to_bang(Tool *tool, Port *port)
{
	Buffer bytes = {0};

	for (size_t i = 0; i < tool->options.operands.count; i++) {
		const char *path = tool->options.operands.items[i];

		bytes.count = 0;
		tool_read_bytes(path, &bytes);
		buffer_string(&bytes);
		if (strncmp(bytes.items, "\xff\xfe", 2) == 0 ||
		    strncmp(bytes.items, "\xfe\xff", 2) == 0)
			decode_text(&bytes, 0);
		buffer_string(&bytes);
		size_t bang = find_bang(&bytes);
		source_add(&tool->source, file_title(path), bytes.items, bang);
		if (bang < bytes.count) {
			while (++i < tool->options.operands.count)
				tool_read_bytes(tool->options.operands.items[i], &bytes);
			port_input_bytes(port, bytes.items + bang + 1, bytes.count - bang - 1);
			return true;
		}
	}
	return false;
}

static bool program_is_on_standard_input(const Tool *tool)
{
	for (size_t i = 0; i < tool->options.operands.count; i++)
		if (strcmp(tool->options.operands.items[i], "-") == 0)
			return true;
	return false;
}

static void open_input(Port *port, const char *path)
{
	int descriptor = strcmp(path, "-") == 0 ? STDIN_FILENO : open(path, O_RDONLY);
	struct stat file;

	if (descriptor < 0 || fstat(descriptor, &file) != 0)
		fatal(STATUS_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
	if (S_ISDIR(file.st_mode))
		fatal(STATUS_BAD_INPUT, "cannot read %s: %s", path, strerror(EISDIR));
	port_input_bytes(port, "", 0);
	port_input_file(port, descriptor, file_title(path));
}

void load_program(Tool *tool, InputChoice choice, Port *port)
{
	bool has_input = false;

	if (choice.after_bang)
		has_input = read_up_to_bang(tool, port);
	else
		tool_read(tool);
	blank_shebangs(&tool->source);
	check_brackets(&tool->diag, diag_error);
	diag_stop_on_error(&tool->diag);

	if (choice.path)
		open_input(port, choice.path);
	else if (!has_input && !program_is_on_standard_input(tool))
		port_input_file(port, STDIN_FILENO, file_title("-"));
	else if (!has_input && isatty(STDOUT_FILENO))
		port_input_file(port, open("/dev/tty", O_RDONLY), "the terminal");
}
