#include "cmd/bf-debug/session.h"

bool input_is_typed(const Session *session)
{
	return session->input == NO_DESCRIPTOR && !session->input_name &&
	       session->console.is_terminal;
}

void restart_program(Session *session)
{
	Transcript *transcript = &session->control.timeline.transcript;

	if (input_is_typed(session)) {
		transcript->input.count = 0;
		transcript->input_ended = false;
	}
	control_restart(&session->control);
	select_frame(&session->frames, 0);
	session->last_stop = (StopReport){.cause = STOPPED_AT_GOAL};
}
