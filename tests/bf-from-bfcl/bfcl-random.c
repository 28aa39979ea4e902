/*
 * usage: bfcl-random FIRST_SEED COUNT
 * Compiles random programs, and runs each under the three end-of-input rules against the model.
 */
#include <stdlib.h>

#include "cmd/bf-from-bfcl/compile.h"
#include "tests/bf-from-bfcl/bfcl-writer.h"
#include "tests/support/plain.h"

enum { FUEL = 4000, MOST_STEPS = 1000000000 };

static void make_input(Writer *writer, Buffer *input)
{
	input->count = 0;
	for (int lines = pick(writer, 14); lines--;) {
		if (pick(writer, 12))
			buffer_printf(input, "%d", any_byte(writer));
		if (lines || pick(writer, 2))
			buffer_puts(input, pick(writer, 4) ? "\n" : "\r\n");
	}
}

static Buffer compile_text(const Buffer *text, bool observable)
{
	Source source = {0};
	Diag diag = {.source = &source, .tool_name = "bfcl-random", .quiet = true};
	Output output = {.diag = &diag};

	source_add(&source, "random.bfcl", text->items, text->count);
	compile(&output, (CodegenOptions){.observable = observable, .traceable = !observable});
	run_generator(&output, NULL, false);
	return output.text;
}

static bool agrees(const Buffer *code, const Buffer *input, EndOfInput rule, const Buffer *wanted)
{
	PlainRun run = {{8, rule, 1 << 13}, input->items, input->count, .max_steps = MOST_STEPS};
	bool same = plain_run(&run, code->items, code->count) == PLAIN_FINISHED &&
	            run.lowest >= 0 && run.output.count == wanted->count &&
	            (!wanted->count || memcmp(run.output.items, wanted->items, wanted->count) == 0);

	if (!same)
		printf("printed: %s\n", buffer_string(&run.output));
	plain_release(&run);
	return same;
}

/* Returns how many runs were compared. */
static unsigned try_seed(unsigned long seed)
{
	Writer writer = {.random = {seed}};
	const Tree *tree = say_program(&writer);
	Buffer code = compile_text(&writer.text, seed % 8 == 0), input = {0};
	unsigned compared = 0;

	for (EndOfInput rule = END_KEEPS_CELL; rule <= END_GIVES_MINUS_ONE; rule++) {
		make_input(&writer, &input);
		Model model = {.input = buffer_string(&input), .fuel = FUEL};
		memcpy(model.mults, writer.mults, sizeof model.mults);
		run_tree(&model, tree);
		if (model.fuel >= 0 && !agrees(&code, &input, rule, &model.output)) {
			printf("wanted:  %s\nseed %lu, rule %d, input:\n%s\nprogram:\n%s",
			       buffer_string(&model.output), seed, (int)rule, input.items,
			       buffer_string(&writer.text));
			exit(1);
		}
		compared += model.fuel >= 0;
		release(model.output.items);
	}
	release(code.items);
	release(input.items);
	release(writer.text.items);
	arena_release(&writer.arena);
	return compared;
}

int main(int argc, char **argv)
{
	unsigned compared = 0;

	if (argc != 3)
		return 2;
	unsigned long first = strtoul(argv[1], NULL, 10), count = strtoul(argv[2], NULL, 10);
	for (unsigned long seed = first; seed < first + count; seed++)
		compared += try_seed(seed);
	printf("%u runs agree\n", compared);
	return compared < count;
}
