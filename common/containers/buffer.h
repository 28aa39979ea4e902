/* A growing run of bytes. A zeroed Buffer is empty. */
#ifndef CONTAINERS_BUFFER_H
#define CONTAINERS_BUFFER_H

#include <stdint.h>
#include <string.h>

#include "common/containers/array.h"

typedef ARRAY(char) Buffer;

static inline void buffer_put(Buffer *buffer, char byte)
{
	PUSH(*buffer, byte);
}

static inline void buffer_append(Buffer *buffer, const char *bytes, size_t length)
{
	if (!length)
		return;
	RESERVE(*buffer, length);
	memcpy(buffer->items + buffer->count, bytes, length);
	buffer->count += length;
}

void buffer_puts(Buffer *buffer, const char *text);
void buffer_put_utf8(Buffer *buffer, uint32_t code);
void buffer_repeat(Buffer *buffer, char byte, size_t times);
PRINTF_LIKE(2, 3) void buffer_printf(Buffer *buffer, const char *format, ...);
/* The contents with a NUL after them, valid until the buffer next grows. */
NEVER_NULL char *buffer_string(Buffer *buffer);

#endif
