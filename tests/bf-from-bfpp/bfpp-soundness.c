/*
 * bfpp-soundness FIRST COUNT: for each seed, makes a random BFPP program together with a naive
 * translation that knows no values and drops nothing. The compiled code must print the same, leave
 * the same tape and pointer, and stray no further left. Prints how many programs ended in time.
 */
#include <stdlib.h>

#include "common/base/random.h"
#include "tests/bf-from-bfpp/compiled.h"
#include "tests/support/plain.h"

enum { VARIABLES = 6, PARAMETERS = 3, FUNCTIONS = 3, REACH = 2048, MAX_STEPS = 60000 };

/* Copy a Maker to say the same statements again: a repetition or a call then writes no source. */
typedef struct {
	Random random;
	Buffer *source, *naive;
	int cursor, places[VARIABLES];
	int variables, functions;
	uint64_t seed;
} Maker;

static void make_statements(Maker *maker, int depth, bool may_lose);

PRINTF_LIKE(2, 3) static void say(Maker *maker, const char *format, ...)
{
	char text[128];
	va_list values;

	va_start(values, format);
	vsnprintf(text, sizeof text, format, values);
	va_end(values);
	if (maker->source)
		buffer_puts(maker->source, text);
}

static int pick(Maker *maker, int count)
{
	return (int)random_below(&maker->random, (uint32_t)count);
}

static void naive_at(Maker *maker, int variable, const char *commands)
{
	int distance = maker->places[variable] - maker->cursor;

	buffer_repeat(maker->naive, distance < 0 ? '<' : '>', (size_t)abs(distance));
	buffer_puts(maker->naive, commands);
	maker->cursor += distance;
}

static void both_at(Maker *maker, int variable, const char *commands)
{
	say(maker, "to v%d %s\n", variable, commands);
	naive_at(maker, variable, commands);
}

static void pick_three(Maker *maker, int picked[3])
{
	picked[0] = pick(maker, maker->variables);
	do
		picked[1] = pick(maker, maker->variables);
	while (picked[1] == picked[0]);
	do
		picked[2] = pick(maker, maker->variables);
	while (picked[2] == picked[0] || picked[2] == picked[1]);
}

static void make_constant(Maker *maker, int target, int scratch)
{
	static const char *const verbs[] = {"add", "dec", "set"};
	int verb = pick(maker, 3), number = pick(maker, pick(maker, 2) ? 256 : 16);

	say(maker, "run %s%d(v%d, v%d)\n", verbs[verb], number, target, scratch);
	naive_at(maker, scratch, number > 14 && number < 242 ? "[-]" : "");
	naive_at(maker, target, verb == 2 ? "[-]" : "");
	buffer_repeat(maker->naive, verb == 1 ? '-' : '+', (size_t)number);
}

static void make_copy(Maker *maker, const int v[3])
{
	say(maker, "run copy(v%d, v%d, v%d)\n", v[0], v[1], v[2]);
	naive_at(maker, v[1], "[-]");
	naive_at(maker, v[2], "[-]");
	naive_at(maker, v[0], "[-");
	naive_at(maker, v[1], "+");
	naive_at(maker, v[2], "+");
	naive_at(maker, v[0], "]");
	naive_at(maker, v[2], "[-");
	naive_at(maker, v[0], "+");
	naive_at(maker, v[2], "]");
}

/* In a loop, each link of such a chain comes alive one iteration after the next. */
static void make_relay(Maker *maker, const int v[3])
{
	both_at(maker, v[2], "[.[-]]");
	both_at(maker, v[1], "[-");
	both_at(maker, v[2], "+");
	both_at(maker, v[1], "]");
	both_at(maker, v[pick(maker, 2)], "+");
}

static void make_loop(Maker *maker, int depth, int counter)
{
	static const char *const openings[] = {"[", "[", "+[", "[-]+++[", ",["};
	static const char *const closings[] = {"-]", "-]", "[-]]", ",]"};

	both_at(maker, counter, openings[pick(maker, COUNT_OF(openings))]);
	make_statements(maker, depth - 1, false);
	both_at(maker, counter, closings[pick(maker, COUNT_OF(closings))]);
}

static void declare_here(Maker *maker)
{
	int anchor = pick(maker, maker->variables);

	say(maker, "declare (v0, v1, v2%s) at v%d\n",
	    maker->variables == VARIABLES ? ", v3, v4, v5" : "", anchor);
	for (int i = 0; i < maker->variables; i++)
		maker->places[i] = maker->cursor + i - anchor;
}

static void make_unstable_loop(Maker *maker, int depth, int first, int last)
{
	say(maker, "to v%d unstable [\n", first);
	naive_at(maker, first, "[");
	declare_here(maker);
	make_statements(maker, depth - 1, true);
	both_at(maker, last, "]");
	declare_here(maker);
}

