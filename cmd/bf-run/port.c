#define _GNU_SOURCE /* for F_SETPIPE_SZ */
#include "cmd/bf-run/port.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

#include "common/base/complain.h"
#include "common/base/descriptor.h"
#include "common/base/signals.h"

/* How long a dying process waits for a reader that may itself be stuck. */
enum { PATIENCE_MS = 1000 };
enum { MOST_KEPT = 64 << 20 };

/* Global, because a signal handler takes no argument. */
static Port *volatile signalled_port;
static volatile sig_atomic_t flushing, deferred_signal;

Port *port_open(EndOfInput end_of_input)
{
	/* Not zeroed, so that the pages of the buffers cost nothing until they are used. */
	Port *port = reallocate(NULL, 1, sizeof *port);

	port->next = port->written;
	port->limit = port->written + (isatty(STDOUT_FILENO) ? 1 : PORT_SIZE);
	port->end_of_input = end_of_input;
	port->flushed = port->shown = 0;
	port->kept = (Buffer){0};
	port->keeps_too_much = NULL;
	port_input_bytes(port, "", 0);
	return port;
}

void port_input_file(Port *port, int descriptor, const char *name)
{
	port->input = descriptor;
	port->input_name = name;
}

void port_input_bytes(Port *port, const char *bytes, size_t length)
{
	port->input = NO_INPUT;
	port->unread = (const unsigned char *)bytes;
	port->unread_end = port->unread + length;
}

void port_keep_input(Port *port, void (*keeps_too_much)(void))
{
	RESERVE(port->kept, 1);
	buffer_append(&port->kept, (const char *)port->unread,
	              (size_t)(port->unread_end - port->unread));
	port->keeps_too_much = keeps_too_much;
}

void port_rewind(Port *port)
{
	port_flush(port);
	port->shown = MAX(port->shown, port->flushed);
	port->flushed = 0;
	port->unread = (const unsigned char *)port->kept.items;
	port->unread_end = port->unread + port->kept.count;
}

/* The first byte in the buffer that no run before a rewind has written. It may lie past `next`. */
static const unsigned char *first_new(const Port *port)
{
	return port->written + MIN(port->shown - MIN(port->shown, port->flushed), PORT_SIZE);
}

/* A file that can seek is left just after the last byte that the program read. */
static void give_back_input(Port *port)
{
	if (port->input != NO_INPUT && port->unread < port->unread_end)
		lseek(port->input, port->unread - port->unread_end, SEEK_CUR);
	port->unread = port->unread_end;
}

/* On Linux a full pipe can be made to take the rest, however slow its reader is. */
static void enlarge_pipe(void)
{
#ifdef F_SETPIPE_SZ
	int size = fcntl(STDOUT_FILENO, F_GETPIPE_SZ);

	if (size > 0 && size < INT_MAX / 2)
		fcntl(STDOUT_FILENO, F_SETPIPE_SZ, size + 2 * PORT_SIZE);
#endif
}

/* Writes the buffer from `at` on, in pieces too small to block. */
static _Noreturn void flush_and_die(Port *port, const unsigned char *at, int signal_number)
{
	struct pollfd out = {.fd = STDOUT_FILENO, .events = POLLOUT};
	sigset_t all;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, NULL);
	give_back_input(port);
	enlarge_pipe();
	while (at < port->next && poll(&out, 1, PATIENCE_MS) > 0) {
		size_t left = (size_t)(port->next - at);
		ssize_t written = write(out.fd, at, MIN(left, _POSIX_PIPE_BUF));

		if (written <= 0)
			break;
		at += written;
	}
	die_of_signal(signal_number);
}

/*
 * During a flush, only port_flush learns how much the interrupted write took, so it does the rest.
 */
static void on_ending_signal(int signal_number)
{
	if (!flushing)
		flush_and_die(signalled_port, first_new(signalled_port), signal_number);
	if (!deferred_signal)
		deferred_signal = signal_number;
	/*
	 * If the write was only about to start, this signal has not interrupted it; another will.
	 */
	alarm(1);
}

void port_flush_on_signals(Port *port)
{
	signalled_port = port;
	catch_ending_signals(on_ending_signal);
}

static _Noreturn void fail(Port *port, const char *action, const char *name)
{
	complain("cannot %s %s: %s", action, name, strerror(errno));
	give_back_input(port);
	leave_unmarked(STATUS_BAD_INPUT);
}

void port_flush(Port *port)
{
	struct pollfd out = {.fd = STDOUT_FILENO, .events = POLLOUT};
	const unsigned char *at = first_new(port);
	bool failed = false;

	flushing = true;
	while (at < port->next && !deferred_signal && !failed) {
		ssize_t written = write(out.fd, at, (size_t)(port->next - at));

		if (written >= 0)
			at += written;
		else if (errno == EAGAIN)
			poll(&out, 1, -1);
		else
			failed = errno != EINTR;
	}
	if (deferred_signal)
		flush_and_die(port, at, (int)deferred_signal);
	port->flushed += (size_t)(port->next - port->written);
	port->next = port->written;
	atomic_signal_fence(memory_order_seq_cst);
	flushing = false;
	if (deferred_signal)
		flush_and_die(port, port->next, (int)deferred_signal);
	if (failed)
		fail(port, "write", "the output");
}

void port_close(Port *port)
{
	port_flush(port);
	give_back_input(port);
}

static void refill(Port *port)
{
	port_flush(port);
	ssize_t got = read_some(port->input, port->read, PORT_SIZE);
	if (got < 0)
		fail(port, "read", port->input_name);
	if (got == 0)
		port->input = NO_INPUT;
	port->unread = port->read;
	port->unread_end = port->read + got;
	if (!port->keeps_too_much)
		return;
	buffer_append(&port->kept, (const char *)port->read, (size_t)got);
	if (port->kept.count > MOST_KEPT)
		port->keeps_too_much();
}

uint32_t port_get(Port *port, uint32_t cell)
{
	if (port->unread == port->unread_end && port->input != NO_INPUT)
		refill(port);
	if (port->unread < port->unread_end)
		return *port->unread++;
	if (port->end_of_input == END_KEEPS_CELL)
		return cell;
	return port->end_of_input == END_GIVES_ZERO ? 0 : UINT32_MAX;
}
