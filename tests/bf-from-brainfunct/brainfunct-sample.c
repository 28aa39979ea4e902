/*
 * usage: brainfunct-sample SEED FILE
 * Writes a random, well-typed Brainfunct program to FILE and prints its commands. Its few names are
 * shadowed all the time. The model works unlike the tool: it evaluates arguments first, to strings,
 * and looks names up in a list.
 */
#include <stdio.h>
#include <stdlib.h>

#include "common/base/random.h"
#include "common/containers/buffer.h"

enum { NAMES = 7, MOST_PARAMETERS = 2, MOST_WORK = 50000 };

/* A type lists a macro's parameters: 'c' for code and 'm' for a macro of type "c". Code is "". */
static const char *const types[] = {"", "", "c", "c", "cc", "m", "mc"};

typedef struct Node {
	enum { COMMANDS, REPEAT, USE, DEFINITION } kind;
	const char *text; /* the commands, or the type of the name */
	int name;         /* or how often to repeat */
	int parameters[MOST_PARAMETERS];
	struct Node *parts[MOST_PARAMETERS]; /* the arguments, or the body */
	struct Node *next;
} Node;

/* While generating, only the name and the type are filled in. */
typedef struct Scope {
	const struct Scope *outer;
	int name;
	const char *type;
	Buffer code;
	const Node *macro; /* a definition or a repeater */
	const struct Scope *closure;
} Scope;

typedef struct {
	Random random;
	Buffer source;
	size_t work; /* expansion can be doubly exponential, so a costly sample is given up */
} Sample;

static const Scope *extend(const Scope *outer, int name, Scope value)
{
	Scope *scope = NEW(Scope);

	*scope = value;
	scope->outer = outer;
	scope->name = name;
	return scope;
}

static const Scope *look_up(const Scope *scope, int name)
{
	while (scope && scope->name != name)
		scope = scope->outer;
	return scope;
}

static int write_name(Sample *sample, int name)
{
	static const char *const names[NAMES] = {"a", "b", "7", "_", "x2", "zeros", "2x2"};

	buffer_printf(&sample->source, " %s", names[name]);
	return name;
}

static Node *make_block(Sample *sample, const Scope *scope, int length);

static void make_repeater(Sample *sample, Node *node)
{
	*node = (Node){.kind = REPEAT, .text = "c", .name = random_between(&sample->random, 0, 3)};
	buffer_printf(&sample->source, " %dx", node->name);
}

static Node *make_macro_argument(Sample *sample, const Scope *scope)
{
	Node *node = NEW(Node);

	for (int tries = 0; tries < NAMES; tries++) {
		const Scope *found = look_up(scope, random_between(&sample->random, 0, NAMES - 1));

		if (found && strcmp(found->type, "c") == 0) {
			*node = (Node){.kind = USE, .name = write_name(sample, found->name)};
			return node;
		}
	}
	make_repeater(sample, node);
	return node;
}

static void make_arguments(Sample *sample, const Scope *scope, Node *use, int length)
{
	for (int i = 0; use->text[i]; i++) {
		buffer_put(&sample->source, i ? '|' : '(');
		use->parts[i] = use->text[i] == 'm' ? make_macro_argument(sample, scope)
		                                    : make_block(sample, scope, length);
	}
	buffer_puts(&sample->source, *use->text ? ")" : "");
}

static void make_definition(Sample *sample, const Scope *scope, Node *node, int length)
{
	int first = random_between(&sample->random, 0, NAMES - 1);

	buffer_puts(&sample->source, "\n&");
	node->kind = DEFINITION;
	node->name = write_name(sample, random_between(&sample->random, 0, NAMES - 1));
	node->text = types[random_below(&sample->random, COUNT_OF(types))];
	for (int i = 0; node->text[i]; i++) {
		buffer_put(&sample->source, i ? '|' : '(');
		node->parameters[i] = write_name(sample, (first + i) % NAMES);
		scope = extend(scope, node->parameters[i],
		               (Scope){.type = node->text[i] == 'm' ? "c" : ""});
	}
	buffer_puts(&sample->source, *node->text ? ")=" : "=");
	node->parts[0] = make_block(sample, scope, length);
	buffer_puts(&sample->source, "; # a, b; [c\n");
}

