#include "cmd/bf-build/inspect.h"

#include "cmd/bf-build/show.h"

/* `input` is NULL for standard input. */
static void run_or_show(const Request *request, Tool *tool, const char *home, const Buffer *input)
{
	Plan plan = make_plan(request, tool, home);
	Buffer *text = &tool->output.text;

	if (request->only_show) {
		buffer_puts(text, text->count ? " && " : "");
		show_plan(&plan, request->lists_names ? NULL : "/dev/null", text);
		return;
	}
	Buffer printed = run_pipeline(plan.stages.items, plan.stages.count, input);
	if (request->lists_names)
		buffer_append(text, printed.items, printed.count);
}

/* Macros are gone by the time that variables are known, so each lister has a pipeline of its own.
 */
static void list_names(Request request, Tool *tool, const char *home)
{
	Buffer kept = {0}, *input = NULL;

	for (size_t i = 0; i < request.files.count && !input && !request.only_show; i++)
		if (names_standard_input(request.files.items[i]))
			tool_read_bytes("-", input = &kept);
	tool->diag.quiet = true;
	tool->diag.warnings_are_errors = false;
	for (const Stage *stage = request.language->stages; stage->tool; stage++) {
		if (stage->lists_names) {
			request.last_stage = stage->tool;
			run_or_show(&request, tool, home, input);
		}
	}
	if (!request.last_stage)
		usage_error(&tool->options, "-N is for structured and macro programs, not %s",
		            request.language->name);
}

void inspect(Request request, Tool *tool, const char *home)
{
	if (request.runner || request.output || request.last_stage ||
	    (request.only_checks && request.lists_names))
		usage_error(
		    &tool->options,
		    "-c and -N build nothing, so neither goes with -r, -d, -o, -s or the other");
	mark_failures(false);
	if (request.lists_names)
		list_names(request, tool, home);
	else
		run_or_show(&request, tool, home, NULL);
	tool_finish(tool);
}
