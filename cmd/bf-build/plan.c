#include "cmd/bf-build/plan.h"

#include <unistd.h>

#include "common/base/descriptor.h"
#include "common/source/file.h"
#include "common/tool/paths.h"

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

static bool starts_debugger(const Request *request)
{
	return request->runner && strcmp(request->runner, "bf-debug") == 0;
}

static bool is_named(const char *tool, const char *name)
{
	return name && (strcmp(tool, name) == 0 || strcmp(tool + strlen("bf-"), name) == 0);
}

bool stops_at_source(const Request *request)
{
	return is_named("bf-import", request->last_stage) ||
	       is_named("bf-text", request->last_stage) ||
	       is_named("bf-uncomment", request->last_stage) ||
	       is_named("bf-expand", request->last_stage) || is_named("bf-il", request->last_stage);
}

/*
 * Mistakes in a structured program, and misuse of a library, show up after the macros are gone, and
 * only origins lead back from there. A stage that is tapped before that is easier to read without.
 */
static bool messages_need_origins(const Request *request)
{
	const Language *language = request->language;

	if (!language->lowering)
		return request->uses_library && !request->last_stage;
	for (const Stage *stage = language->stages; !is_named(stage->tool, language->lowering);
	     stage++)
		if (is_named(stage->tool, request->last_stage))
			return false;
	return true;
}

static void add_end_rule(const Request *request, ToolCall *call)
{
	if (request->end_rule) {
		PUSH(call->arguments, "-e");
		PUSH(call->arguments, request->end_rule);
	}
}

static void add_generator_options(const Request *request, ToolCall *call)
{
	if (request->level == LEVEL_FOR_SIZE)
		PUSH(call->arguments, "-Os");
	if (request->is_classic)
		PUSH(call->arguments, "-z");
	if (request->maps)
		PUSH(call->arguments, "-M");
}

static void add_front_end(Planner *planner)
{
	const Request *request = planner->request;
	bool debug = request->debug || starts_debugger(request);
	bool for_messages = messages_need_origins(request);

	for (const Stage *stage = request->language->stages; stage->tool; stage++) {
		ToolCall *call = add_stage(planner, stage->tool);
		bool is_special = stage->debugger_option && starts_debugger(request);
		/* Tapped by its own name, a front end gives Brainfuck, as it does by itself. */
		bool writes_il = stage->writes_il && !is_named(stage->tool, request->last_stage);

		if (writes_il)
			PUSH(call->arguments, "-L");
		if (is_special || stage->option)
			PUSH(call->arguments, is_special ? stage->debugger_option : stage->option);
		if (!is_special && ((debug && stage->origins != ORIGINS_NEVER) ||
		                    (for_messages && stage->origins == ORIGINS_FOR_MESSAGES)))
			PUSH(call->arguments, "-g");
		if (request->checked && is_named(stage->tool, request->language->lowering))
			PUSH(call->arguments, "-C");
		if (is_named(stage->tool, request->language->lowering))
			add_end_rule(request, call);
		if (writes_il) {
			call->alias = "il";
			call = add_stage(planner, "bf-gen");
		}
		if (is_named(call->name, "gen"))
			add_generator_options(request, call);
	}
}

/* For -c and -N: the stages that can find a mistake, up to the generator. */
static void add_checking_stages(Planner *planner)
{
	const Request *request = planner->request;

	for (const Stage *stage = request->language->stages; stage->tool; stage++) {
		ToolCall *call = add_stage(planner, stage->tool);

		if (stage->option)
			PUSH(call->arguments, stage->option);
		if (request->lists_names && is_named(stage->tool, request->last_stage)) {
			PUSH(call->arguments, "-N");
			return;
		}
		if (stage->check_option)
			PUSH(call->arguments, stage->check_option);
		if (stage->origins == ORIGINS_FOR_MESSAGES)
			PUSH(call->arguments, "-g");
		if (stage->writes_il || is_named(stage->tool, request->language->lowering))
			return;
	}
	/* It checks the brackets. */
	add_stage(planner, "bf-opt");
}

static void add_optimizer(Planner *planner)
{
	ToolCall *call = add_stage(planner, "bf-opt");

	if (planner->request->debug || starts_debugger(planner->request))
		PUSH(call->arguments, "-d");
	if (planner->request->level > 1)
		PUSH(call->arguments, planner->request->level == 2 ? "-O2" : "-O3");
}

/* Checks and the debugger's names live in markers, so they outrank -O. */
static bool keeps_markers(const Request *request)
{
	if (request->checked || starts_debugger(request))
		return true;
	if (request->debug)
		return request->level <= 0;
	return request->runner && !request->output && request->level == LEVEL_NOT_GIVEN;
}

static void add_back_end(Planner *planner)
{
	const Request *request = planner->request;
	bool marked = keeps_markers(request), is_brainfuck = !planner->plan.stages.count;

	/* Brainfuck has no markers to keep, and needs no stage if it is only run. */
	if (!marked && request->level == 0)
		add_stage(planner, "bf-strip");
	else if (!marked || (is_brainfuck && (!request->runner || request->output)))
		add_optimizer(planner);
	else if (!is_brainfuck && !request->last_stage)
		planner->plan.checker = call_of(planner, "bf-opt");
}

