/* Turns a file as people save it into clean text: valid UTF-8, LF line ends, no byte-order mark. */
#ifndef SOURCE_DECODE_H
#define SOURCE_DECODE_H

#include "common/base/buffer.h"

/* Cleans the bytes from `start` to the end of the buffer. */
void decode_text(Buffer *text, size_t start);

#endif
