#include "common/exact/interrupt.h"

#include <errno.h>
#include <poll.h>
#include <time.h>

/* A signal that comes just before poll is noticed after this long. */
enum { RECHECK_MS = 250 };

/* Global, because a signal handler takes no argument. */
volatile sig_atomic_t interrupt_pending;
static struct sigaction former;
static bool is_impatient;
static volatile time_t pending_since;

void interrupt_deliver(void)
{
	sigaction(SIGINT, &former, NULL);
	raise(SIGINT);
}

static void note_interrupt(int signal_number)
{
	(void)signal_number;
	if (!interrupt_pending)
		pending_since = time(NULL);
	else if (is_impatient && time(NULL) - pending_since > 1)
		interrupt_deliver();
	interrupt_pending = 1;
}

void interrupt_catch(bool impatient)
{
	struct sigaction note = {.sa_handler = note_interrupt, .sa_flags = SA_RESTART};

	is_impatient = impatient;
	sigemptyset(&note.sa_mask);
	if (sigaction(SIGINT, NULL, &former) == 0 && former.sa_handler != SIG_IGN)
		sigaction(SIGINT, &note, NULL);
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
