#include "cmd/bf-lsp/transport.h"

#include <ctype.h>
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "common/base/complain.h"
#include "common/base/descriptor.h"

#define LENGTH_HEADER "content-length:"

enum { HEADER_ROOM = 256 };

/* False at the end of the input. */
static bool refill(Input *input)
{
	if (input->at < input->count)
		return true;
	ssize_t got = read_some(STDIN_FILENO, input->bytes, sizeof input->bytes);
	if (got < 0)
		fatal(STATUS_BAD_INPUT, "cannot read <stdin>: %s", strerror(errno));
	input->at = 0;
	input->count = (size_t)got;
	return got > 0;
}

/* In lower case. A long line loses its start: after a broken frame, a header follows its body. */
static bool read_header(Input *input, char line[HEADER_ROOM])
{
	for (size_t length = 0; refill(input);) {
		char byte = input->bytes[input->at++];

		if (byte == '\n') {
			line[length] = '\0';
			return true;
		}
		if (length == HEADER_ROOM - 1) {
			length /= 2;
			memmove(line, line + HEADER_ROOM - 1 - length, length);
		}
		if (byte != '\r')
			line[length++] = (char)tolower(byte ? (unsigned char)byte : ' ');
	}
	return false;
}

FrameKind read_frame(Input *input, Buffer *body)
{
	char line[HEADER_ROOM] = "";
	long long length = -1;

	while (input->unwanted && refill(input)) {
		size_t part = (size_t)MIN(input->unwanted, input->count - input->at);

		input->at += part;
		input->unwanted -= part;
	}
	for (bool started = false; !started || *line; started |= *line != '\0') {
		if (!read_header(input, line))
			return FRAME_END;
		char *value = strstr(line, LENGTH_HEADER), *end;
		if (!value)
			continue;
		value += strlen(LENGTH_HEADER);
		length = strtoll(value, &end, 10);
		if (end == value || end[strspn(end, " \t")])
			length = -1;
	}
	if (length < 0)
		return FRAME_WITHOUT_LENGTH;
	if (length > LARGEST_MESSAGE_MIB << 20) {
		input->unwanted = (uint64_t)length;
		return FRAME_TOO_LARGE;
	}
	for (body->count = 0; body->count < (size_t)length;) {
		if (!refill(input))
			return FRAME_END;
		size_t part = MIN((size_t)length - body->count, input->count - input->at);
		buffer_append(body, input->bytes + input->at, part);
		input->at += part;
	}
	return FRAME_GOOD;
}

bool input_is_waiting(const Input *input)
{
	struct pollfd in = {.fd = STDIN_FILENO, .events = POLLIN};

	return input->at < input->count || poll(&in, 1, 0) > 0;
}

void write_frame(const Buffer *body)
{
	char header[HEADER_ROOM];

	snprintf(header, sizeof header, "Content-Length: %zu\r\n\r\n", body->count);
	if (!write_fully(STDOUT_FILENO, header, strlen(header)) ||
	    !write_fully(STDOUT_FILENO, body->items, body->count))
		fatal(STATUS_BAD_INPUT, "cannot write the output: %s", strerror(errno));
}
