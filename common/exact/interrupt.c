#include "common/exact/interrupt.h"

#include <errno.h>
#include <sys/select.h>
#include <time.h>
#include <unistd.h>

/* A signal that comes just before select is noticed after this long. */
enum { RECHECK_MS = 250 };
/* SIGTERM is seldom sent twice, so it ends the process after this long in any case. */
enum { PATIENCE_SECONDS = 5 };

/* Global, because a signal handler takes no argument. */
volatile sig_atomic_t interrupt_pending;
static struct sigaction former_int, former_term;
static bool is_last;
static volatile time_t pending_since;

void interrupt_deliver(void)
{
	sigaction(interrupt_pending, interrupt_pending == SIGINT ? &former_int : &former_term,
	          NULL);
	raise(interrupt_pending);
}

static void give_up_waiting(int signal_number)
{
	(void)signal_number;
	interrupt_deliver();
}

static void note_interrupt(int signal_number)
{
	struct sigaction give_up = {.sa_handler = give_up_waiting};
	bool is_first = !interrupt_pending;

	interrupt_pending = signal_number;
	if (is_first)
		pending_since = time(NULL);
	else if (is_last && time(NULL) - pending_since > 1)
		interrupt_deliver();
	if (is_first && signal_number == SIGTERM) {
		sigemptyset(&give_up.sa_mask);
		sigaction(SIGALRM, &give_up, NULL);
		alarm(PATIENCE_SECONDS);
	}
}

static void catch_signal(int signal_number, struct sigaction *former)
{
	struct sigaction note = {.sa_handler = note_interrupt, .sa_flags = SA_RESTART};

	sigemptyset(&note.sa_mask);
	if (sigaction(signal_number, NULL, former) == 0 && former->sa_handler != SIG_IGN)
		sigaction(signal_number, &note, NULL);
}

void interrupt_catch(bool ends_process)
{
	is_last = ends_process;
	catch_signal(SIGINT, &former_int);
	if (ends_process)
		catch_signal(SIGTERM, &former_term);
}

/* The poll of macOS refuses terminals, and select cannot take every descriptor. */
bool is_ready_within(int descriptor, int milliseconds)
{
	struct timeval patience = {milliseconds / 1000, (suseconds_t)(milliseconds % 1000) * 1000};
	fd_set wanted;

	if (descriptor < 0 || descriptor >= FD_SETSIZE)
		return true;
	FD_ZERO(&wanted);
	FD_SET((unsigned)descriptor, &wanted);
	int ready = select(descriptor + 1, &wanted, NULL, NULL, &patience);

	return ready > 0 || (ready < 0 && errno != EINTR);
}

bool wait_for_input(int descriptor, const volatile sig_atomic_t *also)
{
	while (!interrupt_pending && !(also && *also))
		if (is_ready_within(descriptor, RECHECK_MS))
			return true;
	return false;
}
