/* The one way out of a tool, so that a failure always travels down the pipe. */
#ifndef BASE_LEAVE_H
#define BASE_LEAVE_H

#include <stdbool.h>

#define MARKER_PREFIX "#@ "
#define MARKER_FAILED MARKER_PREFIX "failed"

typedef enum { STATUS_DONE, STATUS_BAD_INPUT, STATUS_BAD_USAGE, STATUS_LIMIT } Status;

/* On failure, first writes the "failed" marker if standard output is a pipe. */
_Noreturn void leave(Status status);

/* Switches that marker, for a tool whose options decide whether code is due on standard output. */
void mark_failures(bool wanted);

/* For when standard output carries a running program's bytes, where no marker belongs. */
_Noreturn void leave_unmarked(Status status);

#endif
