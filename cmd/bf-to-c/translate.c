/*
 * Function outlining. A C compiler's time grows faster than a function's size, and it limits how
 * deep blocks nest. So lines wait in a list, and when the body of the innermost open block grows
 * too long or too deep, it is written out as a function, a "part", and a call takes its place:
 *
 *     while (p[0]) { ...200 lines... more }    becomes    while (p[0]) { p = part1(p); more }
 *
 * Small inner loops stay whole, since they end first. No text of the source reaches the output.
 */
#include "cmd/bf-to-c/translate.h"

#include <inttypes.h>

#include "cmd/bf-to-c/literal.h"
#include "cmd/bf-to-c/runtime.h"
#include "cmd/bf-to-c/sites.h"
#include "cmd/bf-to-c/statement.h"

enum { LONGEST_PART = 200, DEEPEST_PART = 24 };

/* A statement, or else the call of a part. */
typedef struct {
	const Op *op;
	uint32_t part;
	uint32_t first_byte,
	    length; /* in `literals`, for a constant write and those joined to it */
} PendingLine;

/* The body of an open block. */
typedef struct {
	uint32_t first;   /* its first line */
	uint32_t settled; /* the lines from `first` up to here are calls of parts */
	uint32_t height;  /* how deep the blocks after those nest */
} PendingBody;

typedef struct {
	const Ir *ir;
	const Shortcuts *shortcuts;
	Output *output;
	ARRAY(PendingLine) lines;
	ARRAY(PendingBody) bodies;
	uint32_t parts;
	Buffer literals;
	size_t joinable; /* one past the line that the next constant write may join, or 0 */
} Outliner;

static void declare_temporaries(const Outliner *outliner, size_t first)
{
	uint32_t used = 0;

	for (size_t i = first; i < outliner->lines.count; i++)
		if (outliner->lines.items[i].op)
			used |= temporary_bit(outliner->lines.items[i].op->target);
	for (unsigned number = 0; number < IR_TEMPORARIES; number++)
		if (used >> number & 1)
			buffer_printf(&outliner->output->text, "\tcell t%u = 0;\n", number);
}

static void write_line(const Outliner *outliner, const PendingLine *line, size_t depth)
{
	Buffer *text = &outliner->output->text;

	buffer_repeat(text, '\t', depth);
	if (!line->op) {
		buffer_printf(text, "p = part%" PRIu32 "(p);\n", line->part);
		return;
	}
	const Shortcut *site = shortcut_of(outliner->shortcuts, line->op);
	if (site) {
		buffer_printf(text, "SHORTCUT(%td, %" PRId32 ");\n",
		              site - outliner->shortcuts->sites, line->op->target);
		buffer_repeat(text, '\t', depth);
	}
	if (line->length)
		write_literal(text, outliner->literals.items + line->first_byte, line->length,
		              depth);
	else
		write_statement(text, line->op, outliner->ir->mask);
	output_check(outliner->output, 0, (Span){line->op->origin, 1}, NULL);
}

/* Writes the lines from `first` on, and takes them off the list. */
static void write_lines(Outliner *outliner, size_t first)
{
	size_t depth = 1;

	for (size_t i = first; i < outliner->lines.count; i++) {
		const PendingLine *line = &outliner->lines.items[i];

		depth -= line->op && op_closes(line->op);
		write_line(outliner, line, depth);
		depth += line->op && op_opens(line->op);
	}
	outliner->lines.count = first;
	outliner->joinable = 0;
}

/* The parameters and the body of a function whose name was just written. */
static void write_function(Outliner *outliner, size_t first)
{
	buffer_puts(&outliner->output->text, "(cell *p)\n{\n");
	declare_temporaries(outliner, first);
	write_lines(outliner, first);
	buffer_puts(&outliner->output->text, "\treturn p;\n}\n");
}

