/* bf-recall: turn the save-and-recall commands into pointer moves. */
#include "cmd/bf-recall/recall.h"
#include "common/brainfuck/commands.h"
#include "common/tool/tool.h"

static const Usage usage = {"bf-recall", "[file ...]",
                            "Turn the save-and-recall commands ! ? ~ into pointer moves.", NULL};

int main(int argc, char **argv)
{
	Tool tool;

	tool_start(&tool, &usage, argc, argv);
	tool_option(&tool);
	tool_read(&tool);
	blank_shebangs(&tool.source);
	resolve_recalls(&tool.output);
	tool_finish(&tool);
}
