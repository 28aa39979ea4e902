/* bf-gen: turn the intermediate language into Brainfuck. */
#include "cmd/bf-gen/read/reader.h"
#include "cmd/bf-gen/schedule.h"
#include "common/tool/tool.h"

static const Option options[] = {
    {'C', "-C", NULL, "check indexes and assertions as the program runs", NULL},
    PROMISE_OPTION,
    {'g', "-g", NULL, "mark origins and variables, for debugging and profiles", NULL},
    {'n', "-n", NULL, "only check the program, and write nothing", NULL},
    {'S', "-S", NULL, "list the optimized instructions instead", NULL},
    {'O', "-O", "s|f", "prefer short code, or use the forms for speed everywhere", NULL},
    {'M', "-M", NULL, "print a map of the cells instead", NULL},
    {'z', "-z", NULL, "refuse a program that needs more than 30,000 cells", NULL},
    {'a', "-a", "PASS", "list them as they are after this pass", NULL},
    {'x', "-x", "PASS", "skip this optional pass", NULL},
    {'P', "-P", NULL, "list the passes", NULL},
    {0},
};

static const Usage usage = {"bf-gen", "[file ...]",
                            "Compile the intermediate language to Brainfuck.", options};

static size_t named_pass(const Options *given)
{
	size_t pass = find_pass(given->value);

	if (pass == NO_PASS)
		usage_error(given, "there is no pass '%s'; -P lists them", given->value);
	if (given->current->key == 'x' && !is_optional_pass(pass))
		usage_error(given, "the pass '%s' cannot be skipped", given->value);
	return pass;
}

static _Noreturn void list_passes(Tool *tool)
{
	for (size_t pass = 1; pass_name(pass); pass++)
		if (find_pass(pass_name(pass)) == pass)
			buffer_printf(&tool->output.text, "%s%s\n", pass_name(pass),
			              is_optional_pass(pass) ? " optional" : "");
	tool_finish(tool);
}

int main(int argc, char **argv)
{
	Tool tool;
	CodegenOptions wanted = {0};
	PassChoice choice = {.last = NO_PASS};
	bool debugs = false, only_checks = false;

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool)) != 0;) {
		wanted.checked |= key == 'C';
		if (key == 'e')
			il_promise_end(&wanted, &tool.options);
		wanted.lists |= key == 'S' || key == 'a';
		choice.maps |= key == 'M';
		choice.is_classic |= key == 'z';
		debugs |= key == 'g';
		only_checks |= key == 'n';
		if (key == 'a')
			choice.last = named_pass(&tool.options);
		else if (key == 'x')
			choice.skipped[named_pass(&tool.options)] = true;
		else if (key == 'O')
			choice.goal = options_choice(&tool.options, "s|f") ? GOAL_SPEED : GOAL_SIZE;
		else if (key == 'P')
			list_passes(&tool);
	}
	tool_read(&tool);

	IlReader reader = start_reading(&tool.diag, &wanted);
	wanted.observable |= debugs && !wanted.traceable;
	wanted.marks_origins |= debugs || wanted.checked || wanted.observable;
	tool.output.marks_origins = wanted.marks_origins && !wanted.lists && !choice.maps;
	ModuleBuilder *builder = gen_start(&tool.output, wanted);
	read_program(&reader, builder);
	if (wanted.lists && choice.last == NO_PASS)
		choice.last = find_pass("numbers");
	if (!only_checks)
		gen_finish(builder, &choice);
	tool_finish(&tool);
}
