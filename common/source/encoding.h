/*
 * Recognizes UTF-16 and UTF-32, the wide encodings, by a byte-order mark or by the look of the
 * text.
 */
#ifndef SOURCE_ENCODING_H
#define SOURCE_ENCODING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { BYTE_ORDER_MARK = 0xfeff, SWAPPED_MARK = 0xfffe };
/* Without a mark, only this many bytes are examined. */
enum { ENCODING_SAMPLE = 4096 };

typedef struct {
	size_t unit; /* bytes in a code unit */
	bool big_endian;
} Encoding;

#define EIGHT_BIT ((Encoding){1, false})

/* The bytes that are still to be read. */
typedef struct {
	const char *bytes;
	size_t length;
} Unread;

/* Past the end, reads a value that is no character. */
uint32_t code_unit(Unread text, Encoding encoding, size_t index);

/* Each gives the wide encoding that starts here, or else EIGHT_BIT. */
Encoding encoding_by_mark(Unread text, bool starts_file);
Encoding encoding_by_ascii_start(Unread text);
Encoding encoding_by_sample(Unread text);

#endif
