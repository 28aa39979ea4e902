#include "cmd/bf-run/watch.h"

#include "common/complain.h"

Status watch_run(const Watch *watch, Run *run)
{
	(void)watch;
	(void)run;
	fatal(STATUS_BAD_USAGE, "watched runs are not built yet");
}
