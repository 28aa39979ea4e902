/* Ctrl-C as a request to halt the running program, rather than to end the process. */
#ifndef EXACT_INTERRUPT_H
#define EXACT_INTERRUPT_H

#include <signal.h>
#include <stdbool.h>

/* The signal's number. The engine halts while it is set; its user clears it. */
extern volatile sig_atomic_t interrupt_pending;

/*
 * Starts catching SIGINT, unless it is ignored. If it `ends_process` after a last report, SIGTERM
 * is caught too, and a signal that comes when an earlier one has gone unanswered for over a second,
 * as in a blocked write, gets its former handling.
 */
void interrupt_catch(bool ends_process);
/* Gives a pending interrupt its former handling, which normally ends the process. */
void interrupt_deliver(void);

/* Whether a read would not block, after waiting at most so long, or until a signal. */
bool is_ready_within(int descriptor, int milliseconds);
/* Waits until the descriptor can be read. False as soon as there is an interrupt, or `*also`. */
bool wait_for_input(int descriptor, const volatile sig_atomic_t *also);

#endif
