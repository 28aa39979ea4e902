#include "common/buffer.h"

#include <stdarg.h>
#include <stdio.h>

void buffer_puts(Buffer *buffer, const char *text)
{
	buffer_append(buffer, text, strlen(text));
}

void buffer_repeat(Buffer *buffer, char byte, size_t times)
{
	if (!times)
		return;
	RESERVE(*buffer, times);
	memset(buffer->items + buffer->count, byte, times);
	buffer->count += times;
}

void buffer_printf(Buffer *buffer, const char *format, ...)
{
	for (size_t wanted = 128;;) {
		va_list values;

		RESERVE(*buffer, wanted);
		va_start(values, format);
		int length = vsnprintf(buffer->items + buffer->count, wanted, format, values);
		va_end(values);
		if (length < 0)
			return;
		if ((size_t)length < wanted) {
			buffer->count += (size_t)length;
			return;
		}
		wanted = (size_t)length + 1;
	}
}

char *buffer_string(Buffer *buffer)
{
	buffer_put(buffer, '\0');
	buffer->count--;
	return buffer->items;
}
