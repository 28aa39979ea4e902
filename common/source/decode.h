/* Turns a file as people save it into clean text: valid UTF-8, LF line ends, no byte-order mark. */
#ifndef SOURCE_DECODE_H
#define SOURCE_DECODE_H

#include <stdbool.h>

#include "common/containers/buffer.h"

/* Cleans the bytes from `start` to the end of the buffer. */
void decode_text(Buffer *text, size_t start);

/* Whether any of the bytes before `end` are UTF-16 or UTF-32. */
bool has_wide_text_before(const Buffer *bytes, size_t end);

#endif
