#include "common/tool/tool.h"

#include <errno.h>
#include <signal.h>

#include "common/source/file.h"

void tool_start(Tool *tool, const Usage *usage, int argc, char **argv)
{
	/* Whole lines, so that the messages of two stages do not mix. */
	static char line[BUFSIZ];

	setvbuf(stderr, line, _IOLBF, sizeof line);
	/* Passing the limit on file size is then a failed write like any other. */
	signal(SIGXFSZ, SIG_IGN);
	complain_as(usage->name);
	*tool = (Tool){
	    .diag = {.source = &tool->source, .tool_name = usage->name},
	    .output = {.diag = &tool->diag},
	};
	options_start(&tool->options, usage, argc, argv);
}

int tool_option(Tool *tool)
{
	for (int key; (key = options_next(&tool->options)) != 0;) {
		if (key == 'W')
			tool->diag.warnings_are_errors = true;
		else if (key == 'q')
			tool->diag.quiet = true;
		else
			return key;
	}
	if (!tool->options.operands.count)
		PUSH(tool->options.operands, "-");
	return 0;
}

static _Noreturn void cannot_read(const char *path)
{
	fatal(STATUS_BAD_INPUT, "cannot read %s: %s", file_title(path), strerror(errno));
}

void tool_read(Tool *tool)
{
	for (size_t i = 0; i < tool->options.operands.count; i++) {
		Span added;

		if (!source_read(&tool->source, tool->options.operands.items[i], &added))
			cannot_read(tool->options.operands.items[i]);
	}
}

void tool_read_bytes(const char *path, Buffer *bytes)
{
	if (!read_file(path, bytes))
		cannot_read(path);
}

void tool_finish(Tool *tool)
{
	diag_stop_on_error(&tool->diag);
	diag_summarize(&tool->diag);
	output_write(&tool->output);
	leave(STATUS_DONE);
}
