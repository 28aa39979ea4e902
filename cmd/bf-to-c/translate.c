/*
 * A compiler's time grows faster than a function's size, and it limits how deep blocks nest. So
 * lines wait in a list, and whenever the body of the innermost open block grows too long or too
 * deep, it is written out as a function and one call takes its place. Inner loops stay whole, since
 * they end before the cut comes. No text of the source reaches the output.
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
} Line;

/* Lines from `first` on; those before `settled` are calls, made of what used to follow them. */
typedef struct {
	uint32_t first, settled, height;
} Body;

typedef struct {
	const Ir *ir;
	Output *output;
	ARRAY(Line) lines;
	ARRAY(Body) bodies;
	uint32_t parts;
} Translator;

static void declare_temporaries(const Translator *translator, size_t first)
{
	uint32_t used = 0;

	for (size_t i = first; i < translator->lines.count; i++)
		if (translator->lines.items[i].op)
			used |= temporary_bit(translator->lines.items[i].op->target);
	for (unsigned number = 0; number < IR_TEMPORARIES; number++)
		if (used >> number & 1)
			buffer_printf(&translator->output->text, "\tcell t%u = 0;\n", number);
}

/* Writes the lines from `first` on as the body of the function that was just begun. */
static void write_function(Translator *translator, size_t first)
{
	Buffer *text = &translator->output->text;
	size_t depth = 1;

	buffer_puts(text, "(cell *p)\n{\n");
	declare_temporaries(translator, first);
	for (size_t i = first; i < translator->lines.count; i++) {
		Line line = translator->lines.items[i];

		depth -= line.op && op_closes(line.op);
		buffer_repeat(text, '\t', depth);
		if (!line.op) {
			buffer_printf(text, "p = part%" PRIu32 "(p);\n", line.part);
			continue;
		}
		write_statement(text, line.op, translator->ir->mask);
		output_check(translator->output, 0, (Span){line.op->origin, 1}, NULL);
		depth += op_opens(line.op);
	}
	buffer_puts(text, "\treturn p;\n}\n");
	translator->lines.count = first;
}

static void outline(Translator *translator, size_t first)
{
	buffer_printf(&translator->output->text, "\nPART part%" PRIu32, ++translator->parts);
	write_function(translator, first);
	PUSH(translator->lines, (Line){.part = translator->parts});
}

static void cut_if_large(Translator *translator)
{
	Body *body = &LAST(translator->bodies);

	if (translator->lines.count - body->settled < LONGEST_PART && body->height < DEEPEST_PART)
		return;
	outline(translator, body->settled);
	if (translator->lines.count - body->first >= LONGEST_PART)
		outline(translator, body->first);
	body->settled = (uint32_t)translator->lines.count;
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

/* For each op, whether a temporary outlives it, so that no cut may follow. */
static bool *find_ties(const Ir *ir)
{
	bool *tied = allocate(ir->ops.count, sizeof *tied);
	uint32_t live = 0;

	for (size_t at = ir->ops.count; at--;) {
		tied[at] = live != 0;
		live = temporaries_live_before(&ir->ops.items[at], live);
	}
	return tied;
}

void translate(const Ir *ir, const Machine *machine, Output *output)
{
	Translator translator = {.ir = ir, .output = output};
	bool *tied = find_ties(ir);

	write_preamble(ir, machine, &output->text);
	PUSH(translator.bodies, (Body){0});
	for (size_t at = 0; at < ir->ops.count; at++) {
		const Op *op = &ir->ops.items[at];

		PUSH(translator.lines, (Line){.op = op});
		if (op_opens(op)) {
			uint32_t next = (uint32_t)translator.lines.count;

			PUSH(translator.bodies, (Body){next, next, 0});
		} else if (op_closes(op)) {
			uint32_t height = POP(translator.bodies).height + 1;

			if (LAST(translator.bodies).height < height)
				LAST(translator.bodies).height = height;
		}
		if (!tied[at])
			cut_if_large(&translator);
	}
	buffer_puts(&output->text, "\nPART program");
	write_function(&translator, 0);
}
