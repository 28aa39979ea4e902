#include "common/base/leave.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/base/descriptor.h"

/* Global, because running out of memory leaves from places that have no other state. */
static bool marks_failures = true;

void mark_failures(bool wanted)
{
	marks_failures = wanted;
}

void leave(Status status)
{
	static const char marker[] = MARKER_FAILED "\n";
	struct stat out;

	/* Some shells join their pipelines with sockets. */
	if (marks_failures && status != STATUS_DONE && fstat(STDOUT_FILENO, &out) == 0 &&
	    (S_ISFIFO(out.st_mode) || S_ISSOCK(out.st_mode))) {
		signal(SIGPIPE, SIG_IGN);
		write_fully(STDOUT_FILENO, marker, sizeof marker - 1);
	}
	leave_unmarked(status);
}

void leave_unmarked(Status status)
{
	exit((int)status);
}
