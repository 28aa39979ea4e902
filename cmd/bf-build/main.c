/* bf-build: pick the pipeline for a program and run it. */
#include <stdlib.h>
#include <unistd.h>

#include "cmd/bf-build/inspect.h"
#include "cmd/bf-build/save.h"
#include "cmd/bf-build/show.h"
#include "common/brainfuck/overwrite.h"
#include "common/il/statements.h"
#include "common/source/file.h"
#include "common/tool/paths.h"

static const Option options[] = {
    {'l', "-l", "LIBRARY", "put a library of bf-lib, or a ./file of your own, first", NULL},
    {'O', "-O", "0|1|2|3|s", "how hard to shorten the code (default 1); s also gives up speed",
     NULL},
    {'x', "-x", "LANGUAGE", "structured, macro, bfmacro, brainfunct, bfpp, bfcl, il or brainfuck",
     NULL},
    {'g', "-g", NULL, "keep debug points and, unless -O is 1 or more, source places", NULL},
    {'C', "-C", NULL, "check array indexes and assertions as the code runs", NULL},
    PROMISE_OPTION,
    {'z', "-z", NULL, "keep to the classic tape of 30,000 cells", NULL},
    {'M', "-M", NULL, "print a map of the cells instead", NULL},
    {'o', "-o", "FILE", "write the code to this file", NULL},
    {'r', "-r", NULL, "run the code", NULL},
    {'d', "-d", NULL, "run the code under bf-debug", NULL},
    {'i', "-i", "FILE", "take the running program's input from this file", NULL},
    {'c', "-c", NULL, "only check the program, without generating its code", NULL},
    {'N', "-N", NULL, "list the definitions and uses of names instead", NULL},
    {'n', "-n", NULL, "print the pipeline instead of running it", NULL},
    {'s', "-s", "STAGE", "stop after this stage", NULL},
    {0},
};

static const Usage usage = {"bf-build", "[file ...]",
                            "Compile a program to Brainfuck with the pipeline for its language.",
                            options};

static void take_option(Request *request, int key, const Options *given)
{
	if (given->current->value && !*given->value)
		usage_error(given, "%s needs a value", given->current->name);
	switch (key) {
	case 'l':
		if (given->value[0] == '-')
			usage_error(given, "-l takes the name of a library, not '%s'",
			            given->value);
		if (strchr(given->value, '/'))
			PUSH(request->files, given->value);
		else
			PUSH(request->libraries, given->value);
		request->uses_library = true;
		break;
	case 'O':
		request->level = (int)options_choice(given, given->current->value);
		break;
	case 'x':
		request->language = language_of_option(given);
		break;
	case 'g':
		request->debug = true;
		break;
	case 'o':
		request->output = strcmp(given->value, "-") == 0 ? NULL : given->value;
		break;
	case 'r':
		request->runner = request->runner ? request->runner : "bf-run";
		break;
	case 'd':
		request->runner = "bf-debug";
		break;
	case 'i':
		request->input = given->value;
		break;
	case 'e':
		options_choice(given, given->current->value);
		request->end_rule = given->value;
		break;
	case 'C':
		request->checked = true;
		break;
	case 'z':
		request->is_classic = true;
		break;
	case 'M':
		request->maps = true;
		request->last_stage = "gen";
		break;
	case 'c':
		request->only_checks = true;
		break;
	case 'N':
		request->lists_names = true;
		break;
	case 'n':
		request->only_show = true;
		break;
	default:
		request->last_stage = given->value;
	}
	if (request->last_stage)
		request->runner = NULL;
	/* Standard output gets the failure marker only if code was due there. */
	mark_failures(!request->runner && !request->output);
}

static _Noreturn void run_code(Plan *plan, const Buffer *code)
{
	Buffer path = {0};

	dup2(pipe_from(code), plan->code_descriptor);
	buffer_printf(&path, "/dev/fd/%d", plan->code_descriptor);
	if (plan->code_descriptor != STDIN_FILENO)
		PUSH(plan->runner.arguments, buffer_string(&path));
	become(&plan->runner);
}

static void check_output(const Tool *tool, const Request *request)
{
	Destination output = {tool, "-o", request->output};

	for (size_t i = 0; i < request->files.count; i++)
		spare_input(output, request->files.items[i]);
	spare_input(output, request->input);
	if (request->runner)
		spare_input(output, "-");
	if (!stops_at_source(request))
		spare_programs(output, false);
	/* Only the stages know what a program includes. */
	if (setenv(OUTPUT_VARIABLE, request->output, true) != 0)
		fatal(STATUS_BAD_INPUT, "out of memory");
}

int main(int argc, char **argv)
{
	Tool tool;
	Request request = {.level = LEVEL_NOT_GIVEN};

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool)) != 0;)
		take_option(&request, key, &tool.options);
	for (size_t i = 0; i < tool.options.operands.count; i++)
		PUSH(request.files, tool.options.operands.items[i]);
	if (!request.language)
		request.language = language_of_operands(&tool.options);

	const char *home = find_home(argc ? argv[0] : "");
	if (request.only_checks || request.lists_names)
		inspect(request, &tool, home);

	Plan plan = make_plan(&request, &tool, home);
	if (request.output)
		check_output(&tool, &request);
	if (request.only_show) {
		show_plan(&plan, request.output, &tool.output.text);
		tool_finish(&tool);
	}
	if (!plan.stages.count)
		become(&plan.runner);

	Buffer code = run_pipeline(plan.stages.items, plan.stages.count, NULL);
	if (plan.checker.name)
		run_pipeline(&plan.checker, 1, &code);
	if (request.output) {
		save_code(request.output, &code);
		unsetenv(OUTPUT_VARIABLE);
	}
	if (request.runner)
		run_code(&plan, &code);
	if (!request.output)
		tool.output.text = code;
	tool_finish(&tool);
}
