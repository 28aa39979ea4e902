/* Window sizes are everywhere, but entered POSIX late, so each system must be asked for them. */
#undef _XOPEN_SOURCE
#define _DEFAULT_SOURCE
#define _DARWIN_C_SOURCE

#include "cmd/bf-debug/ui/terminal.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "common/base/attributes.h"
#include "common/base/descriptor.h"
#include "common/base/signals.h"
#include "common/base/terminal.h"
#include "common/exact/interrupt.h"

/* The rest of an escape sequence comes within this time; a lone Escape has none. */
enum { ESCAPE_MS = 30 };

/* The alternate screen without line wrap, and back with plain text and a visible cursor. */
static const char enter_screen[] = "\033[?1049h\033[?7l";
static const char leave_screen[] = "\033[0m\033[?7h\033[?25h\033[?1049l";

/* Global, because signal handlers take no argument. */
static struct termios ordinary_mode;
static int keyboard = -1;
static volatile sig_atomic_t is_entered, needs_redraw;

static void take_screen(void)
{
	struct termios mode = ordinary_mode;

	mode.c_lflag &= ~(tcflag_t)(ICANON | ECHO | IEXTEN);
	mode.c_cc[VMIN] = 1;
	mode.c_cc[VTIME] = 0;
	tcsetattr(keyboard, TCSANOW, &mode);
	write_fully(STDOUT_FILENO, enter_screen, strlen(enter_screen));
}

/* In the background the terminal is another's, and touching it would stop this process. */
static void give_back_screen(void)
{
	pid_t foreground = tcgetpgrp(keyboard);

	if (foreground >= 0 && foreground != getpgrp())
		return;
	tcsetattr(keyboard, TCSANOW, &ordinary_mode);
	write_fully(STDOUT_FILENO, leave_screen, strlen(leave_screen));
}

void terminal_leave(void)
{
	bool was_entered = is_entered;

	is_entered = 0;
	if (was_entered)
		give_back_screen();
}

static void leave_and_die(int signal_number)
{
	terminal_leave();
	die_of_signal(signal_number);
}

static void handle(int signal_number, void (*handler)(int))
{
	struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART | SA_NODEFER};

	sigemptyset(&action.sa_mask);
	sigaction(signal_number, &action, NULL);
}

static void note_resize(int signal_number)
{
	(void)signal_number;
	needs_redraw = 1;
}

/* While the process was stopped, by whatever signal, the shell has set modes of its own. */
static void resume(int signal_number)
{
	int saved_errno = errno;

	(void)signal_number;
	if (is_entered)
		take_screen();
	needs_redraw = 1;
	errno = saved_errno;
}

/* Where no shell controls jobs, the signal stops nothing, and no SIGCONT follows. */
static void suspend(int signal_number)
{
	int saved_errno = errno;

	if (is_entered)
		give_back_screen();
	handle(signal_number, SIG_DFL);
	raise(signal_number);
	handle(signal_number, suspend);
	resume(signal_number);
	errno = saved_errno;
}

static void catch_signals(void)
{
	static const int faults[] = {SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV};
	struct sigaction on_interrupt;

	sigaction(SIGINT, NULL, &on_interrupt);
	catch_ending_signals(leave_and_die);
	sigaction(SIGINT, &on_interrupt, NULL);
	for (size_t i = 0; i < COUNT_OF(faults); i++)
		handle(faults[i], leave_and_die);
	handle(SIGTSTP, suspend);
	handle(SIGCONT, resume);
	handle(SIGWINCH, note_resize);
	atexit(terminal_leave);
}

bool terminal_has_screen(int descriptor)
{
	const char *kind = getenv("TERM");

	return kind && *kind && terminal_is_capable(STDOUT_FILENO) && isatty(descriptor);
}

bool terminal_enter(int descriptor)
{
	if (!terminal_has_screen(descriptor))
		return false;
	/* This waits for the foreground. Until then the modes are those of the shell's line editor.
	 */
	while (tcdrain(descriptor) != 0 && errno == EINTR)
		continue;
	if (tcgetattr(descriptor, &ordinary_mode) != 0)
		return false;
	if (keyboard < 0)
		catch_signals();
	keyboard = descriptor;
	is_entered = 1;
	take_screen();
	return true;
}

TerminalSize terminal_size(void)
{
	struct winsize size;

	if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || !size.ws_col || !size.ws_row)
		return (TerminalSize){80, 24};
	return (TerminalSize){size.ws_col, size.ws_row};
}

/* A key that came hard on the heels of Escape, or 0. */
static unsigned char typed_ahead;

/* 0 if none comes. */
static unsigned char byte_soon(void)
{
	unsigned char byte;

	return is_ready_within(keyboard, ESCAPE_MS) && read_some(keyboard, &byte, 1) == 1 ? byte
	                                                                                  : 0;
}

static int read_escape_sequence(void)
{
	unsigned char introducer = byte_soon();

	if (introducer != '[' && introducer != 'O') {
		typed_ahead = introducer;
		return KEY_ESCAPE;
	}
	unsigned char first = byte_soon(), last = first;
	while (last >= ' ' && last < '@')
		last = byte_soon();
	if (last == '~' && (first == '5' || first == '6'))
		return first == '5' ? KEY_PAGE_UP : KEY_PAGE_DOWN;
	return last >= 'A' && last <= 'D' ? KEY_UP + (last - 'A') : KEY_UNKNOWN;
}

int terminal_key(void)
{
	unsigned char byte = typed_ahead;

	typed_ahead = 0;
	if (!byte && !wait_for_input(keyboard, &needs_redraw)) {
		needs_redraw = 0;
		return interrupt_pending ? KEY_INTERRUPT : KEY_REDRAW;
	}
	if (!byte && read_some(keyboard, &byte, 1) != 1)
		return KEY_HANG_UP;
	return byte == KEY_ESCAPE ? read_escape_sequence() : byte;
}