static Node *make_block(Sample *sample, const Scope *scope, int length)
{
	static const char *const runs[] = {"+", "-", ">", "<.", ",", "[-]"};
	Node *first = NULL, **link = &first;

	for (int i = 0; i < length; i++) {
		Node *node = *link = NEW(Node);
		const Scope *found = look_up(scope, random_between(&sample->random, 0, NAMES - 1));

		if (length > 1 && random_chance(&sample->random, 30)) {
			make_definition(sample, scope, node, length / 2);
			scope = extend(scope, node->name, (Scope){.type = node->text});
		} else if (found && (length > 1 || !*found->type)) {
			*node = (Node){.kind = USE,
			               .text = found->type,
			               .name = write_name(sample, found->name)};
			make_arguments(sample, scope, node, (length + 3) / 4);
		} else if (length > 1 && random_chance(&sample->random, 30)) {
			make_repeater(sample, node);
			make_arguments(sample, scope, node, (length + 3) / 4);
		} else {
			node->text = runs[random_below(&sample->random, COUNT_OF(runs))];
			buffer_puts(&sample->source, node->text);
		}
		link = &node->next;
	}
	return first;
}

static Scope meaning(const Node *node, const Scope *scope)
{
	return node->kind == REPEAT ? (Scope){.macro = node} : *look_up(scope, node->name);
}

static void evaluate(Sample *sample, const Node *node, const Scope *scope, Buffer *code);

static void evaluate_use(Sample *sample, const Node *use, const Scope *scope, Buffer *code)
{
	Scope callee = meaning(use, scope), argument = {0};
	const Scope *inner = callee.closure;

	for (int i = 0; use->text[i]; i++) {
		argument = use->text[i] == 'm' ? meaning(use->parts[i], scope) : (Scope){0};
		if (use->text[i] == 'c')
			evaluate(sample, use->parts[i], scope, &argument.code);
		inner = extend(inner, callee.macro->parameters[i], argument);
	}
	sample->work += callee.code.count + argument.code.count;
	if (sample->work > MOST_WORK)
		return;
	if (!callee.macro)
		buffer_append(code, callee.code.items, callee.code.count);
	else if (callee.macro->kind == DEFINITION)
		evaluate(sample, callee.macro->parts[0], inner, code);
	else
		for (int i = 0; i < callee.macro->name; i++)
			buffer_append(code, argument.code.items, argument.code.count);
}

static void evaluate(Sample *sample, const Node *node, const Scope *scope, Buffer *code)
{
	for (; node && ++sample->work <= MOST_WORK; node = node->next) {
		if (node->kind == COMMANDS) {
			buffer_puts(code, node->text);
		} else if (node->kind == DEFINITION) {
			Scope value = {.macro = *node->text ? node : NULL, .closure = scope};

			if (!value.macro)
				evaluate(sample, node->parts[0], scope, &value.code);
			scope = extend(scope, node->name, value);
		} else {
			evaluate_use(sample, node, scope, code);
		}
	}
}

int main(int argc, char **argv)
{
	FILE *file = argc == 3 ? fopen(argv[2], "w") : NULL;

	if (!file)
		return 2;
	Sample sample = {.random = {strtoull(argv[1], NULL, 10)}};
	Buffer code = {0};

	do {
		sample.source.count = code.count = sample.work = 0;
		evaluate(&sample, make_block(&sample, NULL, 16), NULL, &code);
	} while (sample.work > MOST_WORK);
	fputs(buffer_string(&sample.source), file);
	puts(buffer_string(&code));
	return fclose(file) != 0;
}
