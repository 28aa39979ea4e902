#include <signal.h>

/* The bytes of `output` from `sent` to `filled` wait to be written. A signal handler reads them. */
static char output[16384];
static volatile sig_atomic_t sent, filled, is_flushing, fatal_signal;
static sig_atomic_t output_limit = sizeof output;

#ifdef HAS_POSIX
/* Bytes of standard input that were read ahead. */
static volatile sig_atomic_t unread;

static void give_back_input(void)
{
	if (unread)
		lseek(0, -(off_t)unread, SEEK_CUR);
	unread = 0;
}

/* Writes what waits, unless the reader is stuck for a second, and dies of the signal. */
static void die(void)
{
	struct pollfd ready = {.fd = 1, .events = POLLOUT};

	alarm(0);
	give_back_input();
	while (sent < filled && poll(&ready, 1, 1000) > 0) {
		/* A pipe that is ready takes 512 bytes without blocking. */
		size_t left = (size_t)(filled - sent);
		ssize_t done = write(1, output + sent, left < 512 ? left : 512);

		if (done <= 0)
			break;
		sent = sent + (sig_atomic_t)done;
	}
	signal(fatal_signal, SIG_DFL);
	raise(fatal_signal);
}

/*
 * Only flush() can know how far an interrupted write got, so then it is the one to call die(). The
 * alarm wakes it if the signal came just before a write that blocks.
 */
static void on_signal(int number)
{
	if (!fatal_signal)
		fatal_signal = number;
	else if (!is_flushing)
		return;
	if (is_flushing)
		alarm(1);
	else
		die();
}

static void catch_signal(int number)
{
	struct sigaction action;

	if (sigaction(number, NULL, &action) != 0 || action.sa_handler != SIG_DFL)
		return;
	action.sa_handler = on_signal;
	action.sa_flags = 0;
	sigfillset(&action.sa_mask);
	sigaction(number, &action, NULL);
}

static void open_output(void)
{
	static const int endings[] = {
	    SIGABRT,   SIGALRM, SIGBUS,    SIGFPE,  SIGHUP,  SIGILL,  SIGINT,
	    SIGPIPE,   SIGPROF, SIGQUIT,   SIGSEGV, SIGSYS,  SIGTERM, SIGTRAP,
	    SIGUSR1,   SIGUSR2, SIGVTALRM, SIGXCPU, SIGXFSZ,
#ifdef __linux__
	    SIGPOLL,   SIGPWR,
#endif
#ifdef SIGSTKFLT
	    SIGSTKFLT,
#endif
	};

	for (size_t i = 0; i < sizeof endings / sizeof *endings; i++)
		catch_signal(endings[i]);
#ifdef SIGRTMIN
	for (int number = SIGRTMIN; number <= SIGRTMAX; number++)
		catch_signal(number);
#endif
	atexit(give_back_input);
	if (isatty(1))
		output_limit = 1;
}
#else
#define die() abort()
#define open_output() (void)(output_limit = 1)
#endif

static void flush(void)
{
	is_flushing = 1;
	while (sent < filled && !fatal_signal) {
		long done = write_some(output + sent, (size_t)(filled - sent));

		if (done >= 0)
			sent = sent + (sig_atomic_t)done;
		else if (!fatal_signal)
			fail(CANNOT_WRITE);
	}
	if (sent == filled)
		sent = filled = 0;
	is_flushing = 0;
	if (fatal_signal)
		die();
}

static void put(cell value)
{
	sig_atomic_t at = filled;

	((volatile unsigned char *)output)[at] = (unsigned char)value;
	filled = at + 1;
	if (at + 1 == output_limit)
		flush();
}

static void print(const char *bytes, size_t size)
{
	while (size--)
		put((unsigned char)*bytes++);
}
