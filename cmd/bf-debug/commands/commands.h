/* The debugger's commands. Each is false after it has set the problem of its text. */
#ifndef DEBUG_COMMANDS_H
#define DEBUG_COMMANDS_H

#include "cmd/bf-debug/session.h"

typedef bool CommandAction(Session *session, CommandText *text);

/* An empty line repeats the last command, if that can be repeated. */
void execute_command(Session *session, const char *line);
void report_problem(Session *session, CommandText *text);

/* moving.c */
typedef enum {
	MOVE_CONTINUE,
	MOVE_STEP,
	MOVE_NEXT,
	MOVE_FINISH,
	MOVE_UNTIL,
	MOVE_ADVANCE,
	MOVE_STEPI,
	MOVE_NEXTI,
	MOVE_LEAVE,
} MoveCommand;

bool command_move(Session *session, CommandText *text, MoveCommand move, bool backwards);
CommandAction command_run, command_start;

/* report.c */
void report_stop(Session *session);
bool has_finished(const Session *session);

/* stopping.c */
CommandAction command_break, command_tbreak, command_watch;
void toggle_breakpoint(Session *session, const char *file, uint32_t line);

/* breakpoint_list.c */
typedef enum { CHANGE_DELETE, CHANGE_DISABLE, CHANGE_ENABLE } ListChange;

CommandAction command_delete, command_clear, command_disable, command_enable, info_breakpoints;
const Breakpoint *find_line_breakpoint(const Session *session, const char *file, uint32_t line);
const char *breakpoint_title(const Breakpoint *breakpoint);
/* Takes N or N-M. */
bool take_number_range(CommandText *text, int64_t *first, int64_t *last);

/* showing.c */
CommandAction command_print, command_display, command_undisplay, command_tape;
CommandAction info_locals, info_args, info_display;
/* The selected frame, if the expression has variables. */
FrameVariables variables_for(Session *session, const Expression *expression);
void show_displays(Session *session);
bool change_displays(Session *session, CommandText *text, ListChange change);
void print_variable(FILE *stream, const FrameVariables *frame, const SourceVariable *variable,
                    size_t limit);

/* setting.c */
CommandAction command_set;

/* stack.c */
CommandAction command_backtrace, command_frame, command_up, command_down, info_frame, info_program;
StackFrame selected_frame(const Session *session);
/* Says where the selected frame is, after `lead`, and quotes the line unless the view shows it. */
void show_place(Session *session, const char *lead);
/* `briefly` gives only a name and a line. */
void describe_frame(Buffer *line, const StackFrame *frame, bool briefly);

/* places.c */
CommandAction command_list;
/* Prints a line of source, and returns the column at which its place is shown. */
size_t print_numbered(Session *session, const char *margin, Place place);

/* A line, a column of one, or the uses of a macro or function. */
typedef struct {
	const char *file, *macro; /* `macro` is NULL for a line */
	uint32_t line, column;    /* 0 for no column */
	StopPoints points;
} SourceLocation;

/* FILE:LINE:COLUMN, FILE:LINE, LINE:COLUMN, LINE or MACRO. */
bool parse_location(Session *session, CommandText *text, SourceLocation *location);
/* Moves the location to the code that it stands for, and finds its points. */
bool find_points(Session *session, CommandText *text, SourceLocation *location);

#endif
