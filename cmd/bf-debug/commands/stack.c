/* The commands that show where the program is, and select a frame. */
#include <inttypes.h>

#include "cmd/bf-debug/commands/commands.h"

enum { SHOWN_FRAMES = 100 };

StackFrame selected_frame(const Session *session)
{
	return frame_at(&session->control.timeline, session->frames.level);
}

void describe_frame(Buffer *line, const StackFrame *frame, bool briefly)
{
	const char *file = frame->place.line.file, *slash = strrchr(file, '/');

	if (briefly)
		file = frame->name ? frame->name : slash ? slash + 1 : file;
	else if (frame->name)
		buffer_printf(line, "%s at ", frame->name);
	buffer_printf(line, "%s:%" PRIu32, file, frame->place.line.number);
	if (frame->library && !briefly)
		buffer_printf(line, ", in the library's %s", frame->library);
}

void show_place(Session *session, const char *lead)
{
	StackFrame frame = selected_frame(session);
	Buffer line = {0};

	buffer_puts(&line, lead);
	if (session->frames.level && !*lead)
		buffer_printf(&line, "#%zu ", session->frames.level);
	describe_frame(&line, &frame, false);
	if (*lead || !session->shows_view)
		say_text(session->console.out, &line);
	release(line.items);
	if (session->shows_view)
		return;
	Place place = frame.place;
	bool has_column = listed_place(&session->listings, &place);
	size_t column = print_numbered(session, "  ", place), indent = 0;

	while (indent < place.byte &&
	       (place.line.text[indent] == ' ' || place.line.text[indent] == '\t'))
		indent++;
	if (has_column && indent < place.byte)
		fprintf(session->console.out, "%*s^\n", (int)column, "");
}

bool command_backtrace(Session *session, CommandText *text)
{
	const Timeline *timeline = &session->control.timeline;
	StackFrame frame = present_frame(timeline);
	size_t count = count_frames(timeline), level = 0;
	int64_t most = SHOWN_FRAMES;
	Buffer line = {0};

	if (!take_count(text, &most))
		return false;
	for (; level < count && (int64_t)level < most; level++) {
		line.count = 0;
		buffer_printf(&line, "#%zu ", level);
		describe_frame(&line, &frame, false);
		say_text(session->console.out, &line);
		outer_frame(&timeline->chains, &frame);
	}
	if (level < count)
		say(&session->console, "and %zu more", count - level);
	release(line.items);
	return true;
}

static bool show_frame(Session *session, size_t level)
{
	select_frame(&session->frames, level);
	session->list_file = NULL;
	session->stops++;
	show_place(session, level || session->shows_view ? "" : "#0 ");
	return true;
}

bool command_frame(Session *session, CommandText *text)
{
	int64_t level = (int64_t)session->frames.level;
	size_t count = count_frames(&session->control.timeline);

	take_integer(text, &level);
	if (!expect_command_end(text))
		return false;
	if (level < 0 || level >= (int64_t)count)
		return command_problem(text, "there is no frame %" PRId64 "; the outermost is %zu",
		                       level, count - 1);
	return show_frame(session, (size_t)level);
}

bool command_up(Session *session, CommandText *text)
{
	size_t room = count_frames(&session->control.timeline) - 1 - session->frames.level;
	int64_t count = 1;

	if (!take_count(text, &count))
		return false;
	if (!room)
		return command_problem(text, "this is the outermost frame");
	return show_frame(session, session->frames.level + (size_t)MIN((uint64_t)count, room));
}

bool command_down(Session *session, CommandText *text)
{
	size_t level = session->frames.level;
	int64_t count = 1;

	if (!take_count(text, &count))
		return false;
	if (!level)
		return command_problem(text, "this is the innermost frame");
	return show_frame(session, level - (size_t)MIN((uint64_t)count, level));
}

bool info_frame(Session *session, CommandText *text)
{
	return command_frame(session, text) && info_args(session, text);
}

bool info_program(Session *session, CommandText *text)
{
	const Timeline *timeline = &session->control.timeline;
	IoPosition io = timeline->transcript.position;

	(void)text;
	say(&session->console,
	    "Step %" PRIu64 ", at cell %" PRId64 ", with %" PRIu64 " byte%s read and %" PRIu64
	    " written.",
	    timeline->engine.steps, timeline->engine.pointer, io.read, io.read == 1 ? "" : "s",
	    io.written);
	if (has_finished(session))
		say(&session->console, "The program has finished.");
	else
		show_place(session, "");
	return true;
}
