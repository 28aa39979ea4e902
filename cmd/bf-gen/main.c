/* bf-gen: turn the intermediate language into Brainfuck. */
#include "cmd/bf-gen/read/reader.h"
#include "common/tool/tool.h"

static const Option options[] = {
    {'C', "-C", NULL, "check indexes and assertions as the program runs", NULL},
    {'g', "-g", NULL, "mark origins and variables, for debugging and profiles", NULL},
    {'S', "-S", NULL, "list the optimized instructions instead", NULL},
    {0},
};

static const Usage usage = {"bf-gen", "[file ...]",
                            "Compile the intermediate language to Brainfuck.", options};

int main(int argc, char **argv)
{
	Tool tool;
	CodegenOptions wanted = {0};
	bool debugs = false;

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool)) != 0;) {
		wanted.checked |= key == 'C';
		wanted.lists |= key == 'S';
		debugs |= key == 'g';
	}
	tool_read(&tool);

	IlReader reader = start_reading(&tool.diag, &wanted);
	wanted.observable |= debugs && !wanted.traceable;
	wanted.marks_origins |= debugs || wanted.checked || wanted.observable;
	tool.output.marks_origins = wanted.marks_origins && !wanted.lists;
	ModuleBuilder *builder = gen_start(&tool.output, wanted);
	read_program(&reader, builder);
	gen_finish(builder);
	tool_finish(&tool);
}
