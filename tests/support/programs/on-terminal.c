/*
 * usage: on-terminal PROMPT KEYS SHELL-LINE
 * Runs a shell line on a new terminal and copies what appears there to standard output. Once PROMPT
 * has appeared, it types KEYS. It gives up after ten seconds.
 */
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/base/descriptor.h"
#include "common/containers/buffer.h"

static _Noreturn void start_shell(const char *terminal_name, const char *line)
{
	/* A test run in the background inherits this signal ignored. */
	signal(SIGINT, SIG_DFL);
	setsid();
	int terminal = open(terminal_name, O_RDWR);
#ifdef TIOCSCTTY
	ioctl(terminal, TIOCSCTTY, 0);
#endif
	for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
		dup2(terminal, descriptor);
	execl("/bin/sh", "sh", "-c", line, (char *)NULL);
	_exit(127);
}

int main(int argc, char **argv)
{
	int keyboard = posix_openpt(O_RDWR | O_NOCTTY), status;
	Buffer screen = {0};
	bool typed = false;
	char byte;

	if (argc != 4 || keyboard < 0 || grantpt(keyboard) != 0 || unlockpt(keyboard) != 0)
		return 126;
	const char *terminal_name = ptsname(keyboard);
	pid_t shell = fork();
	if (shell == 0) {
		close(keyboard);
		start_shell(terminal_name, argv[3]);
	}
	alarm(10);
	while (read_some(keyboard, &byte, 1) > 0) {
		buffer_put(&screen, byte);
		if (!typed && strstr(buffer_string(&screen), argv[1]))
			typed = write_fully(keyboard, argv[2], strlen(argv[2]));
	}
	write_fully(STDOUT_FILENO, screen.items, screen.count);
	waitpid(shell, &status, 0);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
