/*
 * structured-property FIRST_SEED COUNT [SIZE]: builds random structured programs with bf-build, and
 * holds the code against their direct evaluation. The seed also picks the options of the build and
 * the end-of-input rule. A failing program is reduced, then printed with its input.
 */
#include <stdio.h>
#include <stdlib.h>

#include "common/source/file.h"
#include "tests/support/plain.h"
#include "tests/support/structured/model.h"

#define MOST_STEPS UINT64_C(2000000000)

typedef struct {
	ModelProgram program;
	const char *options;
	PlainRun run;
	Buffer source, wanted, code, messages;
	const char *fault;
	char error[32]; /* how the fault's message starts, which reducing must not change */
} Trial;

static void save(const char *path, Buffer *text)
{
	FILE *file = fopen(path, "w");

	if (!file || fputs(buffer_string(text), file) < 0 || fclose(file) != 0)
		exit(2);
}

static bool build(Trial *trial)
{
	char command[100];

	trial->source.count = trial->code.count = trial->messages.count = 0;
	model_write(&trial->program, &trial->source);
	save("random.sbf", &trial->source);
	snprintf(command, sizeof command, "bf-build -q %s random.sbf >random.b 2>random.log",
	         trial->options);
	int status = system(command);
	return read_file("random.log", &trial->messages) && read_file("random.b", &trial->code) &&
	       status == 0;
}

/* Only bf-run heeds a failed check, and the model has none. */
static bool passes_checks(Trial *trial)
{
	save("random.in", &trial->program.input);
	return system("bf-run random.b <random.in >/dev/null 2>&1") == 0;
}

/* NULL if all is well, or if the program has no defined result. */
static const char *find_fault(Trial *trial)
{
	PlainRun *run = &trial->run;

	if (!model_evaluate(&trial->program, &trial->wanted))
		return NULL;
	if (!build(trial))
		return strstr(buffer_string(&trial->messages), "random.sbf:") ? "it is refused"
		                                                              : "the build fails";
	run->input = trial->program.input.items;
	run->input_length = trial->program.input.count;
	run->output.count = 0;
	if (plain_run(run, trial->code.items, trial->code.count) != PLAIN_FINISHED)
		return "the code does not finish";
	if (run->lowest < 0)
		return "the code goes left of its first cell";
	if (run->output.count != trial->wanted.count ||
	    memcmp(buffer_string(&run->output), buffer_string(&trial->wanted),
	           trial->wanted.count) != 0)
		return "the output is wrong";
	if (strstr(trial->options, "-C") && !passes_checks(trial))
		return "a check fails";
	return NULL;
}

/* The first error, without its place; empty if there is none. */
static const char *first_error(Trial *trial)
{
	const char *error = strstr(buffer_string(&trial->messages), "error: ");

	return error ? error : "";
}

static bool fails_alike(Trial *trial)
{
	return find_fault(trial) == trial->fault &&
	       strncmp(first_error(trial), trial->error, sizeof trial->error - 1) == 0;
}

static bool try_without(Trial *trial, ModelNode *sequence, size_t index)
{
	ModelNode **children = sequence->children.items, *removed = children[index];
	size_t after = (--sequence->children.count - index) *
	               sizeof removed; /* NOLINT(bugprone-sizeof-expression) */

	memmove(children + index, children + index + 1, after);
	if (fails_alike(trial))
		return true;
	memmove(children + index + 1, children + index, after);
	children[index] = removed;
	sequence->children.count++;
	return false;
}

/*
 * Puts one of a node's own parts in its place, a value for a value or a statement for a statement.
 */
static bool try_parts(Trial *trial, ModelNode **slot)
{
	ModelNode *node = *slot;

	for (size_t i = 0; i < node->children.count; i++) {
		ModelNode *part = model_child(node, i);

		if (part->is_text || node->form == MODEL_ITEM ||
		    (part->bits > 0) != (node->bits > 0) ||
		    (!part->bits && part->form != MODEL_SEQUENCE))
			continue;
		*slot = part;
		if (fails_alike(trial))
			return true;
	}
	*slot = node;
	return false;
}

/* Delta debugging on the tree. True if anything went. */
static bool reduce(Trial *trial, ModelNode *node)
{
	bool reduced = false;

	for (size_t i = node->children.count; i--;) {
		if (node->form == MODEL_SEQUENCE && !model_child(node, i)->bits &&
		    try_without(trial, node, i)) {
			reduced = true;
			continue;
		}
		while (try_parts(trial, &node->children.items[i]))
			reduced = true;
		reduced |= reduce(trial, model_child(node, i));
	}
	return reduced;
}

static void reduce_program(Trial *trial)
{
	ModelProgram *program = &trial->program;

	for (bool reduced = true; reduced;) {
		reduced = reduce(trial, program->main);
		for (size_t i = program->routines.count; i--;)
			reduced |= reduce(trial, program->routines.items[i]->body);
		reduced |= reduce(trial, program->declarations);
	}
	find_fault(trial);
}

static void print_bytes(const char *label, const Buffer *bytes)
{
	printf("%s '", label);
	for (size_t i = 0; i < bytes->count; i++) {
		unsigned char byte = (unsigned char)bytes->items[i];

		printf(byte < ' ' || byte > '~' ? "\\%03o" : "%c", byte);
	}
	puts("'");
}

static bool passes(uint64_t seed, unsigned size)
{
	static const char *const options[] = {"-O0", "-O1", "-g", "-O0", "-C", "-O1", "-g -C"};
	static const char *const rules[] = {"keep", "0", "-1"};
	Trial trial = {.program = model_generate(seed, size),
	               .options = options[seed % COUNT_OF(options)]};

	trial.run = (PlainRun){.machine = {.end_of_input = (EndOfInput)(seed % COUNT_OF(rules))},
	                       .max_steps = MOST_STEPS};
	trial.fault = find_fault(&trial);
	if (trial.fault) {
		trial.run.max_steps = trial.run.steps < MOST_STEPS ? MOST_STEPS : MOST_STEPS / 20;
		snprintf(trial.error, sizeof trial.error, "%s", first_error(&trial));
		reduce_program(&trial);
		printf("seed %llu, bf-build %s, -e %s: %s\n%s%s", (unsigned long long)seed,
		       trial.options, rules[seed % COUNT_OF(rules)], trial.fault,
		       buffer_string(&trial.source), buffer_string(&trial.messages));
		print_bytes("input ", &trial.program.input);
		print_bytes("wanted", &trial.wanted);
		print_bytes("got   ", &trial.run.output);
		fflush(stdout);
	}
	plain_release(&trial.run);
	arena_release(&trial.program.arena);
	release(trial.code.items);
	return !trial.fault;
}

int main(int argc, char **argv)
{
	enum { MOST_FAILURES = 3 };
	unsigned failures = 0;

	if (argc < 3)
		return 2;
	uint64_t first = strtoull(argv[1], NULL, 10), count = strtoull(argv[2], NULL, 10);
	for (uint64_t seed = first; seed < first + count && failures < MOST_FAILURES; seed++)
		failures += !passes(seed, argc > 3 ? (unsigned)strtoul(argv[3], NULL, 10) : 5);
	if (!failures)
		printf("%llu programs are right\n", (unsigned long long)count);
	return failures > 0;
}
