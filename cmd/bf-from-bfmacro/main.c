/* bf-from-bfmacro: compile bfmacro to Brainfuck. */
#include "cmd/bf-from-bfmacro/expand.h"
#include "common/base/embedded.h"
#include "common/frontend/dialect.h"
#include "common/tool/tool.h"

static const Option options[] = {
    {'a', "-na", NULL, "indent by loops, and add no annotations", "-noannotate"},
    {'f', "-nf", NULL, "leave out the predefined macros", "-nofaase"},
    {'d', "-d", NULL, "first list the definitions and statements, as comments", "-dump"},
    {'g', "-g", NULL, "mark where each piece of code came from", NULL},
    {0},
};

static const Usage usage = {"bf-from-bfmacro", "[file ...]", "Compile bfmacro to Brainfuck.",
                            options};

static void read_program(Tool *tool, BfmacroProgram *program, bool with_predefined)
{
	tool_read(tool);
	dialect_expect(&tool->diag, DIALECT_BFMACRO);
	program->predefined = (Offset)tool->source.text.count;
	declare_builtins(program);
	if (with_predefined) {
		const EmbeddedFile *file = find_embedded("predefined.bfm");

		parse(program, source_add(&tool->source, "<predefined>", file->text, file->length));
	}
	parse(program, span_between(0, program->predefined));
}

int main(int argc, char **argv)
{
	Tool tool;
	BfmacroProgram program = {.diag = &tool.diag};
	CodePrinter printer = {.program = &program, .output = &tool.output, .annotated = true};
	bool with_predefined = true, dump = false;

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool)) != 0;) {
		if (key == 'a')
			printer.annotated = false;
		else if (key == 'f')
			with_predefined = false;
		else if (key == 'd')
			dump = true;
		else
			tool.output.marks_origins = true;
	}
	read_program(&tool, &program, with_predefined);
	check(&program);
	diag_stop_on_error(&tool.diag);
	bind_symbols(&program);
	if (dump)
		annotate_dump(&printer);
	if (printer.annotated)
		annotate_bindings(&printer);
	expand(&program, &printer);
	tool_finish(&tool);
}
