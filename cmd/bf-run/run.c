#include "cmd/bf-run/run.h"

#include <inttypes.h>

Status run_left_tape(Run *run, const Tape *tape, bool on_the_left, Offset command)
{
	port_flush(run->port);
	diag_error(run->diag, (Span){command, 1},
	           "the program left the tape, past the limit of %" PRIu64 " cells %s of the start",
	           tape->reach, on_the_left ? "left" : "right");
	diag_hint(run->diag, tape->cut_short ? "the system has no memory for a longer tape"
	                                     : "-m sets the length of the tape");
	return STATUS_LIMIT;
}
