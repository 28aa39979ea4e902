#include "cmd/bf-to-c/runtime.h"

#include <inttypes.h>
#include <stdio.h>

#include "cmd/bf-to-c/sites.h"
#include "common/base/embedded.h"

enum { NUMBERS_PER_LINE = 20 };

typedef ARRAY(const EmbeddedFile *) EmbeddedFiles;

static void write_file(Buffer *text, const EmbeddedFile *file, EmbeddedFiles *written);

/* `path` ends at a quote. A header with an include guard is written only the first time. */
static void write_included(Buffer *text, const char *path, EmbeddedFiles *written)
{
	const char *end = strchr(path, '"'), *name = end;
	char base_name[32];

	while (name[-1] != '/')
		name--;
	snprintf(base_name, sizeof base_name, "%.*s", (int)(end - name), name);
	const EmbeddedFile *file = find_embedded(base_name);
	for (size_t i = 0; i < written->count; i++)
		if (written->items[i] == file && strstr(file->text, "\n#ifndef "))
			return;
	PUSH(*written, file);
	write_file(text, file, written);
}

/* Each of the project's files that it includes takes the place of that line. */
static void write_file(Buffer *text, const EmbeddedFile *file, EmbeddedFiles *written)
{
	static const char include[] = "#include \"";
	const char *rest = file->text;

	for (const char *line; (line = strstr(rest, include)) != NULL;
	     rest = strchr(line, '\n') + 1) {
		buffer_append(text, rest, (size_t)(line - rest));
		write_included(text, line + strlen(include), written);
	}
	buffer_puts(text, rest);
}

static void write_library(Buffer *text, const char *name)
{
	EmbeddedFiles written = {0};

	buffer_put(text, '\n');
	write_file(text, find_embedded(name), &written);
	release(written.items);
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

void write_runtime(Buffer *text, const Ir *ir, Shortcuts *shortcuts, const Machine *machine,
                   const Buffer *built_in_input)
{
	write_base(text);
	/* First, since they use names such as `cell` in their own way. */
	if (needs_shortcuts(ir, shortcuts)) {
		write_library(text, "shortcuts.h");
		write_sites(text, shortcuts);
	}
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
