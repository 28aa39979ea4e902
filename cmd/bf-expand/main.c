/* bf-expand: replace each macro call by its code. */
#include "cmd/bf-expand/program.h"
#include "common/frontend/dialect.h"
#include "common/tool/tool.h"

static const Option options[] = {
    {'g', "-g", NULL, "mark where each piece of code came from", NULL},
    {'l', "-l", NULL, "list the macros defined, and expand nothing", NULL},
    {'N', "-N", NULL, "list the definitions and uses of macros and parameters instead", NULL},
    {'s', "-s", NULL, "expand a structured program, for bf-lower", NULL},
    {0},
};

static const Usage usage = {"bf-expand", "[file ...]", "Expand the macros of a macro program.",
                            options};

int main(int argc, char **argv)
{
	Tool tool;
	MacroProgram program = {.diag = &tool.diag};
	bool list = false, lists_names = false;

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool)) != 0;) {
		tool.output.marks_origins |= key == 'g';
		list |= key == 'l';
		lists_names |= key == 'N';
		program.structured |= key == 's';
	}
	tool_read(&tool);
	if (!program.structured)
		dialect_expect_or_warn(&tool.diag, DIALECT_MACRO);
	parse_program(&program);
	diag_stop_on_error(&tool.diag);
	resolve_names(&program);
	if (lists_names)
		list_names(&program, &tool.output);
	else if (list)
		list_macros(&program, &tool.output);
	else if (program.structured)
		expand_structured(&program, &tool.output);
	else
		expand_program(&program, &tool.output);
	tool_finish(&tool);
}
