/* All the state of one debugging session. Its parts point at each other, so it never moves. */
#ifndef DEBUG_SESSION_H
#define DEBUG_SESSION_H

#include "cmd/bf-debug/run/control.h"
#include "cmd/bf-debug/ui/console.h"
#include "cmd/bf-debug/ui/listing.h"
#include "cmd/bf-debug/ui/screen.h"
#include "common/base/leave.h"

enum { NO_DESCRIPTOR = -1 };

typedef struct {
	bool is_shown;
	int64_t cursor_shift; /* lines from the program's line to the one that `b` acts on */
	Capture messages;     /* the answer to the last command */
	Buffer last_typed;
	int64_t drawn_ms; /* when it was last drawn during a run */
} ViewState;

typedef struct {
	Source *source;
	RunControl control;
	Console console;
	Listings listings;
	ViewState view;
	Arena arena;

	int input; /* -i, or NO_DESCRIPTOR */
	const char *input_name;
	FILE *output; /* -o, or NULL */

	StopReport last_stop;
	const char *list_file; /* where a plain `list` goes on; NULL for around the present line */
	uint32_t list_line;
	const char *repeated; /* what an empty line stands for */
	bool is_running, has_failed_command, is_over;
} Session;

typedef struct {
	Machine machine;
	uint64_t max_steps;
	bool no_wrap, line_mode, program_on_stdin;
	const char *input_path, *output_path, *script_path;
	const Buffer *embedded_input; /* -b, or NULL */
} SessionOptions;

/* Takes commands until there are no more, and returns the exit status. */
Status run_session(Source *source, const SessionOptions *options);

/* Goes back to the first statement of a new run. */
void restart_program(Session *session);

#endif
