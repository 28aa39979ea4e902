#include "common/base/descriptor.h"

#include <errno.h>
#include <poll.h>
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
