/* What every engine runs a program with. The program is the text of diag->source. */
#ifndef BF_RUN_RUN_H
#define BF_RUN_RUN_H

#include "cmd/bf-run/port.h"
#include "cmd/bf-run/tape.h"
#include "common/base/leave.h"
#include "common/source/diag.h"

typedef struct {
	Diag *diag;
	Machine machine;
	Port *port;
} Run;

/* Flushes the output and says, at the command to blame, that the program left the tape. */
Status run_left_tape(Run *run, const Tape *tape, bool on_the_left, Offset command);

#endif