static void stop_after(Planner *planner, const char *wanted)
{
	Buffer names = {0};

	for (size_t i = 0; i < planner->plan.stages.count; i++) {
		const char *name = planner->plan.stages.items[i].name;
		const char *alias = planner->plan.stages.items[i].alias;

		if (is_named(name, wanted) || (alias && strcmp(alias, wanted) == 0)) {
			planner->plan.stages.count = i + 1;
			return;
		}
		buffer_printf(&names, " %s%s%s", name, alias ? " " : "", alias ? alias : "");
	}
	usage_error(&planner->tool->options, "there is no stage %s%s among%s",
	            strncmp(wanted, "bf-", strlen("bf-")) == 0 ? "" : "bf-", wanted,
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
	const Request *request = planner->request;

	for (size_t i = 0; i < request->files.count; i++) {
		const char *path = request->files.items[i];

		PUSH(first->arguments, path[0] == '-' && path[1] ? join_path(".", path) : path);
	}
	if (!request->libraries.count)
		return;
	first->prelude = NEW(ToolCall);
	*first->prelude = call_of(planner, "bf-lib");
	for (size_t i = 0; i < request->libraries.count; i++)
		PUSH(first->prelude->arguments, request->libraries.items[i]);
}

static bool uses_up_standard_input(const Request *request)
{
	for (size_t i = 0; i < request->files.count; i++)
		if (names_standard_input(request->files.items[i]))
			return !isatty(STDIN_FILENO);
	return false;
}

static bool leads_to_descriptor(const char *path, int descriptor)
{
	return path && (named_descriptor(path) == descriptor || is_open_as(path, descriptor));
}

/* The code goes round standard input, and round the file of -i, to leave those to the program. */
static int choose_code_descriptor(const Request *request)
{
	int descriptor = STDERR_FILENO + 1;

	/* bf-run then turns to the terminal for the program's input. */
	if (uses_up_standard_input(request))
		return STDIN_FILENO;
	while (leads_to_descriptor(request->input, descriptor) ||
	       leads_to_descriptor(request->input, descriptor + 1))
		descriptor++;
	return descriptor;
}

static void add_runner(Planner *planner)
{
	const Request *request = planner->request;
	ToolCall *runner = &planner->plan.runner;

	*runner = call_of(planner, request->runner);
	if (request->debug && !starts_debugger(request))
		PUSH(runner->arguments, "-d");
	if (request->input) {
		PUSH(runner->arguments, "-i");
		PUSH(runner->arguments, request->input);
	}
	if (request->is_classic && !starts_debugger(request))
		PUSH(runner->arguments, "-z");
	add_end_rule(request, runner);
	add_warning_options(planner, runner);
	planner->plan.code_descriptor = choose_code_descriptor(request);
}

static bool is_generated(const Language *language)
{
	bool found = false;

	for (const Stage *stage = language->stages; stage->tool; stage++)
		found |= stage->writes_il || is_named(stage->tool, "gen");
	return found;
}

static void check_request(const Request *request, const Options *options)
{
	const Language *language = request->language;

	if (request->libraries.count && strcmp(language->name, "structured") == 0)
		usage_error(options, "a structured program names its library itself, with "
		                     "import(std); for a file of your own, write -l ./FILE");
	if (request->libraries.count && !language->takes_libraries)
		usage_error(options, "-l is for macro programs, not %s", language->name);
	if (request->checked && !language->lowering)
		usage_error(options, "-C is for structured programs, not %s", language->name);
	if (request->maps && !is_generated(language))
		usage_error(options, "-M is for languages whose cells the compiler chooses, not %s",
		            language->name);
	if (request->is_classic && !is_generated(language) &&
	    (!request->runner || starts_debugger(request)))
		usage_error(options, "in %s only a run shows which cells are used, so -z needs -r",
		            language->name);
	if (request->input && !request->runner && !request->last_stage)
		usage_error(options, "-i gives input to a program that runs, so it needs -r or -d");
	if (starts_debugger(request) && uses_up_standard_input(request))
		usage_error(options,
		            "-d needs the program in a file: standard input is for commands");
}

Plan make_plan(const Request *request, const Tool *tool, const char *home)
{
	Planner planner = {request, tool, .home = home};
	Plan *plan = &planner.plan;

	check_request(request, &tool->options);
	if (request->only_checks || request->lists_names) {
		add_checking_stages(&planner);
	} else {
		add_front_end(&planner);
		add_back_end(&planner);
	}
	if (request->last_stage)
		stop_after(&planner, request->last_stage);
	for (size_t i = 0; i < plan->stages.count; i++)
		add_warning_options(&planner, &plan->stages.items[i]);
	if (request->runner)
		add_runner(&planner);
	add_sources(&planner, plan->stages.count ? plan->stages.items : &plan->runner);
	return *plan;
}
