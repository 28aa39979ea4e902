/* Standard error: safe printing, and messages that have no place in the source. */
#ifndef BASE_COMPLAIN_H
#define BASE_COMPLAIN_H

#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>

#include "common/base/attributes.h"
#include "common/base/leave.h"

/* Sets the name that messages start with. */
void complain_as(const char *tool_name);

/* Prints text with control characters and bad UTF-8 escaped. Returns the columns it took. */
size_t print_escaped(FILE *stream, const char *text, size_t length);

/* Prints formatted text, escaped and cut to a readable length, on standard error. */
PRINTF_LIKE(1, 0) void print_message(const char *format, va_list values);

/* Prints "TOOL: error: text". */
PRINTF_LIKE(1, 2) void complain(const char *format, ...);

/* Complains and leaves. */
PRINTF_LIKE(2, 3) _Noreturn void fatal(Status status, const char *format, ...);

#endif
