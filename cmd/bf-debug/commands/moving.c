/* The commands that move the program. */
#include "cmd/bf-debug/commands/commands.h"
#include "cmd/bf-debug/run/loops.h"
#include "common/exact/interrupt.h"

static bool may_go_on(const Session *session, MoveCommand move)
{
	StopCause cause = session->last_stop.cause;

	for (size_t i = 0; i < session->control.hit.count; i++)
		if (session->control.hit.items[i]->is_temporary)
			return false;
	if (move == MOVE_CONTINUE)
		return cause == STOPPED_AT_BREAKPOINT || cause == STOPPED_AT_HASH;
	return cause == STOPPED_AT_GOAL &&
	       (move != MOVE_LEAVE || is_in_loop(&session->control.timeline));
}

static void repeat_move(Session *session, MoveCommand move, Motion motion, int64_t count)
{
	RunControl *control = &session->control;
	StopReport *stop = &session->last_stop;

	select_frame(&session->frames, 0);
	session->is_running = true;
	do
		*stop = move == MOVE_NEXTI   ? step_over_commands(control, motion.backwards)
		        : move == MOVE_LEAVE ? leave_loop(control, motion.backwards)
		                             : move_run(control, motion);
	while (--count && !interrupt_pending && may_go_on(session, move));
	session->is_running = false;
	stop->went_back = motion.backwards;
	stop->shows_result = motion.kind == MOTION_FINISH && !motion.backwards;
	report_stop(session);
}

/* As in gdb, it also stops when the selected frame returns. */
static bool move_to_place(Session *session, CommandText *text, MoveCommand move)
{
	SourceLocation location;
	Motion motion = {MOTION_FINISH, .level = session->frames.level, .points = &location.points,
	                 .passes_over_calls = move == MOVE_UNTIL};

	if (at_command_end(text))
		return command_problem(text, "say where to, as for 'break'");
	if (!parse_location(session, text, &location) || !expect_command_end(text) ||
	    !find_points(session, text, &location))
		return false;
	repeat_move(session, move, motion, 1);
	release(location.points.events.items);
	release(location.points.commands.items);
	return true;
}

bool command_move(Session *session, CommandText *text, MoveCommand move, bool backwards)
{
	static const MotionKind kinds[MOVE_LEAVE + 1] = {
	    [MOVE_STEP] = MOTION_STEP,     [MOVE_NEXT] = MOTION_NEXT,
	    [MOVE_FINISH] = MOTION_FINISH, [MOVE_UNTIL] = MOTION_LATER_LINE,
	    [MOVE_STEPI] = MOTION_COMMAND,
	};
	const Timeline *timeline = &session->control.timeline;
	Motion motion = {kinds[move], backwards, .line = selected_frame(session).place.line.number};
	int64_t count = 1;

	if (move == MOVE_ADVANCE || (move == MOVE_UNTIL && !at_command_end(text)))
		return move_to_place(session, text, move);
	if (!take_count(text, &count))
		return false;
	if (move == MOVE_FINISH || move == MOVE_UNTIL)
		motion.level = session->frames.level;
	if (move == MOVE_FINISH &&
	    (has_finished(session) || present_depth(timeline) <= motion.level)) {
		if (!timeline->is_inferred || motion.level || !is_in_loop(timeline))
			return command_problem(
			    text, "this is the top level, so there is no call to leave");
		move = MOVE_LEAVE;
	}
	if (move == MOVE_LEAVE && !is_in_loop(timeline))
		return command_problem(text, "the program is in no loop here");
	if (move == MOVE_STEPI)
		motion.count = (uint64_t)count;
	repeat_move(session, move, motion, move == MOVE_STEPI || motion.level ? 1 : count);
	return true;
}

static bool restart(Session *session, CommandText *text)
{
	if (take_symbol(text, "<"))
		return command_problem(text, "give the program its input with bf-debug -i FILE");
	if (!expect_command_end(text))
		return false;
	restart_program(session);
	return true;
}

bool command_run(Session *session, CommandText *text)
{
	return restart(session, text) && command_move(session, text, MOVE_CONTINUE, false);
}

bool command_start(Session *session, CommandText *text)
{
	if (!restart(session, text))
		return false;
	report_stop(session);
	return true;
}
