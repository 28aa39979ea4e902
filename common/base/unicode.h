/* UTF-8, and the little that the tools need to know about characters beyond ASCII. */
#ifndef BASE_UNICODE_H
#define BASE_UNICODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { DOS_END_OF_FILE = 0x1a }; /* Ctrl-Z */

typedef struct {
	uint32_t code; /* the byte itself if not valid */
	uint8_t length;
	bool valid;
} Character;

/* `length` is at least 1. */
Character utf8_decode(const char *text, size_t length);
size_t utf8_count(const char *text, size_t length);

/* ASCII white space, Ctrl-Z, the no-break space and the typographic spaces. */
bool unicode_is_space(uint32_t code);
/* Whether printing it could steer a terminal or reorder the text around it. */
bool unicode_is_control(uint32_t code);
/* Whether some editors start a new line at it, though the tools do not. */
bool unicode_breaks_line(uint32_t code);
/* The value of a digit in any base up to 16, in either case; 16 for any other byte. */
unsigned digit_value(char byte);
/* Terminal columns: 0, 1 or 2. */
size_t unicode_width(uint32_t code);

/* A character that web pages and word processors put in place of an ASCII one. */
typedef struct {
	uint32_t code;
	bool fits_in_names;       /* so it draws a message only where it makes a name unknown */
	const char *name, *ascii; /* `ascii` is empty for one that cannot be seen */
} Lookalike;

/* NULL for any other character. */
const Lookalike *unicode_lookalike(uint32_t code);

#endif
