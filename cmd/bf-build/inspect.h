/* -c and -N, which ask about a program and build nothing. */
#ifndef BF_BUILD_INSPECT_H
#define BF_BUILD_INSPECT_H

#include "cmd/bf-build/plan.h"

_Noreturn void inspect(Request request, Tool *tool, const char *home);

#endif
