/* bf-import: put the files that a structured program imports in their places. */
#include "cmd/bf-import/units.h"
#include "common/tool/tool.h"

static const Option options[] = {
    {'g', "-g", NULL, "mark origins, so that later stages quote the lines as written", NULL},
    {0},
};

static const Usage usage = {"bf-import", "[file ...]",
                            "Bring in the files that a structured program imports.", options};

static void run_phases(void *state)
{
	Importer *importer = state;

	load_imports(importer);
	diag_stop_on_error(importer->files.diag);
	if (!importer->has_imports)
		return;
	choose_suffixes(importer);
	diag_stop_on_error(importer->files.diag);
	write_units(importer);
}

int main(int argc, char **argv)
{
	Tool tool;
	Importer importer = {.files.diag = &tool.diag, .output = &tool.output};

	tool_start(&tool, &usage, argc, argv);
	while (tool_option(&tool))
		tool.output.marks_origins = true;
	for (size_t i = 0; i < tool.options.operands.count; i++)
		add_operand(&importer, tool.options.operands.items[i]);
	if (mentions_import(&tool.source.text))
		run_on_deep_stack(&importer.stack, &tool.diag, run_phases, &importer);
	if (!importer.has_imports) {
		tool.output.marks_origins = false;
		output_copy(&tool.output, span_between(0, (Offset)tool.source.text.count));
	}
	tool_finish(&tool);
}
