/* bf-debug: step through a program, forwards and backwards. */

#include "cmd/bf-debug/conversation.h"
#include "common/brainfuck/load.h"
#include "common/brainfuck/overwrite.h"
#include "common/exact/fault.h"

/* Less than bf-run's, so that a checkpoint of the whole tape is still quick to make. */
#define DEBUG_REACH (UINT64_C(1) << 24)

static const Option options[] = {
    {'i', "-i", "FILE", "take the program's input from this file", NULL},
    {'b', "-b", NULL, "take it from what follows the first '!'", NULL},
    {'o', "-o", "FILE", "write the program's output to this file", NULL},
    CELL_OPTION,
    END_OPTION,
    REACH_OPTION,
    {'s', "-s", "STEPS", "never go past this many commands", NULL},
    WRAP_OPTION,
    {'x', "-x", "FILE", "first take commands from this file", NULL},
    {'l', "-l", NULL, "start with a prompt, not the full-screen view", NULL},
    {0},
};

static const Usage usage = {"bf-debug", "[file ...]",
                            "Step through a Brainfuck program, forwards and backwards.", options};

static void take_option(SessionOptions *settings, LoadOptions *load, int key, const Options *given)
{
	if (key == 'i' && strcmp(given->value, "-") == 0)
		usage_error(given,
		            "standard input holds the debugger's commands, so -i needs a file");
	else if (key == 'i')
		settings->input_path = given->value;
	else if (key == 'b')
		load->splits_at_bang = true;
	else if (key == 'o')
		settings->output_path = strcmp(given->value, "-") == 0 ? NULL : given->value;
	else if (key == 's')
		settings->max_steps = options_number(given, 0, END_OF_TIME.steps);
	else if (key == 'w')
		settings->no_wrap = true;
	else if (key == 'x')
		settings->script_path = given->value;
	else if (key == 'l')
		settings->line_mode = true;
	else
		machine_option(&settings->machine, given);
}

static void check_output(const Tool *tool, const SessionOptions *settings)
{
	Destination output = {tool, "-o", settings->output_path};

	spare_sources(output);
	spare_input(output, settings->input_path);
	spare_input(output, settings->script_path);
	spare_input(output, "-");
	spare_programs(output, false);
}

int main(int argc, char **argv)
{
	Tool tool;
	SessionOptions settings = {.machine = DEFAULT_MACHINE, .max_steps = END_OF_TIME.steps};
	LoadOptions load = {0};

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool)) != 0;)
		take_option(&settings, &load, key, &tool.options);
	if (!settings.machine.reach)
		settings.machine.reach = DEBUG_REACH;
	for (size_t i = 0; i < tool.options.operands.count; i++)
		settings.program_on_stdin |= strcmp(tool.options.operands.items[i], "-") == 0;
	settings.embedded_input = load_brainfuck(&tool, load);
	check_output(&tool, &settings);
	leave_unmarked(run_session(&tool.source, &settings));
}
