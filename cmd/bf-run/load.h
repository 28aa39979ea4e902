/* Reads the program, and settles where its input comes from. */
#ifndef BF_RUN_LOAD_H
#define BF_RUN_LOAD_H

#include "cmd/bf-run/port.h"
#include "common/tool/tool.h"

typedef struct {
	const char *path; /* -i, or NULL */
	bool after_bang;  /* -b */
} InputChoice;

void load_program(Tool *tool, InputChoice choice, Port *port);

#endif
