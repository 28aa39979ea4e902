/* Runs tools as a shell would, but notices the failure of any stage. */
#ifndef TOOL_PIPELINE_H
#define TOOL_PIPELINE_H

#include "common/containers/buffer.h"

typedef struct ToolCall {
	const char *name, *path;
	const char *alias; /* a name for its output, or NULL */
	ARRAY(const char *) arguments;
	struct ToolCall *prelude; /* if not NULL, the call is "{ prelude && call; }" */
} ToolCall;

/*
 * Runs the stages side by side, from `input` (NULL for standard input), and gives what the last one
 * wrote. If any fails, it leaves with that stage's status.
 */
Buffer run_pipeline(const ToolCall *stages, size_t count, const Buffer *input);

/* A descriptor from which to read these bytes. */
int pipe_from(const Buffer *bytes);

/* Replaces this process, so that signals reach the tool and its status is ours. */
_Noreturn void become(const ToolCall *call);

#endif
