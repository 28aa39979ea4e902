/*
 * structured-property FIRST_SEED COUNT [SIZE]: builds random structured programs, and holds what
 * the code prints against their direct evaluation. The seed also picks the kind of build, the
 * passes that bf-gen skips, one to list after, and the end-of-input rule. A failing program is
 * reduced, then printed with its input and its commands. It works in the current folder.
 */
#include <stdio.h>
#include <stdlib.h>

#include "common/source/file.h"
#include "tests/support/structured/model.h"

/* Seconds of processor time, after which a run counts as endless. */
enum { FIRST_PATIENCE = 60, REDUCING_PATIENCE = 2 };

typedef struct {
	ModelProgram program;
	Buffer build, run; /* shell commands */
	int patience;
	Buffer source, part, wanted, got, messages;
	const char *fault;
	char error[32]; /* how the fault's message starts, which reducing must not change */
} Trial;

typedef struct {
	const char *name;
	bool is_optional;
} Pass;

typedef ARRAY(Pass) Passes;

static void save(const char *path, Buffer *bytes)
{
	FILE *file = fopen(path, "w");

	if (!file || fwrite(buffer_string(bytes), 1, bytes->count, file) != bytes->count ||
	    fclose(file) != 0)
		exit(2);
}

static bool succeeds(Trial *trial, const char *command, const char *options)
{
	Buffer line = {0};

	buffer_printf(&line, "ulimit -t %d; exec 2>random.log; %s %s", trial->patience, command,
	              options);
	int status = system(buffer_string(&line));
	release(line.items);
	trial->messages.count = 0;
	return read_file("random.log", &trial->messages) && status == 0;
}

static bool complains_of(Trial *trial, const char *words)
{
	return strstr(buffer_string(&trial->messages), words);
}

