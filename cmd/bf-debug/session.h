/* All the state of one debugging session. Its parts point at each other, so it never moves. */
#ifndef DEBUG_SESSION_H
#define DEBUG_SESSION_H

#include "cmd/bf-debug/run/frames.h"
#include "cmd/bf-debug/ui/console.h"
#include "cmd/bf-debug/ui/listing.h"

enum { NO_DESCRIPTOR = -1 };

/* What print or display shows. */
typedef struct {
	const Expression *expression;
	ValueStyle style;
	unsigned number; /* of a display */
	bool is_disabled;
} ShownValue;

typedef struct {
	Source *source;
	RunControl control;
	Frames frames;
	Console console;
	Listings listings;
	Arena arena;

	int input; /* -i, or NO_DESCRIPTOR */
	const char *input_name;
	FILE *output; /* -o, or NULL */

	ARRAY(ShownValue) displays;
	unsigned last_display;
	StopReport last_stop;
	const char *list_file; /* where a plain `list` goes on; NULL for around the present line */
	uint32_t list_line;
	const char *repeated;        /* what an empty line stands for */
	uint64_t stops;              /* how often the place that is shown has changed */
	bool wants_view, shows_view; /* the view follows the first after each command */
	bool is_running, has_failed_command, is_over;
} Session;

/* Whether the program reads what the user types, for want of other input. */
bool input_is_typed(const Session *session);
/* Goes back to the first statement of a new run. */
void restart_program(Session *session);

#endif
