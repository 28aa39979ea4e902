/* A last action before a signal ends the process. */
#ifndef BASE_SIGNALS_H
#define BASE_SIGNALS_H

/*
 * Installs a handler for each signal that would end the process as things stand: one that is
 * ignored or handled already is left alone. Other signals wait while the handler runs.
 */
void catch_ending_signals(void (*handler)(int signal_number));

/* Ends the process as this signal would have. A handler may call it. */
_Noreturn void die_of_signal(int signal_number);

#endif
