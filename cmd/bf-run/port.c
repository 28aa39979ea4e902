#include "cmd/bf-run/port.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "common/base/complain.h"
#include "common/base/descriptor.h"

/* How long a dying process waits for a reader that may itself be stuck. */
enum { PATIENCE_MS = 200 };

/* Global, because a signal handler takes no argument. */
static Port *volatile signalled_port;

Port *port_open(EndOfInput end_of_input)
{
	/* Not zeroed, so that the pages of the buffers cost nothing until they are used. */
	Port *port = reallocate(NULL, 1, sizeof *port);

	port->next = port->written;
	port->limit = port->written + (isatty(STDOUT_FILENO) ? 1 : PORT_SIZE);
	port->end_of_input = end_of_input;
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

static void flush_and_die(int signal_number)
{
	const Port *port = signalled_port;
	struct pollfd out = {.fd = STDOUT_FILENO, .events = POLLOUT};

	for (const unsigned char *at = port->written; at < port->next;) {
		size_t left = (size_t)(port->next - at);
		ssize_t written = 0;

		if (poll(&out, 1, PATIENCE_MS) > 0)
			written =
			    write(out.fd, at, left < _POSIX_PIPE_BUF ? left : _POSIX_PIPE_BUF);
		if (written <= 0)
			break;
		at += written;
	}
	signal(signal_number, SIG_DFL);
	raise(signal_number);
}

void port_flush_on_signals(Port *port)
{
	static const int endings[] = {SIGHUP, SIGINT, SIGTERM, SIGXCPU};
	struct sigaction flush = {.sa_handler = flush_and_die}, before;

	signalled_port = port;
	sigfillset(&flush.sa_mask);
	for (size_t i = 0; i < COUNT_OF(endings); i++)
		if (sigaction(endings[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
			sigaction(endings[i], &flush, NULL);
}

static _Noreturn void fail(const char *action, const char *name)
{
	complain("cannot %s %s: %s", action, name, strerror(errno));
	leave_unmarked(STATUS_BAD_INPUT);
}

void port_flush(Port *port)
{
	size_t length = (size_t)(port->next - port->written);

	/* First, so that a signal during the write cannot repeat it. */
	port->next = port->written;
	if (!write_fully(STDOUT_FILENO, port->written, length))
		fail("write", "the output");
}

static void refill(Port *port)
{
	port_flush(port);
	ssize_t got = read_some(port->input, port->read, PORT_SIZE);
	if (got < 0)
		fail("read", port->input_name);
	if (got == 0)
		port->input = NO_INPUT;
	port->unread = port->read;
	port->unread_end = port->read + got;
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