/* NULL if all is well, or if the program has no defined result. */
static const char *find_fault(Trial *trial)
{
	trial->source.count = trial->part.count = trial->got.count = 0;
	if (!model_evaluate(&trial->program, &trial->wanted, &(ModelCulprit){0}))
		return NULL;
	model_write(&trial->program, &trial->source, &trial->part);
	save("random.sbf", &trial->source);
	save("part.sbf", &trial->part);
	save("random.in", &trial->program.input);
	if (!succeeds(trial, buffer_string(&trial->build), ""))
		return complains_of(trial, ".sbf:") ? "it is refused" : "the build fails";

	/* -z notices a move to the left of the start, but large arrays can pass its other end. */
	bool finishes = succeeds(trial, buffer_string(&trial->run), "-z random.b >random.out");
	if (!finishes && complains_of(trial, "30000"))
		finishes = succeeds(trial, buffer_string(&trial->run), "random.b >random.out");
	if (!read_file("random.out", &trial->got) || !finishes)
		return complains_of(trial, "error: ") ? "the run is stopped"
		                                      : "the code does not finish";
	if (trial->got.count != trial->wanted.count ||
	    memcmp(buffer_string(&trial->got), buffer_string(&trial->wanted), trial->got.count) !=
	        0)
		return "the output is wrong";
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
	ModelNode *removed = model_remove(sequence, index);

	if (fails_alike(trial))
		return true;
	for (size_t i = sequence->children.count++; i > index; i--)
		sequence->children.items[i] = model_child(sequence, i - 1);
	sequence->children.items[index] = removed;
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

		if (model_is_whole(part) || node->type || (part->bits > 0) != (node->bits > 0) ||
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
		if (node->form == MODEL_SEQUENCE && !model_is_value(model_child(node, i)) &&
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

/* Leaves a routine out of the source. While anything calls it, that fails in another way. */
static bool try_without_routine(Trial *trial, size_t index)
{
	ModelProgram *program = &trial->program;
	ModelRoutine *routine = program->routines.items[index];

	program->routines.items[index] = LAST(program->routines);
	program->routines.count--;
	if (fails_alike(trial))
		return true;
	program->routines.count++;
	program->routines.items[index] = routine;
	return false;
}

static void reduce_program(Trial *trial)
{
	ModelProgram *program = &trial->program;

	for (bool reduced = true; reduced;) {
		reduced = reduce(trial, program->main);
		for (size_t i = program->routines.count; i--;)
			reduced |= try_without_routine(trial, i) ||
			           reduce(trial, program->routines.items[i]->body);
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

static Passes list_passes(void)
{
	Buffer listing = {0};
	Passes passes = {0};

	if (system("bf-gen -P >random.log") != 0 || !read_file("random.log", &listing))
		exit(2);
	for (char *word = strtok(buffer_string(&listing), " \n"); word;
	     word = strtok(NULL, " \n")) {
		if (passes.count && !strcmp(word, "optional"))
			LAST(passes).is_optional = true;
		else
			PUSH(passes, (Pass){word, false});
	}
	if (!passes.items)
		exit(2);
	return passes;
}

static void choose_commands(Trial *trial, uint64_t seed, const Passes *passes)
{
	static const char *const kinds[] = {"", "", "", "", "", " -g", " -C", " -g -C"};
	static const char *const goals[] = {"", "", " -Of", " -Of", " -Os"};
	static const char *const rules[] = {"keep", "0", "-1"};
	static const unsigned skipped_percents[] = {0, 0, 0, 10, 10, 50};
	const char *promise = trial->program.promise;
	Random random = {~seed};
	const char *kind = kinds[random_below(&random, COUNT_OF(kinds))];
	unsigned skipped = skipped_percents[random_below(&random, COUNT_OF(skipped_percents))];
	Buffer *build = &trial->build;

	buffer_printf(build, "bf-build -q%s%s%s -s il random.sbf >random.bfil && ", kind,
	              promise ? " -e " : "", promise ? promise : "");
	if (random_chance(&random, 10))
		buffer_printf(build, "bf-gen -q -a %s random.bfil >random.list && ",
		              passes->items[random_below(&random, passes->count)].name);
	buffer_printf(build, "bf-gen -q%s", goals[random_below(&random, COUNT_OF(goals))]);
	for (size_t i = 0; i < passes->count; i++)
		if (passes->items[i].is_optional && random_chance(&random, skipped))
			buffer_printf(build, " -x %s", passes->items[i].name);
	buffer_printf(build, " random.bfil >random.gen && bf-recall random.gen%s >random.b",
	              !*kind && random_chance(&random, 30) ? " | bf-opt" : "");
	buffer_printf(&trial->run, "bf-run -e %s -i random.in",
	              promise ? promise : rules[random_below(&random, COUNT_OF(rules))]);
}

static void report(Trial *trial, uint64_t seed)
{
	printf("seed %llu: %s\n%s && %s random.b\n", (unsigned long long)seed, trial->fault,
	       buffer_string(&trial->build), buffer_string(&trial->run));
	if (trial->part.count)
		printf("# part.sbf\n%s# random.sbf\n", buffer_string(&trial->part));
	printf("%s%s", buffer_string(&trial->source), buffer_string(&trial->messages));
	print_bytes("input ", &trial->program.input);
	print_bytes("wanted", &trial->wanted);
	print_bytes("got   ", &trial->got);
	fflush(stdout);
}

static bool is_right(uint64_t seed, unsigned size, const Passes *passes)
{
	Trial trial = {.program = model_generate(seed, size), .patience = FIRST_PATIENCE};
	Buffer *buffers[] = {&trial.build,  &trial.run, &trial.source,  &trial.part,
	                     &trial.wanted, &trial.got, &trial.messages};

	choose_commands(&trial, seed, passes);
	trial.fault = find_fault(&trial);
	if (trial.fault) {
		trial.patience = REDUCING_PATIENCE;
		snprintf(trial.error, sizeof trial.error, "%s", first_error(&trial));
		reduce_program(&trial);
		report(&trial, seed);
	}
	arena_release(&trial.program.arena);
	for (size_t i = 0; i < COUNT_OF(buffers); i++)
		release(buffers[i]->items);
	return !trial.fault;
}

int main(int argc, char **argv)
{
	enum { MOST_FAILURES = 3 };
	unsigned failures = 0;

	if (argc < 3)
		return 2;
	uint64_t first = strtoull(argv[1], NULL, 10), count = strtoull(argv[2], NULL, 10);
	unsigned size = argc > 3 ? (unsigned)strtoul(argv[3], NULL, 10) : 5;
	Passes passes = list_passes();
	for (uint64_t seed = first; seed < first + count && failures < MOST_FAILURES; seed++)
		failures += !is_right(seed, size, &passes);
	if (!failures)
		printf("%llu programs are right\n", (unsigned long long)count);
	return failures > 0;
}
