/*
 * The life of a filter: start, take options, read, do the work, finish. The parts of a Tool point
 * at each other, so it stays where tool_start found it.
 */
#ifndef TOOL_TOOL_H
#define TOOL_TOOL_H

#include "common/base/complain.h"
#include "common/tool/options.h"
#include "common/tool/output.h"

typedef struct {
	Options options;
	Source source;
	Diag diag;
	Output output;
} Tool;

void tool_start(Tool *tool, const Usage *usage, int argc, char **argv);

/* The key of the next of the tool's own options, or 0. After 0, there is at least one operand. */
int tool_option(Tool *tool);

/* Reads every operand into the source. */
void tool_read(Tool *tool);
/* For input that is not source text: appends one file's bytes as they are. */
void tool_read_bytes(const char *path, Buffer *bytes);

/* Writes the output, unless there was an error, and leaves. */
_Noreturn void tool_finish(Tool *tool);

#endif