/* The assumption is usually false, which may not make the compiler wrong about values. */
static void make_assumption(Maker *maker, int depth)
{
	Maker before = *maker;

	say(maker, "assume stable {\n");
	make_statements(maker, depth - 1, true);
	say(maker, "}\n");
	before.random = maker->random;
	*maker = before;
}

static void make_repetition(Maker *maker, int depth)
{
	Random start = maker->random;
	Buffer *source = maker->source;

	say(maker, "(\n");
	for (int iteration = 0; iteration < 3; iteration++) {
		maker->random = start;
		make_statements(maker, depth - 1, false);
		maker->source = NULL;
	}
	maker->source = source;
	say(maker, ")3\n");
}

/* A function's body follows from the seed and its number. Returns where it leaves the cursor. */
static int make_body(Maker callee, int function)
{
	callee.random = (Random){callee.seed * FUNCTIONS + (uint64_t)function};
	callee.variables = PARAMETERS;
	callee.functions = function;
	naive_at(&callee, 1, "");
	make_statements(&callee, 1, false);
	return callee.cursor;
}

static void make_call(Maker *maker, const int v[3])
{
	int function = pick(maker, maker->functions);
	Maker callee = *maker;

	say(maker, "run f%d(v%d, v%d, v%d)\n", function, v[0], v[1], v[2]);
	callee.source = NULL;
	for (int i = 0; i < PARAMETERS; i++)
		callee.places[i] = maker->places[v[i]];
	maker->cursor = make_body(callee, function);
}

static void make_statements(Maker *maker, int depth, bool may_lose)
{
	static const char *const plain[] = {"+", "-", "++",     "[-]", "[-]+",
	                                    ".", ",", "[.[-]]", ">+<"};

	for (int count = 1 + pick(maker, 4); count--;) {
		int kind = pick(maker, depth > 0 ? 20 : 10), v[3];

		pick_three(maker, v);
		if (kind == 0 || kind == 1)
			make_constant(maker, v[0], v[1]);
		else if (kind == 2)
			make_copy(maker, v);
		else if (kind == 3 && maker->functions)
			make_call(maker, v);
		else if (kind == 4)
			make_relay(maker, v);
		else if (kind < 10)
			both_at(maker, v[0], plain[pick(maker, COUNT_OF(plain))]);
		else if (kind == 10)
			make_repetition(maker, depth);
		else if (kind == 11)
			make_assumption(maker, depth);
		else if (kind < 14 && may_lose)
			make_unstable_loop(maker, depth, v[0], v[pick(maker, 2)]);
		else
			make_loop(maker, depth, v[0]);
	}
}

static void make_program(uint64_t seed, Buffer *source, Buffer *naive)
{
	Maker maker = {{seed}, source, naive, .variables = VARIABLES, FUNCTIONS, seed};

	say(&maker, "#include <std.bfpp>\n");
	for (int function = 0; function < FUNCTIONS; function++) {
		say(&maker, "def f%d(v0, v1, v2) at v1 {\n", function);
		make_body(maker, function);
		say(&maker, "}\n");
	}
	naive->count = 0;
	declare_here(&maker);
	make_statements(&maker, 3, true);
	make_statements(&maker, 2, true);
}

static bool agree(const PlainRun *a, const PlainRun *b)
{
	return a->output.count == b->output.count && a->pointer == b->pointer &&
	       (!a->output.count || !memcmp(a->output.items, b->output.items, a->output.count)) &&
	       !memcmp(a->cells - REACH, b->cells - REACH, sizeof *a->cells * 2 * REACH);
}

/* False if the program does not end in time. */
static bool try_seed(uint64_t seed)
{
	char input[8];
	Random random = {~seed};
	Buffer source = {0}, naive = {0};
	PlainRun model = {{8, END_GIVES_ZERO, REACH}, input, sizeof input, .max_steps = MAX_STEPS};
	PlainRun ours = model;

	for (size_t i = 0; i < sizeof input; i++)
		input[i] = (char)random_below(&random, 4);
	make_program(seed, &source, &naive);
	bool ends = plain_run(&model, naive.items, naive.count) == PLAIN_FINISHED;
	if (ends) {
		Buffer code = compiled(&source);

		ours.max_steps = UINT64_C(1000) * MAX_STEPS;
		ours.machine.reach = REACH + 16;
		if (plain_run(&ours, code.items, code.count) != PLAIN_FINISHED ||
		    !agree(&model, &ours) || ours.lowest < model.lowest)
			fatal(STATUS_BAD_INPUT, "seed %llu is miscompiled",
			      (unsigned long long)seed);
		plain_release(&ours);
	}
	plain_release(&model);
	release(source.items);
	release(naive.items);
	return ends;
}

int main(int argc, char **argv)
{
	unsigned long ended = 0;

	if (argc != 3)
		return STATUS_BAD_USAGE;
	uint64_t seed = strtoull(argv[1], NULL, 10);
	for (unsigned long count = strtoul(argv[2], NULL, 10); count--; seed++)
		ended += try_seed(seed);
	printf("%lu\n", ended);
	return STATUS_DONE;
}
