/*
 * A tool and its stages form a process group, so one signal ends them all. No shell is involved,
 * and a document's name follows "--".
 */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "cmd/bf-lsp/stages.h"
#include "common/base/complain.h"
#include "common/base/descriptor.h"
#include "common/base/signals.h"
#include "common/source/file.h"
#include "common/tool/paths.h"

enum { OUTPUT, ERRORS, EDITOR, WATCHED_COUNT, READ_SIZE = 64 << 10 };

/* Global, because a signal handler takes no argument. */
static volatile pid_t running_group;

static void stop_group_and_die(int signal_number)
{
	if (running_group)
		kill(-running_group, SIGKILL);
	die_of_signal(signal_number);
}

static int64_t milliseconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static _Noreturn void become_tool(const Workspace *workspace, ToolCall call, int output, int errors)
{
	Buffer unsaved = {0};

	setpgid(0, 0);
	signal(SIGPIPE, SIG_DFL);
	dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
	dup2(output, STDOUT_FILENO);
	dup2(errors, STDERR_FILENO);
	for (size_t i = 0; i < workspace->documents.count; i++) {
		const Document *document = workspace->documents.items[i];

		if (document->unsaved)
			buffer_printf(&unsaved, "%d %s\n", fileno(document->unsaved),
			              document->path.items);
	}
	if (setenv(UNSAVED_VARIABLE, buffer_string(&unsaved), true) != 0 ||
	    setenv(BRIEF_VARIABLE, "1", true) != 0)
		fatal(STATUS_BAD_INPUT, "out of memory");
	call.path = tool_path(workspace->home, call.name);
	become(&call);
}

/* Reads both pipes to their ends, unless the time runs out or the editor speaks first. */
static RunEnding collect(Run *run, int output, int errors, unsigned seconds)
{
	struct pollfd watched[WATCHED_COUNT] = {
	    [OUTPUT] = {.fd = output, .events = POLLIN},
	    [ERRORS] = {.fd = errors, .events = POLLIN},
	    [EDITOR] = {.fd = run->yields ? STDIN_FILENO : -1, .events = POLLIN},
	};
	int64_t deadline = milliseconds() + (int64_t)seconds * 1000;

	while (watched[OUTPUT].fd >= 0 || watched[ERRORS].fd >= 0) {
		int64_t left = deadline - milliseconds();

		if (left <= 0)
			return RUN_STOPPED;
		if (poll(watched, WATCHED_COUNT, (int)left) <= 0)
			continue;
		if (watched[EDITOR].revents)
			return RUN_YIELDED;
		for (int i = OUTPUT; i <= ERRORS; i++) {
			Buffer *bytes = i == OUTPUT ? &run->output : &run->errors;

			if (!watched[i].revents)
				continue;
			RESERVE(*bytes, READ_SIZE);
			ssize_t got =
			    read_some(watched[i].fd, bytes->items + bytes->count, READ_SIZE);
			if (got > 0)
				bytes->count += (size_t)got;
			else
				watched[i].fd = -1;
		}
	}
	return RUN_SUCCEEDED;
}

static pid_t start_process(void)
{
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
	/* In that build the other tools are fuzzers too. */
	return -1;
#else
	signal(SIGCHLD, SIG_DFL);
	catch_ending_signals(stop_group_and_die);
	return fork();
#endif
}

RunEnding run_beside(const Workspace *workspace, ToolCall call, Run *run)
{
	int output[2] = {-1, -1}, errors[2] = {-1, -1}, status = 0;
	pid_t child = pipe(output) == 0 && pipe(errors) == 0 ? start_process() : -1;
	RunEnding ending = RUN_STOPPED;

	if (child == 0) {
		close(output[0]);
		close(errors[0]);
		become_tool(workspace, call, output[1], errors[1]);
	}
	if (child < 0)
		buffer_printf(&run->errors, "bf-lsp: error: cannot start %s: %s\n", call.name,
		              strerror(errno));
	close(output[1]);
	close(errors[1]);
	if (child > 0) {
		/* Both sides set the group, since either may get there first. */
		setpgid(child, child);
		running_group = child;
		ending = collect(run, output[0], errors[0], workspace->seconds);
		if (ending != RUN_SUCCEEDED)
			kill(-child, SIGKILL);
		if (ending == RUN_STOPPED)
			buffer_printf(&run->errors,
			              "\nbf-lsp: error: checking was stopped after %u s; does a "
			              "macro expand without end?\n",
			              workspace->seconds);
		while (waitpid(child, &status, 0) < 0 && errno == EINTR)
			continue;
		running_group = 0;
	}
	close(output[0]);
	close(errors[0]);
	release(call.arguments.items);
	return ending == RUN_SUCCEEDED && status ? RUN_FAILED : ending;
}

RunEnding run_build(const Workspace *workspace, const Document *document, const char *mode,
                    bool takes_std, Run *run)
{
	ToolCall call = {.name = "bf-build"};
	bool is_macro = strcmp(document->language, "macro") == 0;

	if (!document->unsaved) {
		buffer_puts(&run->errors,
		            "bf-lsp: error: cannot keep the text in a temporary file\n");
		return RUN_STOPPED;
	}
	PUSH(call.arguments, mode);
	for (size_t i = 0; i < workspace->options.count; i++)
		PUSH(call.arguments, workspace->options.items[i]);
	for (size_t i = 0; is_macro && i < workspace->libraries.count; i++) {
		PUSH(call.arguments, "-l");
		PUSH(call.arguments, workspace->libraries.items[i]);
	}
	if (is_macro && takes_std)
		PUSH(call.arguments, "-lstd");
	PUSH(call.arguments, "-x");
	PUSH(call.arguments, document->language);
	PUSH(call.arguments, "--");
	PUSH(call.arguments, document->path.items);
	return run_beside(workspace, call, run);
}
