/* The debugger's commands. Each is false after it has set the problem of its text. */
#ifndef DEBUG_COMMANDS_H
#define DEBUG_COMMANDS_H

#include "cmd/bf-debug/session.h"

/* An empty line repeats the last command, if that can be repeated. */
void execute_command(Session *session, const char *line);
void report_problem(Session *session, CommandText *text);

/* moving.c */
bool command_move(Session *session, CommandText *text, MotionKind motion, bool backwards);
bool command_run(Session *session, CommandText *text);
bool command_start(Session *session, CommandText *text);
bool has_finished(const Session *session);

/* stopping.c */
bool command_break(Session *session, CommandText *text);
bool command_watch(Session *session, CommandText *text);
bool command_delete(Session *session, CommandText *text);
bool info_breakpoints(Session *session, CommandText *text);
const Breakpoint *find_line_breakpoint(const Session *session, const char *file, uint32_t line);
void toggle_breakpoint(Session *session, const char *file, uint32_t line);

/* data.c */
bool command_print(Session *session, CommandText *text);
bool command_set(Session *session, CommandText *text);
bool command_tape(Session *session, CommandText *text);
bool info_locals(Session *session, CommandText *text);

/* places.c */
bool command_backtrace(Session *session, CommandText *text);
bool command_list(Session *session, CommandText *text);
bool info_program(Session *session, CommandText *text);
/* Says where the program is, after `lead`, and quotes the line unless the view shows it. */
void show_place(Session *session, const char *lead);
/* `briefly` gives only a name and a line for each frame. */
void print_backtrace(FILE *stream, const Timeline *timeline, size_t most_frames, bool briefly);

/* A line, or the uses of a macro or function. */
typedef struct {
	const char *file, *macro; /* `macro` is NULL for a line */
	uint32_t line;
	EventList uses;
} SourceLocation;

/* FILE:LINE, LINE or MACRO. */
bool parse_location(Session *session, CommandText *text, SourceLocation *location);

#endif
