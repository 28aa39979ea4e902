/* bf-uncomment: drop everything from '#' to the end of its line. */
#include "common/tool/tool.h"

static const Usage usage = {"bf-uncomment", "[file ...]",
                            "Remove the comments from a macro program.", NULL};

static Offset find(const Buffer *text, Offset from, char wanted)
{
	const char *found = memchr(text->items + from, wanted, text->count - from);

	return (Offset)(found ? (size_t)(found - text->items) : text->count);
}

static void uncomment(const Buffer *text, Output *output)
{
	for (Offset at = 0; at < text->count;) {
		Offset comment = find(text, at, '#');

		output_copy(output, span_between(at, comment));
		at = find(text, comment, '\n');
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
