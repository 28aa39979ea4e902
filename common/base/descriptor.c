#include "common/base/descriptor.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool worth_retrying(int descriptor, short event)
{
	struct pollfd wanted = {.fd = descriptor, .events = event};

	if (errno == EAGAIN)
		return poll(&wanted, 1, -1) >= 0 || errno == EINTR;
	return errno == EINTR;
}

ssize_t read_some(int descriptor, void *bytes, size_t room)
{
	ssize_t got;

	do
		got = read(descriptor, bytes, room);
	while (got < 0 && worth_retrying(descriptor, POLLIN));
	return got;
}

bool write_fully(int descriptor, const void *bytes, size_t length)
{
	for (size_t done = 0; done < length;) {
		ssize_t written = write(descriptor, (const char *)bytes + done, length - done);

		if (written >= 0)
			done += (size_t)written;
		else if (!worth_retrying(descriptor, POLLOUT))
			return false;
	}
	return true;
}

int named_descriptor(const char *path)
{
	static const char *const streams[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
	static const char folder[] = "/dev/fd/";

	for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
		if (strcmp(path, streams[descriptor]) == 0)
			return descriptor;
	if (strncmp(path, folder, strlen(folder)) != 0)
		return -1;
	const char *number = path + strlen(folder);
	size_t digits = strspn(number, "0123456789");
	return digits && digits < 10 && !number[digits] ? (int)strtol(number, NULL, 10) : -1;
}
