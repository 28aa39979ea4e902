/* bf-lsp: serve an editor through the Language Server Protocol. */
#include <signal.h>

#include "cmd/bf-lsp/server.h"
#include "common/tool/paths.h"
#include "common/tool/tool.h"

static const Option options[] = {
    {'l', "-l", "LIBRARY", "put a library of bf-lib, or a ./file, before macro programs", NULL},
    {'t', "-t", "SECONDS", "stop a check that takes longer than this (default 3)", NULL},
    {0},
};

static const Usage usage = {"bf-lsp", "", "Serve an editor on standard input and output.", options};

int main(int argc, char **argv)
{
	Tool tool;
	Workspace workspace = {.home = find_home(argc ? argv[0] : ""), .seconds = 3};

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool)) != 0;) {
		if (key == 'l')
			PUSH(workspace.libraries, tool.options.value);
		else
			workspace.seconds = (unsigned)options_number(&tool.options, 1, 3600);
	}
	if (tool.options.operands.count > 1 || strcmp(tool.options.operands.items[0], "-") != 0)
		usage_error(&tool.options,
		            "it takes no file; an editor starts it and sends the text");
	if (tool.diag.quiet)
		PUSH(workspace.options, "-q");
	if (tool.diag.warnings_are_errors)
		PUSH(workspace.options, "-W");
	mark_failures(false);
	signal(SIGPIPE, SIG_IGN);
	leave(serve(&workspace) ? STATUS_DONE : STATUS_BAD_INPUT);
}