/* Constant writes with only arithmetic between them are joined into one literal. */
static void add_line(Outliner *outliner, const Op *op)
{
	if (op->kind != OP_WRITE_CONSTANT) {
		PUSH(outliner->lines, (PendingLine){.op = op});
		if (!op_is_arithmetic(op))
			outliner->joinable = 0;
		return;
	}
	if (!outliner->joinable ||
	    outliner->lines.items[outliner->joinable - 1].length == LONGEST_LITERAL) {
		PUSH(outliner->lines,
		     (PendingLine){.op = op, .first_byte = (uint32_t)outliner->literals.count});
		outliner->joinable = outliner->lines.count;
	}
	outliner->lines.items[outliner->joinable - 1].length++;
	buffer_put(&outliner->literals, (char)op->constant);
}

static void outline(Outliner *outliner, size_t first)
{
	buffer_printf(&outliner->output->text, "\nPART part%" PRIu32, ++outliner->parts);
	write_function(outliner, first);
	PUSH(outliner->lines, (PendingLine){.part = outliner->parts});
}

static void outline_if_large(Outliner *outliner)
{
	PendingBody *body = &LAST(outliner->bodies);

	if (outliner->lines.count - body->settled < LONGEST_PART && body->height < DEEPEST_PART)
		return;
	outline(outliner, body->settled);
	if (outliner->lines.count - body->first >= LONGEST_PART)
		outline(outliner, body->first);
	body->settled = (uint32_t)outliner->lines.count;
	body->height = 0;
}

/* For each op, whether a temporary is live after it. A part cannot end there. */
static bool *find_live_temporaries(const Ir *ir)
{
	bool *has_live = allocate(ir->ops.count, sizeof *has_live);
	uint32_t live = 0;

	for (size_t at = ir->ops.count; at--;) {
		has_live[at] = live != 0;
		live = temporaries_live_before(&ir->ops.items[at], live);
	}
	return has_live;
}

static void translate_in_parts(const Ir *ir, const Shortcuts *shortcuts, Output *output)
{
	Outliner outliner = {.ir = ir, .shortcuts = shortcuts, .output = output};
	bool *has_live = find_live_temporaries(ir);

	PUSH(outliner.bodies, (PendingBody){0});
	for (size_t at = 0; at < ir->ops.count; at++) {
		const Op *op = &ir->ops.items[at];

		add_line(&outliner, op);
		if (op_closes(op)) {
			uint32_t height = POP(outliner.bodies).height + 1;

			if (LAST(outliner.bodies).height < height)
				LAST(outliner.bodies).height = height;
		}
		if (op_opens(op)) {
			uint32_t next = (uint32_t)outliner.lines.count;

			PUSH(outliner.bodies, (PendingBody){next, next, 0});
		}
		if (!has_live[at])
			outline_if_large(&outliner);
	}
	buffer_puts(&output->text, "\nPART program");
	write_function(&outliner, 0);
}

static bool is_text_only(const Ir *ir)
{
	for (size_t at = 0; at < ir->ops.count; at++)
		if (ir->ops.items[at].kind != OP_WRITE_CONSTANT)
			return false;
	return true;
}

static void translate_text_only(const Ir *ir, Output *output)
{
	Outliner outliner = {.ir = ir, .output = output};

	buffer_puts(&output->text, "\nint main(void)\n{\n\t(void)print_hex;\n");
	for (size_t at = 0; at < ir->ops.count; at++)
		add_line(&outliner, &ir->ops.items[at]);
	write_lines(&outliner, 0);
	buffer_puts(&output->text, "\treturn 0;\n}\n");
}

void translate(const Ir *ir, const Machine *machine, const Buffer *built_in_input, Output *output)
{
	if (is_text_only(ir)) {
		write_text_only_runtime(&output->text);
		translate_text_only(ir, output);
	} else {
		Shortcuts shortcuts;

		sites_find(&shortcuts, ir, machine);
		write_runtime(&output->text, ir, &shortcuts, machine, built_in_input);
		translate_in_parts(ir, &shortcuts, output);
		shortcuts_release(&shortcuts);
	}
}
