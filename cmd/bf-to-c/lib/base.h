#ifndef _XOPEN_SOURCE
#define _XOPEN_SOURCE 700
#endif
#include <stdio.h>
#include <stdlib.h>

#define CANNOT_WRITE "error: cannot write the output"

static void fail(const char *problem)
{
	perror(problem);
	exit(1);
}

#if defined __unix__ || defined __APPLE__
#define HAS_POSIX
#include <errno.h>
#include <poll.h>
#include <unistd.h>

/* Waits if the descriptor is non-blocking and not ready. */
static int may_retry(int fd, short events)
{
	struct pollfd ready = {.fd = fd, .events = events};

	return errno == EINTR || (errno == EAGAIN && (poll(&ready, 1, -1) > 0 || errno == EINTR));
}

static long write_some(const char *bytes, size_t size)
{
	long done = (long)write(1, bytes, size);

	return done < 0 && may_retry(1, POLLOUT) ? 0 : done;
}
#else
static long write_some(const char *bytes, size_t size)
{
	return fwrite(bytes, 1, size, stdout) == size && fflush(stdout) == 0 ? (long)size : -1;
}
#endif
