/*
 * usage: bfmacro-sample SEED FILE
 * Writes a random bfmacro program to FILE and prints its commands. They come from a model in which
 * a macro is a flat list of builtins, into which every call is substituted as it is generated.
 */
#include <stdio.h>
#include <stdlib.h>

#include "common/base/random.h"
#include "common/containers/buffer.h"

enum { SYMBOLS = 6, MACROS = 5, MOST_PARAMETERS = 3, CELLS = 64 };

typedef struct {
	enum { NUMBER, SYMBOL, PARAMETER } kind;
	int number;
} Value;

typedef struct {
	char what; /* a command to repeat `value` times, 't' for to, or 'a' for at */
	Value value;
} Action;

typedef struct {
	int parameters; /* -1 for the top level */
	ARRAY(Action) actions;
} Body;

typedef struct {
	Random random;
	Buffer source;
	Body macros[MACROS];
	int macro_count;
	int values[SYMBOLS]; /* -1 until bound */
	bool taken[CELLS];
} Sample;

/* Symbols are bound in the order in which they are written. */
static void write_value(Sample *sample, Value value)
{
	if (value.kind == SYMBOL && sample->values[value.number] < 0) {
		int cell = 1;

		while (sample->taken[cell])
			cell++;
		sample->taken[cell] = true;
		sample->values[value.number] = cell;
	}
	/* Parameters have the same names as symbols, and must hide them. */
	if (value.kind != NUMBER)
		buffer_put(&sample->source, (char)('A' + value.number));
	else if (value.number >= ' ')
		buffer_printf(&sample->source, "'%c'", value.number);
	else if (random_chance(&sample->random, 50))
		buffer_printf(&sample->source, "0x%x", (unsigned)value.number);
	else
		buffer_printf(&sample->source, "%d", value.number);
}

static Value pick_value(Sample *sample, const Body *body)
{
	Random *random = &sample->random;

	if (!body->parameters || random_chance(random, 30))
		return (Value){NUMBER, random_between(random, 0, 46)};
	if (body->parameters < 0)
		return (Value){SYMBOL, random_between(random, 0, SYMBOLS - 1)};
	return (Value){PARAMETER, random_between(random, 0, body->parameters - 1)};
}

static void add_builtin(Sample *sample, Body *body, const char *name, char what, Value value)
{
	buffer_printf(&sample->source, "%s(", name);
	write_value(sample, value);
	buffer_puts(&sample->source, ") ");
	PUSH(body->actions, (Action){what, value});
}

static void add_commands(Sample *sample, Body *body, const char *commands)
{
	buffer_puts(&sample->source, commands);
	for (; *commands; commands++)
		PUSH(body->actions, (Action){*commands, {NUMBER, 1}});
}

static void add_call(Sample *sample, Body *body)
{
	int index = random_between(&sample->random, 0, sample->macro_count - 1);
	const Body *callee = &sample->macros[index];
	Value arguments[MOST_PARAMETERS];

	buffer_printf(&sample->source, "m%d(", index);
	for (int i = 0; i < callee->parameters; i++) {
		buffer_puts(&sample->source, i ? ", " : "");
		write_value(sample, arguments[i] = pick_value(sample, body));
	}
	buffer_puts(&sample->source, ")\n");
	for (size_t i = 0; i < callee->actions.count; i++) {
		Action action = callee->actions.items[i];

		if (action.value.kind == PARAMETER)
			action.value = arguments[action.value.number];
		PUSH(body->actions, action);
	}
}

static void add_statements(Sample *sample, Body *body, int count)
{
	static const char *const repeaters[] = {"plus", "minus", "left", "right"};
	static const char *const runs[] = {"+", "->.", "<,", "[-]", "[>+<-]"};

	for (int i = 0; i < count; i++) {
		uint32_t kind = random_below(&sample->random, 10),
		         which = random_below(&sample->random, 20);
		Value value = pick_value(sample, body);

		if (kind < 3 && sample->macro_count) {
			add_call(sample, body);
		} else if (kind < 5) {
			add_builtin(sample, body, "to", 't', value);
		} else if (kind == 5) {
			add_builtin(sample, body, repeaters[which % 4], "+-<>"[which % 4], value);
		} else if (kind == 6) {
			add_commands(sample, body, runs[which % 5]);
		} else if (kind == 7) {
			add_commands(sample, body, which % 2 ? "[>]" : "");
			add_builtin(sample, body, "at", 'a', value);
		} else if (kind == 8) {
			buffer_printf(&sample->source, "%c a-b, [c]. <+> to(Z)\n", "!#"[which % 2]);
		} else {
			add_builtin(sample, body, "to", 't', value);
			add_commands(sample, body, "[");
			add_statements(sample, body, count / 2);
			add_builtin(sample, body, "to", 't', value);
			add_commands(sample, body, "]");
		}
	}
}

static void add_macro(Sample *sample)
{
	Body *macro = &sample->macros[sample->macro_count];

	macro->parameters = random_between(&sample->random, 0, MOST_PARAMETERS);
	buffer_printf(&sample->source, "m%d(%.*s) = ", sample->macro_count,
	              macro->parameters ? 2 * macro->parameters - 1 : 0, "A,B,C");
	add_statements(sample, macro, 4);
	buffer_puts(&sample->source, ";\n");
	sample->macro_count++;
}

static void print_commands(const Sample *sample, const Body *top_level)
{
	int position = 0;

	for (size_t i = 0; i < top_level->actions.count; i++) {
		Action action = top_level->actions.items[i];
		int value = action.value.kind == SYMBOL ? sample->values[action.value.number]
		                                        : action.value.number;

		if (action.what == 'a') {
			position = value;
			continue;
		}
		if (action.what == 't') {
			action.what = value < position ? '<' : '>';
			value = abs(value - position);
		}
		for (; value; value--) {
			putchar(action.what);
			position += (action.what == '>') - (action.what == '<');
		}
	}
	putchar('\n');
}

int main(int argc, char **argv)
{
	FILE *file = argc == 3 ? fopen(argv[2], "w") : NULL;

	if (!file)
		return 2;
	Sample sample = {.random = {strtoull(argv[1], NULL, 10)}};
	Body top_level = {.parameters = -1};
	Buffer constants = {0}; /* they go last, and must hold from the start */

	for (int i = 0; i < SYMBOLS; i++) {
		sample.values[i] =
		    random_chance(&sample.random, 30) ? random_between(&sample.random, 0, 5) : -1;
		if (sample.values[i] >= 0) {
			sample.taken[sample.values[i]] = true;
			buffer_printf(&constants, "%c=%d;\n", 'A' + i, sample.values[i]);
		}
	}
	while (sample.macro_count < MACROS) {
		add_macro(&sample);
		add_statements(&sample, &top_level, 4);
	}
	fprintf(file, "%s\n%s", buffer_string(&sample.source), buffer_string(&constants));
	print_commands(&sample, &top_level);
	return fclose(file) != 0;
}
