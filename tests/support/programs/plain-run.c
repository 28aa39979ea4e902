/* The plain interpreter as a command, so that a test of generated code does not rest on bf-run. */
#include <inttypes.h>

#include "common/tool/tool.h"
#include "tests/support/plain.h"

static const Option options[] = {
    CELL_OPTION,
    END_OPTION,
    REACH_OPTION,
    {'s', "-s", "STEPS", "stop with status 3 after this many commands", NULL},
    {'z', "-z", NULL, "fail with status 3 if the pointer was ever left of the start", NULL},
    {'v', "-v", NULL,
     "report the steps, the highest cell, the pointer and the cells that are not zero", NULL},
    {0},
};

static const Usage usage = {"plain-run", "program", "Run Brainfuck on standard input.", options};

static void report(const PlainRun *run)
{
	fprintf(stderr, "steps %" PRIu64 "\nhighest %" PRId64 "\npointer %" PRId64 "\ncells",
	        run->steps, run->highest, run->pointer);
	for (int64_t cell = run->lowest; cell <= run->highest; cell++)
		if (run->cells[cell])
			fprintf(stderr, " %" PRId64 "=%" PRIu32, cell, run->cells[cell]);
	fputc('\n', stderr);
}

int main(int argc, char **argv)
{
	Tool tool;
	PlainRun run = {.max_steps = 2000000000};
	Buffer code = {0}, input = {0};
	bool stays_right = false, verbose = false;

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool)) != 0;) {
		if (key == 's')
			run.max_steps = options_number(&tool.options, 1, UINT64_MAX);
		else if (key == 'z')
			stays_right = true;
		else if (key == 'v')
			verbose = true;
		else
			machine_option(&run.machine, &tool.options);
	}
	tool_read_bytes(tool.options.operands.items[0], &code);
	tool_read_bytes("-", &input);
	run.input = input.items;
	run.input_length = input.count;
	PlainEnd end = plain_run(&run, code.items, code.count);
	if (run.output.count)
		fwrite(run.output.items, 1, run.output.count, stdout);
	fflush(stdout);
	if (verbose)
		report(&run);
	if (end == PLAIN_UNBALANCED)
		return STATUS_BAD_INPUT;
	return end != PLAIN_FINISHED || (stays_right && run.lowest < 0) ? STATUS_LIMIT
	                                                                : STATUS_DONE;
}
