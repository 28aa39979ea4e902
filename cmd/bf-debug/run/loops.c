#include "cmd/bf-debug/run/loops.h"

#define NO_COMMAND UINT32_MAX

static Offset previous_command(const Buffer *text, Offset at)
{
	while (at--)
		if (text->items[at] && strchr("+-<>[].,", text->items[at]))
			return at;
	return NO_COMMAND;
}

/* The '[' of the innermost loop that the command at `at` is in; a ']' is in its own. */
static Offset loop_start(const Buffer *text, Offset at)
{
	for (int64_t depth = 0; at--;) {
		depth += (text->items[at] == ']') - (text->items[at] == '[');
		if (depth < 0)
			return at;
	}
	return NO_COMMAND;
}

static Offset after_loop(const Buffer *text, Offset open)
{
	int64_t depth = 0;

	do
		depth += (text->items[open] == '[') - (text->items[open] == ']');
	while (++open < text->count && depth);
	return next_command(text, open);
}

static StopReport move_to_command(RunControl *control, Offset at, bool backwards)
{
	StopPoints goal = {.commands = {&at, at < control->timeline.engine.text->count, 1}};

	return move_run(control, (Motion){MOTION_CONTINUE, backwards, .points = &goal});
}

bool is_in_loop(const Timeline *timeline)
{
	return loop_start(timeline->engine.text, timeline->engine.at) != NO_COMMAND;
}

StopReport leave_loop(RunControl *control, bool backwards)
{
	const ExactEngine *engine = &control->timeline.engine;
	Offset open = loop_start(engine->text, engine->at);

	return move_to_command(control, backwards ? open : after_loop(engine->text, open),
	                       backwards);
}

StopReport step_over_commands(RunControl *control, bool backwards)
{
	const Buffer *text = control->timeline.engine.text;
	Offset here = control->timeline.engine.at,
	       at = backwards ? previous_command(text, here) : here;
	const char *command = at < text->count ? &text->items[at] : "";
	uint64_t length = 0;

	if (*command == ']')
		return move_to_command(
		    control, backwards ? loop_start(text, at) : next_command(text, at + 1),
		    backwards);
	if (*command == '[' && !backwards)
		return move_to_command(control, after_loop(text, at), false);
	for (; *command != '[' && at < text->count && text->items[at] == *command; length++)
		at = backwards ? previous_command(text, at) : next_command(text, at + 1);
	return move_run(control, (Motion){MOTION_COMMAND, backwards, .count = length});
}
