#include "common/tool/pipeline.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/base/complain.h"
#include "common/base/descriptor.h"
#include "common/base/signals.h"

enum { FIRST_PRIVATE_DESCRIPTOR = 10, READ_SIZE = 64 << 10 };

typedef struct {
	int reader, writer;
} Pipe;

/* Global, because a signal handler takes no argument. A stage that has been waited for is 0. */
static volatile pid_t *volatile running;
static volatile size_t running_count;

static void stop_stages_and_die(int signal_number)
{
	for (size_t i = 0; i < running_count; i++)
		if (running[i])
			kill(running[i], SIGTERM);
	die_of_signal(signal_number);
}

static int checked(int result, const char *action)
{
	if (result < 0)
		fatal(STATUS_BAD_INPUT, "cannot %s: %s", action, strerror(errno));
	return result;
}

/* Keeps an end of a pipe from the tools, and from standing in for a closed standard stream. */
static int make_private(int descriptor)
{
	int moved = fcntl(descriptor, F_DUPFD_CLOEXEC, FIRST_PRIVATE_DESCRIPTOR);

	checked(moved, "make a pipe");
	close(descriptor);
	return moved;
}

static Pipe open_pipe(void)
{
	int ends[2];

	checked(pipe(ends), "make a pipe");
	return (Pipe){make_private(ends[0]), make_private(ends[1])};
}

static pid_t start_process(void)
{
	/* If whoever started us ignores this signal, the children's statuses would be lost. */
	signal(SIGCHLD, SIG_DFL);
	pid_t child = checked(fork(), "start a process");

	if (child == 0)
		running_count = 0;
	return child;
}

static int wait_for(pid_t child)
{
	int ending;

	while (waitpid(child, &ending, 0) < 0)
		if (errno != EINTR)
			checked(-1, "wait for a stage");
	return ending;
}

/* A tool that ends with status 1 or 2 has given its reason. Any other failure is told here. */
static Status judge(const ToolCall *call, int ending)
{
	if (WIFSIGNALED(ending))
		complain("%s failed: %s", call->name, strsignal(WTERMSIG(ending)));
	else if (WEXITSTATUS(ending) > STATUS_BAD_USAGE)
		complain("%s failed with status %d", call->name, WEXITSTATUS(ending));
	else
		return (Status)WEXITSTATUS(ending);
	return STATUS_BAD_INPUT;
}

void become(const ToolCall *call)
{
	char **words = allocate(call->arguments.count + 2, sizeof *words);

	/* exec changes none of the words, though its parameter is not const. */
	memcpy(words, &call->path, sizeof *words);
	if (call->arguments.count)
		memcpy(words + 1, call->arguments.items, call->arguments.count * sizeof *words);
	execvp(call->path, words);
	fatal(STATUS_BAD_INPUT, "cannot run %s: %s", call->path, strerror(errno));
}

/* Signals wait until the stage is on record, or one could end this process and leave the stage. */
static void start_stage(const ToolCall *call, int input, Pipe output, volatile pid_t *record)
{
	sigset_t all, before;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	*record = start_process();
	sigprocmask(SIG_SETMASK, &before, NULL);
	if (*record)
		return;
	mark_failures(true);
	close(output.reader);
	if (input != STDIN_FILENO)
		dup2(input, STDIN_FILENO);
	dup2(output.writer, STDOUT_FILENO);
	if (call->prelude) {
		pid_t prelude = start_process();

		if (prelude == 0)
			become(call->prelude);
		Status status = judge(call->prelude, wait_for(prelude));
		if (status != STATUS_DONE)
			leave(status);
	}
	become(call);
}

int pipe_from(const Buffer *bytes)
{
	Pipe feed = open_pipe();
	pid_t child = start_process();

	/* A grandchild writes, so that the reader is not left with a child it knows nothing of. */
	if (child == 0) {
		mark_failures(false);
		close(feed.reader);
		if (start_process() == 0)
			write_fully(feed.writer, bytes->items, bytes->count);
		_exit(STATUS_DONE);
	}
	close(feed.writer);
	if (wait_for(child) != 0)
		leave(STATUS_BAD_INPUT);
	return feed.reader;
}

static Buffer drain(int descriptor)
{
	Buffer bytes = {0};

	for (ssize_t got = 1; got > 0; bytes.count += (size_t)got) {
		RESERVE(bytes, READ_SIZE);
		got = read_some(descriptor, bytes.items + bytes.count, READ_SIZE);
		checked((int)got, "read from a stage");
	}
	close(descriptor);
	return bytes;
}

/* The first failure causes those after it, except that a broken pipe is the next stage's doing. */
static Status wait_for_stages(const ToolCall *stages, size_t count)
{
	const ToolCall *culprit = NULL;
	int worst = 0;

	for (size_t i = 0; i < count; i++) {
		int ending = wait_for(running[i]);

		running[i] = 0;
		if (ending && (!culprit || (WIFSIGNALED(worst) && WTERMSIG(worst) == SIGPIPE))) {
			culprit = &stages[i];
			worst = ending;
		}
	}
	return culprit ? judge(culprit, worst) : STATUS_DONE;
}

Buffer run_pipeline(const ToolCall *stages, size_t count, const Buffer *input)
{
	int source = input ? pipe_from(input) : STDIN_FILENO;

	running_count = 0;
	running = allocate(count, sizeof *running);
	running_count = count;
	catch_ending_signals(stop_stages_and_die);
	for (size_t i = 0; i < count; i++) {
		Pipe next = open_pipe();

		start_stage(&stages[i], source, next, &running[i]);
		if (source != STDIN_FILENO)
			close(source);
		close(next.writer);
		source = next.reader;
	}
	Buffer output = drain(source);
	Status status = wait_for_stages(stages, count);
	if (status != STATUS_DONE)
		leave(status);
	return output;
}
