#include "common/base/descriptor.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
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

/* How many bytes were written before a failure, which sets errno. */
static size_t write_until_failure(int descriptor, const char *bytes, size_t length)
{
	size_t done = 0;

	while (done < length) {
		ssize_t written = write(descriptor, bytes + done, length - done);

		if (written >= 0)
			done += (size_t)written;
		else if (!worth_retrying(descriptor, POLLOUT))
			break;
	}
	return done;
}

bool write_fully(int descriptor, const void *bytes, size_t length)
{
	return write_until_failure(descriptor, bytes, length) == length;
}

bool write_or_take_back(int descriptor, const void *bytes, size_t length)
{
	struct stat before, after;
	bool is_file = fstat(descriptor, &before) == 0 && S_ISREG(before.st_mode);
	size_t done = write_until_failure(descriptor, bytes, length);
	int cause = errno;

	if (done == length)
		return true;
	/* The end of the file is ours only if it has grown by just what we wrote. */
	if (is_file && done && fstat(descriptor, &after) == 0 &&
	    after.st_size - before.st_size == (off_t)done &&
	    ftruncate(descriptor, before.st_size) == 0)
		lseek(descriptor, before.st_size, SEEK_SET);
	errno = cause;
	return false;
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
