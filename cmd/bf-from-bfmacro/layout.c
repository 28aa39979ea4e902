/*
 * Annotated code is indented by its depth in calls. Plain code is indented by its depth in loops: a
 * '[' starts a line, and so does the ']' of a loop that holds another, which is so exactly when the
 * bracket before it is also a ']'.
 */
#include "cmd/bf-from-bfmacro/layout.h"

/* Without a cap, the output would grow with the square of the depth. */
enum { MAX_INDENT = 100 };

static void make_room(Layout *layout, uint64_t length)
{
	output_check(layout->output, length, layout->site.span, layout->site.call);
}

static bool at_line_start(const Layout *layout)
{
	return !layout->output->text.count || LAST(layout->output->text) == '\n';
}

void layout_append(Layout *layout, const char *text, size_t length)
{
	make_room(layout, length);
	buffer_append(&layout->output->text, text, length);
}

void layout_break(Layout *layout)
{
	if (!at_line_start(layout))
		layout_append(layout, "\n", 1);
}

void layout_line(Layout *layout, size_t indent)
{
	layout_break(layout);
	buffer_repeat(&layout->output->text, ' ', indent < MAX_INDENT ? indent : MAX_INDENT);
}

static void start_code(Layout *layout, size_t depth)
{
	if (at_line_start(layout))
		layout_line(layout, layout->annotated ? depth : layout->open_loops);
}

void layout_commands(Layout *layout, size_t depth, const char *commands, size_t length)
{
	start_code(layout, depth);
	layout_append(layout, commands, length);
}

void layout_repeat(Layout *layout, size_t depth, char command, uint64_t times)
{
	if (!times)
		return;
	start_code(layout, depth);
	make_room(layout, times);
	buffer_repeat(&layout->output->text, command, (size_t)times);
}

void layout_bracket(Layout *layout, size_t depth, char bracket)
{
	bool opens = bracket == '[';

	if (!layout->annotated && (opens || layout->loop_just_closed))
		layout_break(layout);
	layout->open_loops -= !opens;
	layout_commands(layout, depth, &bracket, 1);
	layout->open_loops += opens;
	layout->loop_just_closed = !opens;
}
