/*
 * usage: macro-samples SEED COUNT SOURCE EXPANDED RECALLED
 * Writes random macro programs to SOURCE, one on each line, and on the same line of the other files
 * the commands that are due after bf-expand and after bf-recall. The model shares no method with
 * bf-expand: it walks a tree, looks names up as it meets them and evaluates arguments first.
 */
#include <stdio.h>
#include <stdlib.h>

#include "common/base/random.h"
#include "common/containers/arena.h"
#include "common/containers/buffer.h"

enum { MAX_ARGUMENTS = 3, MAX_ITEMS = 6, MAX_DEPTH = 4, FUEL = 400, LONGEST_VALUE = 2000 };

typedef enum { CODE, WORD, CALL, DEFINITION } Kind;

typedef struct Item {
	Kind kind;
	const char *text;
	struct Item *next;
	unsigned count;
	struct Item *arguments[MAX_ARGUMENTS];
	const char *parameters[MAX_ARGUMENTS];
	struct Item *body;
} Item;

/* Code, or a macro with the bindings that its definition sees. */
typedef struct {
	const char *code;
	const Item *macro;
	const struct Binding *const *scope;
} Value;

typedef struct Binding {
	const char *name;
	Value value;
	const struct Binding *next;
} Binding;

typedef struct {
	Random random;
	Arena arena;
	int fuel; /* negative once the program is endless or ill-formed */
} Model;

static const char *const names[] = {"f", "g", "x", "y", "n+1", "a.b", "0"};
static const char *const codes[] = {"+", "-", ">", "<", ">>",    "[",
                                    "]", ".", ",", "?", "!>?<~", "!"};

#define PICK(model, list) (list)[random_below(&(model)->random, COUNT_OF(list))]

static Item *random_block(Model *model, int depth, unsigned definitions);

static Item *random_item(Model *model, int depth, bool defines)
{
	Item *item = ARENA_NEW(&model->arena, Item);

	item->kind = defines ? DEFINITION : random_below(&model->random, depth < MAX_DEPTH ? 3 : 2);
	item->text = item->kind == CODE ? PICK(model, codes) : PICK(model, names);
	item->count = 1 + random_below(&model->random, defines ? 2 : MAX_ARGUMENTS);
	for (unsigned i = 0; i < item->count; i++) {
		item->parameters[i] = PICK(model, names);
		if (item->kind == CALL)
			item->arguments[i] = random_block(model, depth + 1, 5);
	}
	if (defines)
		item->body = random_block(model, depth + 1, 20);
	return item;
}

/* `definitions` is their share of the items, in per cent. */
static Item *random_block(Model *model, int depth, unsigned definitions)
{
	Item *first = NULL;

	for (int i = random_between(&model->random, depth ? 0 : 3, MAX_ITEMS / (depth / 2 + 1)); i;
	     i--) {
		Item *item = random_item(
		    model, depth, depth < MAX_DEPTH && random_chance(&model->random, definitions));

		item->next = first;
		first = item;
	}
	return first;
}

static void print_block(FILE *file, const Item *item)
{
	for (; item; item = item->next) {
		fprintf(file, " %s", item->text);
		if (item->kind == CODE || item->kind == WORD)
			continue;
		for (unsigned i = 0; i < item->count; i++) {
			fputc(i ? ';' : '(', file);
			fputs(item->kind == DEFINITION ? item->parameters[i] : "", file);
			print_block(file, item->arguments[i]);
		}
		fputs(item->kind == DEFINITION ? "){" : ")", file);
		print_block(file, item->body);
		fputs(item->kind == DEFINITION ? "}" : "", file);
	}
}

static const Binding *bind(Model *model, const Binding *next, const char *name, Value value)
{
	Binding *binding = ARENA_NEW(&model->arena, Binding);

	*binding = (Binding){name, value, next};
	return binding;
}

static void bind_definitions(Model *model, const Binding **scope, const Item *item)
{
	for (; item; item = item->next) {
		if (item->kind == DEFINITION)
			*scope = bind(model, *scope, item->text, (Value){"", item, scope});
		for (unsigned i = 0; i < item->count; i++)
			bind_definitions(model, scope, item->arguments[i]);
	}
}

