/* What every engine runs a program with. The program is the text of diag->source. */
#ifndef BF_RUN_RUN_H
#define BF_RUN_RUN_H

#include "cmd/bf-run/port.h"
#include "cmd/bf-run/tape.h"
#include "common/base/leave.h"
#include "common/source/diag.h"

/* For a run as machine code that stands in for one on the exact engine. */
typedef struct {
	void *state;
	void (*start)(void *state, Tape *tape); /* may move the starting cell a little */
	void (*event)(void *state, uint32_t number);
	/* Takes the place of the message. */
	void (*left_tape)(void *state, bool on_the_left, Offset command);
} Supervisor;

typedef struct {
	Diag *diag;
	Machine machine;
	Port *port;
	const Supervisor *supervisor; /* or NULL */
} Run;

/* Flushes the output and says, at the command to blame, that the program left the tape. */
Status run_left_tape(Run *run, const Tape *tape, bool on_the_left, Offset command);
void run_hint_at_length(Run *run, const Tape *tape);

#endif
