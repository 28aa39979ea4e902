#include "common/base/signals.h"

#include <signal.h>
#include <unistd.h>

#include "common/base/attributes.h"

static const int ending_signals[] = {
    SIGABRT,   SIGALRM, SIGBUS, SIGFPE,  SIGHUP,  SIGILL,  SIGINT,  SIGPIPE,   SIGPROF,
    SIGQUIT,   SIGSEGV, SIGSYS, SIGTERM, SIGTRAP, SIGUSR1, SIGUSR2, SIGVTALRM, SIGXCPU,
#ifdef __linux__
    SIGPOLL,   SIGPWR,
#endif
#ifdef SIGSTKFLT
    SIGSTKFLT,
#endif
};

/* Setting first and undoing if need be takes half the system calls of asking first. */
static void catch_signal(int signal_number, void (*handler)(int))
{
	struct sigaction action = {.sa_handler = handler}, before;

	sigfillset(&action.sa_mask);
	if (sigaction(signal_number, &action, &before) == 0 && before.sa_handler != SIG_DFL)
		sigaction(signal_number, &before, NULL);
}

void catch_ending_signals(void (*handler)(int signal_number))
{
	sigset_t all, blocked_before;

	/* Or one that is being ignored could arrive just while it is not. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &blocked_before);
	for (size_t i = 0; i < COUNT_OF(ending_signals); i++)
		catch_signal(ending_signals[i], handler);
#ifdef SIGRTMIN
	for (int signal_number = SIGRTMIN; signal_number <= SIGRTMAX; signal_number++)
		catch_signal(signal_number, handler);
#endif
	sigprocmask(SIG_SETMASK, &blocked_before, NULL);
}

void die_of_signal(int signal_number)
{
	sigset_t only;

	signal(signal_number, SIG_DFL);
	raise(signal_number);
	sigemptyset(&only);
	sigaddset(&only, signal_number);
	sigprocmask(SIG_UNBLOCK, &only, NULL);
	/* The first process of a container is immune to its own signals. */
	_exit(128 + signal_number);
}
