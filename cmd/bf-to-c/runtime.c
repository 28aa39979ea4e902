#include "cmd/bf-to-c/runtime.h"

#include <inttypes.h>

#include "common/base/embedded.h"

enum { NUMBERS_PER_LINE = 20 };

static void write_library(Buffer *text, const char *name)
{
	buffer_put(text, '\n');
	buffer_puts(text, find_embedded(name)->text);
}

static void write_base(Buffer *text)
{
	buffer_puts(text,
	            "/* Translated from Brainfuck by bf-to-c. It is C99: build it with cc -O2. */");
	write_library(text, "base.h");
}

static void write_settings(Buffer *text, const Ir *ir, const Machine *machine)
{
	static const char *const at_end[] = {
	    [END_KEEPS_CELL] = "old", [END_GIVES_ZERO] = "0", [END_GIVES_MINUS_ONE] = "-1"};

	buffer_printf(text,
	              "\n#include <stdint.h>\n\n"
	              "typedef uint%u_t cell;\n"
	              "#define AT_END %s\n"
	              "#define REACH UINT64_C(%" PRIu64 ")\n"
	              "#define NEAR %" PRId32 "\n"
	              "#define SLACK %" PRIu64 "\n",
	              machine->cell_bits, at_end[machine->end_of_input],
	              machine->reach ? machine->reach : DEFAULT_REACH, ir->near, ir_slack(ir));
}

/* As numbers, since C limits the length of a string, and with a 0 since it forbids {}. */
static void write_built_in_input(Buffer *text, const Buffer *input)
{
	buffer_printf(text,
	              "\n#define BUILT_IN_SIZE %zuu\nstatic const unsigned char built_in[] = {",
	              input->count);
	for (size_t i = 0; i < input->count; i++)
		buffer_printf(text, "%s%d,", i % NUMBERS_PER_LINE ? "" : "\n\t",
		              (unsigned char)input->items[i]);
	buffer_puts(text, "0\n};\n");
}

void write_runtime(Buffer *text, const Ir *ir, const Machine *machine, const Buffer *built_in_input)
{
	write_base(text);
	write_settings(text, ir, machine);
	if (built_in_input)
		write_built_in_input(text, built_in_input);
	write_library(text, "output.h");
	write_library(text, "literals.h");
	write_library(text, "input.h");
	write_library(text, "tape.h");
}

void write_text_only_runtime(Buffer *text)
{
	write_base(text);
	write_library(text, "text_only.h");
	write_library(text, "literals.h");
}
