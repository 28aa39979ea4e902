/*
 * usage: model-globals SEED
 * Writes a random structured program to "sample.sbf" and its input to "input". Prints what a
 * debugger must show of its global numbers and arrays at the end, by a direct evaluation.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/support/structured/model.h"

enum { PROGRAM_SIZE = 8 };

static void save(const char *path, Buffer *bytes)
{
	FILE *file = fopen(path, "wb");

	if (!file || fwrite(buffer_string(bytes), 1, bytes->count, file) != bytes->count ||
	    fclose(file) != 0)
		exit(1);
}

static void print_row(const int64_t *items, unsigned count)
{
	for (unsigned i = 0; i < count; i++)
		printf("%s%" PRId64, i ? ", " : "{", items[i]);
	putchar('}');
}

static void print_global(const ModelVariable *global)
{
	printf("%s = ", global->name);
	if (global->kind == MODEL_SCALAR)
		printf("%" PRId64, global->items[0]);
	else if (!global->rows)
		print_row(global->items, global->columns);
	for (size_t row = 0; global->kind == MODEL_ARRAY && row < global->rows; row++) {
		fputs(row ? ", " : "{", stdout);
		print_row(global->items + row * global->columns, global->columns);
		fputs(row + 1 == global->rows ? "}" : "", stdout);
	}
	putchar('\n');
}

int main(int argc, char **argv)
{
	if (argc != 2)
		return 2;
	ModelProgram program = model_generate(strtoul(argv[1], NULL, 10), PROGRAM_SIZE);
	Buffer source = {0}, output = {0};

	model_write(&program, &source);
	save("sample.sbf", &source);
	save("input", &program.input);
	if (!model_evaluate(&program, &output))
		return 1;
	for (size_t i = 0; i < program.globals.count; i++)
		if (program.globals.items[i]->kind != MODEL_TEXT)
			print_global(program.globals.items[i]);
	return 0;
}
