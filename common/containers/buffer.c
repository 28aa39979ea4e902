#include "common/containers/buffer.h"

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

void buffer_put_utf8(Buffer *buffer, uint32_t code)
{
	static const uint32_t leads[] = {0, 0xc0, 0xe0, 0xf0};
	int trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;

	buffer_put(buffer, (char)(leads[trailing] | code >> 6 * trailing));
	while (trailing--)
		buffer_put(buffer, (char)(0x80 | (code >> 6 * trailing & 0x3f)));
}
