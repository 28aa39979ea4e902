/* The statements that a breakpoint on a line or on a macro stands for. */
#ifndef DEBUG_LOCATIONS_H
#define DEBUG_LOCATIONS_H

#include "cmd/bf-debug/run/breakpoints.h"
#include "common/base/nearest.h"

/* In each expansion of the first line with code at or after `*line`, which is updated. */
EventList locate_line(Timeline *timeline, const char *file, uint32_t *line);
/*
 * The statement that this column of the line is in. In code without statements, the very command
 * there, or the next on the line. The column is updated.
 */
StopPoints locate_column(Timeline *timeline, const OriginLine *line, uint32_t *column);
/* The start of each use of a macro or function. `nearest` is offered the names that there are. */
EventList locate_macro(Timeline *timeline, Nearest *nearest);

#endif
