/* The top of the debugger: it opens a session, and feeds it commands or keys. */
#ifndef DEBUG_CONVERSATION_H
#define DEBUG_CONVERSATION_H

#include "cmd/bf-debug/session.h"
#include "common/base/leave.h"

typedef struct {
	Machine machine;
	uint64_t max_steps;
	bool no_wrap, line_mode, program_on_stdin;
	const char *input_path, *output_path, *script_path;
	const Buffer *embedded_input; /* -b, or NULL */
} SessionOptions;

/* Takes commands until there are no more, and returns the exit status. */
Status run_session(Source *source, const SessionOptions *options);

#endif
