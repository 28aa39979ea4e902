#include "cmd/bf-build/show.h"

#include <ctype.h>

static bool needs_quotes(const char *word)
{
	for (const char *at = word; *at; at++)
		if (!isalnum((unsigned char)*at) && !strchr("_./+-", *at))
			return true;
	return !*word;
}

/* Bytes that a terminal would act on are left for printf to make. */
static void show_word(const char *word, Buffer *line)
{
	if (!needs_quotes(word)) {
		buffer_puts(line, word);
		return;
	}
	buffer_put(line, '\'');
	for (const char *at = word; *at; at++) {
		if (*at == '\'')
			buffer_puts(line, "'\\''");
		else if (iscntrl((unsigned char)*at) && *at != '\n')
			buffer_printf(line, "'\"$(printf '\\%03o')\"'", (unsigned)*at);
		else
			buffer_put(line, *at);
	}
	buffer_put(line, '\'');
}

static void show_call(const ToolCall *call, Buffer *line)
{
	if (call->prelude) {
		buffer_puts(line, "{ ");
		show_call(call->prelude, line);
		buffer_puts(line, " && ");
	}
	show_word(call->path, line);
	for (size_t i = 0; i < call->arguments.count; i++) {
		buffer_put(line, ' ');
		show_word(call->arguments.items[i], line);
	}
	if (call->prelude)
		buffer_puts(line, "; }");
}

void show_plan(const Plan *plan, const char *output, Buffer *line)
{
	int code = plan->code_descriptor;
	bool detour = plan->runner.name && plan->stages.count && code;

	buffer_puts(line, detour ? "{ " : "");
	for (size_t i = 0; i < plan->stages.count; i++) {
		buffer_puts(line, i ? " | " : "");
		show_call(&plan->stages.items[i], line);
	}
	if (output) {
		buffer_puts(line, plan->runner.name ? " | tee -- " : " > ");
		show_word(output, line);
	}
	if (plan->runner.name) {
		buffer_puts(line, plan->stages.count ? " | " : "");
		show_call(&plan->runner, line);
	}
	if (detour)
		buffer_printf(line, " /dev/fd/%d %d<&0 <&%d; } %d<&0", code, code, code + 1,
		              code + 1);
}
