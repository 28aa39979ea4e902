/* bf-opt: shorten Brainfuck. */
#include "common/brainfuck.h"
#include "common/tool.h"

static const Usage usage = {"bf-opt", "[file ...]", "Shorten a Brainfuck program.", NULL};

int main(int argc, char **argv)
{
	Tool tool;
	Buffer code = {0};

	tool_start(&tool, &usage, argc, argv);
	tool_option(&tool);
	tool_read(&tool);
	blank_shebangs(&tool.source);
	check_brackets(&tool.diag, diag_error);
	collect_commands(&tool.source, false, &code);
	emit_commands(&tool.output.text, code.items, code.count);
	buffer_put(&tool.output.text, '\n');
	tool_finish(&tool);
}
