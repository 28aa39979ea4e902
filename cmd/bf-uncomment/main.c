/* bf-uncomment: drop everything from '#' to the end of its line. */
#include "common/frontend/scanner.h"
#include "common/tool/tool.h"

static const Usage usage = {"bf-uncomment", "[file ...]",
                            "Remove the comments from a macro program.", NULL};

static void uncomment(const Buffer *text, Output *output)
{
	Scanner scanner = {output->diag, 0, (Offset)text->count};

	while (!scan_done(&scanner)) {
		const char *mark = memchr(text->items + scanner.at, '#', scanner.end - scanner.at);
		Offset comment = mark ? (Offset)(mark - text->items) : scanner.end;

		output_copy(output, span_between(scanner.at, comment));
		scanner.at = comment;
		scan_comment(&scanner);
	}
}

int main(int argc, char **argv)
{
	Tool tool;

	tool_start(&tool, &usage, argc, argv);
	tool_option(&tool);
	tool_read(&tool);
	uncomment(&tool.source.text, &tool.output);
	tool_finish(&tool);
}
