/* bf-text: turn the literals of a macro program, or any text, into Brainfuck. */
#include "cmd/bf-text/literals.h"
#include "common/text/text.h"
#include "common/tool/tool.h"

static const Option options[] = {
    CELL_OPTION,
    {'g', "-g", NULL, "mark origins, so that later stages quote the literals", NULL},
    {'n', "-n", "CELLS", "use at most this many cells to the right (default 3; any with -r)", NULL},
    {'r', "-r", NULL, "write a whole program that prints the input", NULL},
    {'s', "-s", NULL, "keep the literals of a structured program as data", NULL},
    {'z', "-z", NULL, "let strings use the current cell too, which must be zero", NULL},
    {0},
};

static const Usage usage = {"bf-text", "[file ...]", "Turn strings and characters into Brainfuck.",
                            options};

static void write_program(Tool *tool, unsigned cell_bits, size_t width)
{
	Buffer text = {0}, *code = &tool->output.text;

	for (size_t i = 0; i < tool->options.operands.count; i++)
		tool_read_bytes(tool->options.operands.items[i], &text);
	TextGoal goal = {text.items,     text.count,           cell_bits, .effort = EFFORT_THOROUGH,
	                 .width = width, .ends_anywhere = true};
	for (size_t i = 0; i < width; i++)
		goal.cells[i] = (TextCell){known_content(0), LEAVE_ANYTHING};
	if (width)
		text_emit(&goal, code);
	else
		text_emit_program(&goal, code);
	buffer_put(code, '\n');
}

int main(int argc, char **argv)
{
	Tool tool;
	Machine machine = DEFAULT_MACHINE;
	LiteralRules rules = {.scratch_cells = 3};
	bool raw = false, confined = false;

	tool_start(&tool, &usage, argc, argv);
	for (int key; (key = tool_option(&tool)) != 0;) {
		if (key == 'c')
			machine_option(&machine, &tool.options);
		if (key == 'n')
			rules.scratch_cells =
			    (size_t)options_number(&tool.options, 0, TEXT_MAX_WIDTH - 1);
		confined |= key == 'n';
		raw |= key == 'r';
		rules.structured |= key == 's';
		tool.output.marks_origins |= key == 'g';
		rules.starts_on_zero |= key == 'z';
	}
	rules.cell_bits = machine.cell_bits;
	if (raw && rules.structured)
		usage_error(&tool.options, "-r reads plain text, so it cannot go with -s");
	if (raw) {
		write_program(&tool, rules.cell_bits, confined ? rules.scratch_cells + 1 : 0);
	} else {
		tool_read(&tool);
		replace_literals(&tool.output, rules, find_literals(&tool.diag, rules.structured));
	}
	tool_finish(&tool);
}
