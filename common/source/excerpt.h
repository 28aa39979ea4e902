/* How one message looks on standard error: its place, its text, the source line and a caret. */
#ifndef SOURCE_EXCERPT_H
#define SOURCE_EXCERPT_H

#include <stdarg.h>

#include "common/source/source.h"

/* In the environment, asks for one line a message: "file:line:first-last: severity: text". */
#define BRIEF_VARIABLE "BF_BRIEF"

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE, SEVERITY_MEND } Severity;

const char *severity_word(Severity severity);
bool messages_are_brief(void);

/* Underlines `length` bytes from the place, as far as its line goes. */
PRINTF_LIKE(4, 0)
void print_excerpt(Severity severity, Place place, size_t length, const char *format,
                   va_list values);

#endif
