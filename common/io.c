#include "common/io.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/bounds.h"
#include "common/complain.h"

enum { READ_SIZE = 64 << 10 };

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

void check_source_size(const char *path, unsigned long long size)
{
	if (size > MAX_TEXT)
		fatal(STATUS_BAD_INPUT, "%s: the source passes the limit of %d MiB",
		      file_title(path), MAX_TEXT_MIB);
}

static bool read_to_end(int descriptor, const char *path, Buffer *bytes)
{
	struct stat file;

	if (fstat(descriptor, &file) != 0)
		return false;
	if (S_ISDIR(file.st_mode)) {
		errno = EISDIR;
		return false;
	}
	if (S_ISREG(file.st_mode)) {
		check_source_size(path, bytes->count + (unsigned long long)file.st_size);
		RESERVE(*bytes, (size_t)file.st_size + READ_SIZE);
	}
	for (;;) {
		RESERVE(*bytes, READ_SIZE);
		ssize_t got = read_some(descriptor, bytes->items + bytes->count,
		                        bytes->capacity - bytes->count);
		if (got <= 0)
			return got == 0;
		bytes->count += (size_t)got;
		check_source_size(path, bytes->count);
	}
}

bool read_file(const char *path, Buffer *bytes)
{
	if (strcmp(path, "-") == 0)
		return read_to_end(STDIN_FILENO, path, bytes);

	int descriptor = open(path, O_RDONLY);
	if (descriptor < 0)
		return false;
	bool whole = read_to_end(descriptor, path, bytes);
	int cause = errno;
	close(descriptor);
	errno = cause;
	return whole;
}

const char *file_title(const char *path)
{
	return strcmp(path, "-") == 0 ? "<stdin>" : path;
}
