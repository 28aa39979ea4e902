#include "cmd/bf-build/plan.h"

#include <unistd.h>

#include "cmd/bf-build/paths.h"

typedef struct {
	const Request *request;
	const Tool *tool;
	const char *home;
	Plan plan;
} Planner;

static ToolCall call_of(const Planner *planner, const char *name)
{
	return (ToolCall){.name = name, .path = tool_path(planner->home, name)};
}

static ToolCall *add_stage(Planner *planner, const char *name)
{
	PUSH(planner->plan.stages, call_of(planner, name));
	return &LAST(planner->plan.stages);
}

static void add_front_end(Planner *planner)
{
	const Request *request = planner->request;
	/* Misuse of a library shows up late, and only origins lead back from there to the call. */
	bool origins = request->debug || (request->libraries.count && !request->last_stage);

	for (const Stage *stage = request->language->stages; stage->tool; stage++) {
		ToolCall *call = add_stage(planner, stage->tool);

		if (origins && stage->marks_origins)
			PUSH(call->arguments, "-g");
	}
}

static void add_optimizer(Planner *planner)
{
	ToolCall *call = add_stage(planner, "bf-opt");

	if (planner->request->debug)
		PUSH(call->arguments, "-d");
	if (planner->request->level > 1)
		PUSH(call->arguments, planner->request->level == 2 ? "-O2" : "-O3");
}

/* Code to debug, or only to run, keeps its markers. Brainfuck has none, and can run as it stands.
 */
static void add_back_end(Planner *planner)
{
	const Request *request = planner->request;
	bool only_runs = request->run && !request->output;
	bool keeps_markers =
	    request->debug ? request->level <= 0 : only_runs && request->level == LEVEL_NOT_GIVEN;

	if (!keeps_markers && request->level == 0)
		add_stage(planner, "bf-strip");
	else if (!keeps_markers || (!planner->plan.stages.count && !only_runs))
		add_optimizer(planner);
	else if (planner->plan.stages.count && !request->last_stage)
		planner->plan.checker = call_of(planner, "bf-opt");
}

static void stop_after(Planner *planner, const char *wanted)
{
	const char *suffix = strncmp(wanted, "bf-", 3) == 0 ? wanted + 3 : wanted;
	Buffer names = {0};

	for (size_t i = 0; i < planner->plan.stages.count; i++) {
		const char *name = planner->plan.stages.items[i].name;

		if (strcmp(name + 3, suffix) == 0) {
			planner->plan.stages.count = i + 1;
			return;
		}
		buffer_printf(&names, " %s", name);
	}
	usage_error(&planner->tool->options, "there is no stage bf-%s among%s", suffix,
	            buffer_string(&names));
}

static void add_warning_options(const Planner *planner, ToolCall *call)
{
	if (planner->tool->diag.warnings_are_errors)
		PUSH(call->arguments, "-W");
	if (planner->tool->diag.quiet)
		PUSH(call->arguments, "-q");
}

static void add_sources(Planner *planner, ToolCall *first)
{
	const Options *options = &planner->tool->options;
	const Request *request = planner->request;

	for (size_t i = 0; i < options->operands.count; i++) {
		const char *path = options->operands.items[i];

		PUSH(first->arguments, path[0] == '-' && path[1] ? join_path(".", path) : path);
		/* bf-run knows where to find input for a program that has used up standard input.
		 */
		if (names_standard_input(path) && !isatty(STDIN_FILENO))
			planner->plan.runner_reads_code_on_standard_input = true;
	}
	if (!request->libraries.count)
		return;
	first->prelude = NEW(ToolCall);
	*first->prelude = call_of(planner, "bf-lib");
	for (size_t i = 0; i < request->libraries.count; i++)
		PUSH(first->prelude->arguments, request->libraries.items[i]);
}

Plan make_plan(const Request *request, const Tool *tool, const char *home)
{
	Planner planner = {request, tool, .home = home};
	Plan *plan = &planner.plan;

	if (request->libraries.count && !request->language->takes_libraries)
		usage_error(&tool->options, "-l is for macro programs, not %s",
		            request->language->name);
	add_front_end(&planner);
	add_back_end(&planner);
	if (request->last_stage)
		stop_after(&planner, request->last_stage);
	for (size_t i = 0; i < plan->stages.count; i++)
		add_warning_options(&planner, &plan->stages.items[i]);
	if (request->run) {
		plan->runner = call_of(&planner, "bf-run");
		if (request->debug)
			PUSH(plan->runner.arguments, "-d");
		add_warning_options(&planner, &plan->runner);
	}
	add_sources(&planner, plan->stages.count ? plan->stages.items : &plan->runner);
	return *plan;
}
