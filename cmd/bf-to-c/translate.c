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

#include "cmd/bf-to-c/statement.h"
#include "common/base/embedded.h"

enum { LONGEST_PART = 200, DEEPEST_PART = 24 };

/* A statement, or else the call of a part. */
typedef struct {
	const Op *op;
	uint32_t part;
} PendingLine;

/* The body of an open block. */
typedef struct {
	uint32_t first;   /* its first line */
	uint32_t settled; /* the lines from `first` up to here are calls of parts */
	uint32_t height;  /* how deep the blocks after those nest */
} PendingBody;

typedef struct {
	const Ir *ir;
	Output *output;
	ARRAY(PendingLine) lines;
	ARRAY(PendingBody) bodies;
	uint32_t parts;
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

/* Writes the lines from `first` on as the body of the function that was just begun. */
static void write_function(Outliner *outliner, size_t first)
{
	Buffer *text = &outliner->output->text;
	size_t depth = 1;

	buffer_puts(text, "(cell *p)\n{\n");
	declare_temporaries(outliner, first);
	for (size_t i = first; i < outliner->lines.count; i++) {
		PendingLine line = outliner->lines.items[i];

		depth -= line.op && op_closes(line.op);
		buffer_repeat(text, '\t', depth);
		if (!line.op) {
			buffer_printf(text, "p = part%" PRIu32 "(p);\n", line.part);
			continue;
		}
		write_statement(text, line.op, outliner->ir->mask);
		output_check(outliner->output, 0, (Span){line.op->origin, 1}, NULL);
		depth += op_opens(line.op);
	}
	buffer_puts(text, "\treturn p;\n}\n");
	outliner->lines.count = first;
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

static void write_preamble(const Ir *ir, const Machine *machine, Buffer *text)
{
	static const char *const at_end[] = {
	    [END_KEEPS_CELL] = "old", [END_GIVES_ZERO] = "0", [END_GIVES_MINUS_ONE] = "-1"};

	buffer_printf(
	    text,
	    "/* Translated from Brainfuck by bf-to-c. It is C99: build it with cc -O2. */\n"
	    "#include <stdint.h>\n\n"
	    "typedef uint%u_t cell;\n"
	    "#define AT_END %s\n"
	    "#define REACH UINT64_C(%" PRIu64 ")\n"
	    "#define NEAR %" PRId32 "\n"
	    "#define SLACK %" PRIu64 "\n\n",
	    machine->cell_bits, at_end[machine->end_of_input],
	    machine->reach ? machine->reach : DEFAULT_REACH, ir->near, ir_slack(ir));
	buffer_puts(text, find_embedded("runtime.h")->text);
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

void translate(const Ir *ir, const Machine *machine, Output *output)
{
	Outliner outliner = {.ir = ir, .output = output};
	bool *has_live = find_live_temporaries(ir);

	write_preamble(ir, machine, &output->text);
	PUSH(outliner.bodies, (PendingBody){0});
	for (size_t at = 0; at < ir->ops.count; at++) {
		const Op *op = &ir->ops.items[at];

		PUSH(outliner.lines, (PendingLine){.op = op});
		if (op_opens(op)) {
			uint32_t next = (uint32_t)outliner.lines.count;

			PUSH(outliner.bodies, (PendingBody){next, next, 0});
		} else if (op_closes(op)) {
			uint32_t height = POP(outliner.bodies).height + 1;

			if (LAST(outliner.bodies).height < height)
				LAST(outliner.bodies).height = height;
		}
		if (!has_live[at])
			outline_if_large(&outliner);
	}
	buffer_puts(&output->text, "\nPART program");
	write_function(&outliner, 0);
}
