/* UTF-8, and the little that the tools need to know about characters beyond ASCII. */
#ifndef COMMON_UNICODE_H
#define COMMON_UNICODE_H

#include <stdbool.h>
#include <stdint.h>

#include "common/buffer.h"

typedef struct {
	uint32_t code; /* the byte itself if not valid */
	uint8_t length;
	bool valid;
} Character;

/* `length` is at least 1. */
Character utf8_decode(const char *text, size_t length);
void utf8_encode(Buffer *buffer, uint32_t code);
size_t utf8_count(const char *text, size_t length);

/* ASCII white space, the no-break space and the typographic spaces. */
bool unicode_is_space(uint32_t code);
/* Whether printing it could steer a terminal or reorder the text around it. */
bool unicode_is_control(uint32_t code);
/* Terminal columns: 0, 1 or 2. */
size_t unicode_width(uint32_t code);

/* A character that web pages and word processors put in place of an ASCII one. */
typedef struct {
	uint32_t code;
	const char *name, *ascii;
} Lookalike;

/* NULL for any other character. */
const Lookalike *unicode_lookalike(uint32_t code);

#endif
