/*
 * usage: trickle COMMAND [ARGUMENT...]
 * Runs a command with the worst pipes there are: neither blocks, input arrives a byte at a time,
 * and output is taken slowly, so that its writes come up short.
 */
#include <fcntl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "common/base/descriptor.h"

static void pause_briefly(void)
{
	nanosleep(&(struct timespec){.tv_nsec = 50000}, NULL);
}

static void relay(int from, int to, size_t at_a_time)
{
	char bytes[4000];

	for (ssize_t got; (got = read_some(from, bytes, at_a_time)) > 0; pause_briefly())
		if (!write_fully(to, bytes, (size_t)got))
			return;
}

int main(int argc, char **argv)
{
	int in[2], out[2], status;

	if (argc < 2 || pipe(in) != 0 || pipe(out) != 0)
		return 126;
	pid_t command = fork();
	if (command == 0) {
		fcntl(in[0], F_SETFL, O_NONBLOCK);
		fcntl(out[1], F_SETFL, O_NONBLOCK);
		dup2(in[0], STDIN_FILENO);
		dup2(out[1], STDOUT_FILENO);
		close(in[1]);
		execvp(argv[1], argv + 1);
		_exit(127);
	}
	close(in[0]);
	close(out[1]);
	if (fork() == 0) {
		relay(STDIN_FILENO, in[1], 1);
		_exit(0);
	}
	close(in[1]);
	relay(out[0], STDOUT_FILENO, 4000);
	waitpid(command, &status, 0);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 125;
}
