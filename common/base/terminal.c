#include "common/base/terminal.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool terminal_is_capable(int descriptor)
{
	const char *kind = getenv("TERM");

	return !(kind && strcmp(kind, "dumb") == 0) && isatty(descriptor);
}

bool terminal_has_colour(int descriptor)
{
	const char *refusal = getenv("NO_COLOR");

	return !(refusal && *refusal) && terminal_is_capable(descriptor);
}
