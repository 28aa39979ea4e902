/*
 * Times commands against each other. They take turns, so that a change in the machine's load falls
 * on all alike, and each one's best round counts. For each it prints a line: wall seconds,
 * processor seconds, the peak KiB of its largest process, and "ok", "wrong", "fails" or "slow".
 */
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "common/base/descriptor.h"
#include "common/tool/tool.h"

static const Option options[] = {
    {'i', "-i", "FILE", "standard input for each command", NULL},
    {'e', "-e", "FILE", "the output that each must give", NULL},
    {'r', "-r", "ROUNDS", "runs of each (default 5)", NULL},
    {'t', "-t", "SECONDS", "give up on a run after this long (default 60)", NULL},
    {0},
};

static const Usage usage = {"race", "command ...", "Time commands against each other.", options};

typedef struct {
	const char *input, *expected_path;
	Buffer expected;
	unsigned rounds, patience;
} Course;

typedef struct {
	double wall, processor;
	long peak;
	int status;
	bool wrong, slow;
} Lap;

static double now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static double seconds(struct timeval time)
{
	return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

/* A plain command runs without a shell, whose start would blur a short time. */
static _Noreturn void become(const char *command, const char *input, int output)
{
	ARRAY(char *) words = {0};
	Buffer line = {0};

	if (dup2(open(input, O_RDONLY), STDIN_FILENO) < 0 || dup2(output, STDOUT_FILENO) < 0 ||
	    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO) < 0)
		_exit(126);
	if (strpbrk(command, "|&;<>()$`\\\"'*?="))
		execl("/bin/sh", "sh", "-c", command, (char *)NULL);
	buffer_puts(&line, command);
	for (char *word = strtok(buffer_string(&line), " "); word; word = strtok(NULL, " "))
		PUSH(words, word);
	PUSH(words, NULL);
	if (words.count > 1)
		execvp(words.items[0], words.items);
	_exit(127);
}

/* Runs in a process of its own, so that the usage of its children is that of one lap. */
static Lap time_lap(const Course *course, const char *command)
{
	Lap lap = {0};
	Buffer output = {0};
	struct rusage used;
	int ends[2];

	if (pipe(ends) != 0)
		_exit(1);
	double start = now();
	pid_t runner = fork();
	if (runner == 0)
		become(command, course->input, ends[1]);
	close(ends[1]);
	for (ssize_t got = 1; got > 0; output.count += got > 0 ? (size_t)got : 0) {
		/*
		 * Output that nobody compares is dropped, to keep the reader's cost out of the
		 * time.
		 */
		output.count = course->expected_path ? output.count : 0;
		RESERVE(output, 1 << 16);
		got = read_some(ends[0], output.items + output.count, 1 << 16);
	}
	waitpid(runner, &lap.status, 0);
	lap.wall = now() - start;
	getrusage(RUSAGE_CHILDREN, &used);
	lap.processor = seconds(used.ru_utime) + seconds(used.ru_stime);
	lap.peak = used.ru_maxrss;
	lap.wrong = course->expected_path &&
	            (output.count != course->expected.count ||
	             memcmp(output.items, course->expected.items, output.count) != 0);
	return lap;
}

static Lap run_lap(const Course *course, const char *command)
{
	Lap lap;
	int ends[2];

	if (pipe(ends) != 0)
		fatal(STATUS_BAD_INPUT, "cannot make a pipe");
	fcntl(ends[1], F_SETFD, FD_CLOEXEC);
	pid_t timer = fork();
	if (timer < 0)
		fatal(STATUS_BAD_INPUT, "cannot start a process");
	if (timer == 0) {
		setpgid(0, 0);
		alarm(course->patience);
		lap = time_lap(course, command);
		_exit(!write_fully(ends[1], &lap, sizeof lap));
	}
	close(ends[1]);
	if (read_some(ends[0], &lap, sizeof lap) != sizeof lap)
		lap = (Lap){.wall = course->patience, .processor = course->patience, .slow = true};
	kill(-timer, SIGKILL);
	waitpid(timer, NULL, 0);
	close(ends[0]);
	return lap;
}

static const char *verdict(const Lap *lap)
{
	return lap->slow ? "slow" : lap->status ? "fails" : lap->wrong ? "wrong" : "ok";
}

static void race(const Course *course, const char *const *commands, size_t count)
{
	Lap *best = allocate(count, sizeof *best);

	for (unsigned round = 0; round < course->rounds; round++) {
		for (size_t i = 0; i < count; i++) {
			if (strcmp(verdict(&best[i]), "ok") != 0)
				continue;
			Lap lap = run_lap(course, commands[i]);
			if (round && best[i].wall < lap.wall)
				lap.wall = best[i].wall;
			if (round && best[i].processor < lap.processor)
				lap.processor = best[i].processor;
			best[i] = lap;
		}
	}
	for (size_t i = 0; i < count; i++)
		printf("%.4f %.4f %ld %s\n", best[i].wall, best[i].processor, best[i].peak,
		       verdict(&best[i]));
}

int main(int argc, char **argv)
{
	Course course = {.input = "/dev/null", .rounds = 5, .patience = 60};
	Tool tool;

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool)) != 0;) {
		if (key == 'i')
			course.input = tool.options.value;
		else if (key == 'e')
			course.expected_path = tool.options.value;
		else
			*(key == 'r' ? &course.rounds : &course.patience) =
			    (unsigned)options_number(&tool.options, 1, 10000);
	}
	if (course.expected_path)
		tool_read_bytes(course.expected_path, &course.expected);
	race(&course, tool.options.operands.items, tool.options.operands.count);
	return 0;
}