static Value look_up(const Binding *binding, const char *name)
{
	for (; binding; binding = binding->next)
		if (strcmp(binding->name, name) == 0)
			return binding->value;
	return (Value){.code = name};
}

static const char *join(Model *model, const char *left, const char *right)
{
	size_t size = strlen(left) + strlen(right) + 1;
	char *both = arena_allocate(&model->arena, size);

	snprintf(both, size, "%s%s", left, right);
	if (size > LONGEST_VALUE)
		model->fuel = -1;
	return both;
}

/* A macro where code is needed has no meaning in this model. */
static const char *code_of(Model *model, Value value)
{
	if (value.macro)
		model->fuel = -1;
	return value.code;
}

static const char *evaluate(Model *model, const Binding *scope, const Item *item);

static const char *evaluate_body(Model *model, const Binding *outer, const Item *body)
{
	const Binding **scope = arena_allocate(&model->arena, sizeof(void *));

	*scope = outer;
	bind_definitions(model, scope, body);
	return evaluate(model, *scope, body);
}

static Value evaluate_argument(Model *model, const Binding *scope, const Item *item)
{
	if (item && !item->next && item->kind == WORD)
		return look_up(scope, item->text);
	return (Value){.code = evaluate(model, scope, item)};
}

static const char *evaluate_call(Model *model, const Binding *scope, const Item *call)
{
	Value callee = look_up(scope, call->text);
	const Binding *inner = callee.macro ? *callee.scope : NULL;
	const char *code = callee.code;

	for (unsigned i = 0; i < call->count; i++) {
		Value argument = evaluate_argument(model, scope, call->arguments[i]);

		if (!callee.macro)
			code = join(model, code, code_of(model, argument));
		else if (i < callee.macro->count)
			inner = bind(model, inner, callee.macro->parameters[i], argument);
	}
	if (!callee.macro)
		return code;
	if (call->count < callee.macro->count)
		model->fuel = -1;
	return evaluate_body(model, inner, callee.macro->body);
}

static const char *evaluate(Model *model, const Binding *scope, const Item *item)
{
	const char *code = "";

	for (; item && model->fuel-- > 0; item = item->next) {
		if (item->kind == CODE)
			code = join(model, code, item->text);
		else if (item->kind == WORD)
			code = join(model, code, code_of(model, look_up(scope, item->text)));
		else if (item->kind == CALL)
			code = join(model, code, evaluate_call(model, scope, item));
	}
	return code;
}

static void print_commands(FILE *expanded, FILE *recalled, const char *code)
{
	ARRAY(int) stack = {0};
	int position = 0;

	for (; *code; code++) {
		if (strchr("+-<>[].,!?~", *code))
			fputc(*code, expanded);
		if (strchr("+-<>[].,", *code))
			fputc(*code, recalled);
		position += (*code == '>') - (*code == '<');
		for (; *code == '?' && position; position += position < 0 ? 1 : -1)
			fputc(position < 0 ? '>' : '<', recalled);
		if (*code == '!') {
			PUSH(stack, position);
			position = 0;
		} else if (*code == '~' && stack.count) {
			position = POP(stack);
		}
	}
	fputc('\n', expanded);
	fputc('\n', recalled);
	release(stack.items);
}

int main(int argc, char **argv)
{
	if (argc != 6)
		return 2;
	Model model = {.random = {strtoul(argv[1], NULL, 10)}};
	FILE *source = fopen(argv[3], "w"), *expanded = fopen(argv[4], "w");
	FILE *recalled = fopen(argv[5], "w");

	if (!source || !expanded || !recalled)
		return 1;
	for (long left = strtol(argv[2], NULL, 10); left > 0; arena_release(&model.arena)) {
		const Item *program = random_block(&model, 0, 40);

		model.fuel = FUEL;
		const char *code = evaluate_body(&model, NULL, program);
		if (model.fuel < 0)
			continue;
		/* A body and a push of its own keep each program from the others. */
		fprintf(source, "! case%ld() case%ld(){", left, left);
		print_block(source, program);
		fputs("} # +[\n", source);
		print_commands(expanded, recalled, join(&model, "!", code));
		left--;
	}
	return (fclose(source) | fclose(expanded) | fclose(recalled)) != 0;
}
