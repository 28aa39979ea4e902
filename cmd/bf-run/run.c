#include "cmd/bf-run/run.h"

#include <inttypes.h>

Status run_left_tape(Run *run, const Tape *tape, bool on_the_left, Offset command)
{
	port_flush(run->port);
	if (run->supervisor) {
		run->supervisor->left_tape(run->supervisor->state, on_the_left, command);
		return STATUS_LIMIT;
	}
	diag_error(run->diag, (Span){command, 1},
	           "the program left the tape, past the limit of %" PRIu64 " cells %s of the start",
	           tape->reach, on_the_left ? "left" : "right");
	run_hint_at_length(run, tape);
	return STATUS_LIMIT;
}

void run_hint_at_length(Run *run, const Tape *tape)
{
	diag_hint(run->diag, tape->cut_short ? "the system has no memory for a longer tape"
	                                     : "-m sets the length of the tape");
}
