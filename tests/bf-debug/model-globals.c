/*
 * usage: model-globals SEED
 * Writes a random structured program to "sample.sbf" and its input to "input". Prints what a
 * debugger must show of its global numbers and arrays at the end, by a direct evaluation.
 */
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

static void print_slots(const ModelType *type, const Integer *slots)
{
	if (type->shape == MODEL_INTEGER) {
		fputs(integer_digits(*slots).text, stdout);
		return;
	}
	for (size_t i = 0; i < type->size; i++) {
		fputs(i ? ", " : "{", stdout);
		print_slots(type->parts[0], slots + i * type->parts[0]->slots);
	}
	putchar('}');
}

/* A number, or a small array of them. */
static bool is_shown(const ModelType *type)
{
	return type->shape == MODEL_INTEGER ||
	       (type->shape == MODEL_ARRAY && !type->busy.count && is_shown(type->parts[0]));
}

int main(int argc, char **argv)
{
	if (argc != 2)
		return 2;
	ModelProgram program = model_generate(strtoul(argv[1], NULL, 10), PROGRAM_SIZE);
	Buffer source = {0}, output = {0};

	if (program.promise) /* which the debugger is not told of */
		program.input.count = strcspn(buffer_string(&program.input), "\xff");
	model_write(&program, &source, NULL);
	save("sample.sbf", &source);
	save("input", &program.input);
	if (!model_evaluate(&program, &output, &(ModelCulprit){0}))
		return 1;
	for (size_t i = 0; i < program.globals.count; i++) {
		const ModelVariable *global = program.globals.items[i];

		if (!is_shown(global->type))
			continue;
		printf("%s = ", global->name);
		print_slots(global->type, global->last);
		putchar('\n');
	}
	return 0;
}
