/* bf-run: run a Brainfuck program. */
#include "cmd/bf-run/exact/exact.h"
#include "cmd/bf-run/interp/interp.h"
#include "cmd/bf-run/jit/jit.h"
#include "cmd/bf-run/load.h"
#include "common/brainfuck/overwrite.h"
#include "common/exact/fault.h"
#include "common/ir/optimize.h"

static const Option options[] = {
    {'i', "-i", "FILE", "take the program's input from this file", NULL},
    {'b', "-b", NULL, "take it from what follows the first '!' outside loops", NULL},
    CELL_OPTION,
    END_OPTION,
    REACH_OPTION,
    {'s', "-s", "STEPS", "stop with status 3 after this many commands", NULL},
    {'x', "-x", "jit|interp", "run as machine code (default) or interpret", NULL},
    {'S', "-S", NULL, "print the optimized program instead of running it", NULL},
    {'d', "-d", NULL, "let '#' show the pointer and the cells near it", NULL},
    {'t', "-t", NULL, "show the tape at exit", NULL},
    {'p', "-p", NULL, "show a profile at exit", NULL},
    {'F', "-F", "FILE", "write the profile to this file as folded stacks", NULL},
    {'z', "-z", NULL, "allow only the classic tape, cells 0 to 29999", NULL},
    WRAP_OPTION,
    {0},
};

static const Usage usage = {"bf-run", "[file ...]", "Run a Brainfuck program.", options};

typedef struct {
	Machine machine;
	InputChoice input;
	ExactOptions exact;
	bool print_ir;
} Settings;

static void take_option(Settings *settings, int key, const Options *given)
{
	switch (key) {
	case 'i':
		settings->input.path = given->value;
		break;
	case 'b':
		settings->input.after_bang = true;
		break;
	case 's':
		settings->exact.max_steps = options_number(given, 0, NO_STEP_LIMIT - 1);
		break;
	case 'x':
		settings->exact.only_interprets = options_choice(given, given->current->value) == 1;
		break;
	case 'S':
		settings->print_ir = true;
		break;
	case 'd':
		settings->exact.debug = true;
		break;
	case 't':
		settings->exact.final_tape = true;
		break;
	case 'p':
		settings->exact.profile = true;
		break;
	case 'F':
		settings->exact.folded_path = given->value;
		break;
	case 'w':
		settings->exact.no_wrap = true;
		break;
	case 'z':
		settings->exact.classic = true;
		break;
	default:
		machine_option(&settings->machine, given);
	}
}

static Status run_optimized(Tool *tool, const Settings *settings, Run *run)
{
	Ir ir = ir_parse(&tool->source, &run->machine);
	bool native = !settings->exact.only_interprets && jit_is_available();
	Status status;

	ir_optimize(&ir, native ? TARGET_NATIVE : TARGET_INTERPRETER);
	if (settings->print_ir) {
		ir_print(&ir, &tool->output.text);
		tool_finish(tool);
	}
	if (native && jit_run(&ir, run, WIDEST_VECTORS, &status))
		return status;
	return interp_run(&ir, run);
}

static void check_profile_file(const Tool *tool, const Settings *settings)
{
	Destination profile = {tool, "-F", settings->exact.folded_path};

	if (!profile.path || strcmp(profile.path, "-") == 0)
		return;
	spare_sources(profile);
	spare_input(profile, settings->input.path ? settings->input.path : "-");
	spare_programs(profile, true);
}

int main(int argc, char **argv)
{
	Tool tool;
	Settings settings = {.machine = DEFAULT_MACHINE, .exact.max_steps = NO_STEP_LIMIT};

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool)) != 0;)
		take_option(&settings, key, &tool.options);

	Run run = {&tool.diag, settings.machine, port_open(settings.machine.end_of_input), NULL};
	load_program(&tool, settings.input, run.port);
	check_profile_file(&tool, &settings);
	port_flush_on_signals(run.port);
	Status status = exact_is_needed(&settings.exact, &tool.source.origins) && !settings.print_ir
	                    ? exact_run(&settings.exact, &run)
	                    : run_optimized(&tool, &settings, &run);
	port_close(run.port);
	leave_unmarked(status);
}
