#include "common/exact/interrupt.h"

#include <errno.h>
#include <poll.h>
#include <time.h>
#include <unistd.h>

/* A signal that comes just before poll is noticed after this long. */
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

bool wait_for_input(int descriptor, const volatile sig_atomic_t *also)
{
	struct pollfd input = {.fd = descriptor, .events = POLLIN};

	while (!interrupt_pending && !(also && *also)) {
		int ready = poll(&input, 1, RECHECK_MS);

		if (ready > 0 || (ready < 0 && errno != EINTR))
			return true;
	}
	return false;
}
