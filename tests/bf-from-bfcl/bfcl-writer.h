/* Makes a random well-typed program, as source and as a tree at once. */
#ifndef TESTS_BFCL_WRITER_H
#define TESTS_BFCL_WRITER_H

#include "common/base/random.h"
#include "common/containers/arena.h"
#include "tests/bf-from-bfcl/bfcl-model.h"

/* Functions and aliases use only the first names, which are never defined again. */
enum { STABLE_NAMES = 4, NAMES = 6, ROUTINES = 3, DEEPEST_LOOPS = 16 };

typedef struct {
	Random random;
	Arena arena;
	Buffer text;
	int slot_of[NAMES], names, slots;
	int parameters[DEEPEST_LOOPS], parameter_count;
	Mult mults[MULTS]; /* arrays, then strings */
	const Tree *functions[ROUTINES], *aliases[ROUTINES];
	int routines;
	unsigned effects; /* how often, in a hundred, an operand has one */
} Writer;

static int pick(Writer *writer, int bound)
{
	return (int)random_below(&writer->random, (uint32_t)bound);
}

#define SAY(writer, ...) buffer_printf(&(writer)->text, __VA_ARGS__)

static const Tree *grow(Writer *writer, Tree tree)
{
	Tree *copy = ARENA_NEW(&writer->arena, Tree);

	*copy = tree;
	return copy;
}

static const Tree *then(Writer *writer, const Tree *first, const Tree *second)
{
	return grow(writer, (Tree){M_SEQUENCE, .parts = {first, second}});
}

static int any_byte(Writer *writer)
{
	static const int edges[] = {0, 0, 1, 1, 2, 9, 10, 99, 100, 127, 128, 129, 254, 255};
	int kind = pick(writer, 4);

	return kind == 0   ? pick(writer, 256)
	       : kind == 1 ? pick(writer, 8)
	                   : edges[pick(writer, COUNT_OF(edges))];
}

static const Tree *say_number(Writer *writer, int number)
{
	SAY(writer, "%d", number);
	return grow(writer, (Tree){M_NUMBER, .number = number});
}

/* Returns its slot. */
static int say_variable(Writer *writer)
{
	int choice = pick(writer, writer->names + 2 * writer->parameter_count);

	if (choice < writer->names) {
		SAY(writer, "v%d", choice);
		return writer->slot_of[choice];
	}
	choice = (choice - writer->names) / 2;
	SAY(writer, "~%d", choice);
	return writer->parameters[writer->parameter_count - 1 - choice];
}

static const Tree *say_value(Writer *writer, int depth);
static const Tree *say_block(Writer *writer, int depth);

static const Tree *say_value_or_number(Writer *writer, int depth)
{
	return pick(writer, 3) ? say_value(writer, depth) : say_number(writer, any_byte(writer));
}

static Mult *new_mult(Writer *writer, bool is_string, unsigned size)
{
	Mult *mult = ARENA_NEW(&writer->arena, Mult);

	*mult = (Mult){is_string, size, {0}};
	return mult;
}

static const Tree *say_bytes(Writer *writer, bool is_string, unsigned size)
{
	Mult *mult = new_mult(writer, is_string, size);

	SAY(writer, is_string ? "\"" : "$");
	for (unsigned i = 0; i < size; i++) {
		mult->bytes[i] = is_string ? (unsigned char)"0129 az#;}"[pick(writer, 10)]
		                           : (unsigned char)any_byte(writer);
		SAY(writer, is_string ? "%c" : "%d ", mult->bytes[i]);
	}
	SAY(writer, is_string ? "\"" : "$");
	return grow(writer, (Tree){M_BYTES, .mult = mult});
}

static const Tree *say_mult_variable(Writer *writer, int slot)
{
	SAY(writer, "m%d", slot);
	return grow(writer, (Tree){M_MULT, .slot = slot, .mult = &writer->mults[slot]});
}

static const Tree *say_mult(Writer *writer, bool is_string, int depth)
{
	int slot = pick(writer, MULTS / 2) + (is_string ? MULTS / 2 : 0), kind = pick(writer, 14);
	Tree tree = {M_JOIN, .slot = 0};

	if (kind < 3)
		return say_bytes(writer, is_string, 1 + (unsigned)pick(writer, 8));
	if (kind > 5 || depth <= 0 || (kind == 4 && !is_string))
		return say_mult_variable(writer, slot);
	SAY(writer, "(");
	if (kind == 3) {
		tree.parts[0] = say_mult(writer, is_string, 0);
		SAY(writer, " + ");
		tree.parts[1] = say_mult(writer, is_string, depth > 1);
		tree.mult = new_mult(writer, is_string,
		                     tree.parts[0]->mult->size + tree.parts[1]->mult->size);
	} else if (kind == 4) {
		tree = (Tree){M_DIGITS, .parts = {say_value(writer, depth - 1)},
		              new_mult(writer, true, 3)};
		SAY(writer, " @> str");
	} else {
		SAY(writer, ",m%d", slot);
		tree = (Tree){M_READ_MULT,
		              .mult = new_mult(writer, is_string, writer->mults[slot].size)};
	}
	SAY(writer, ")");
	return grow(writer, tree);
}

static const Tree *say_index(Writer *writer, unsigned size, int depth)
{
	int kind = pick(writer, 3);

	if (kind == 0)
		return say_number(writer, pick(writer, (int)size));
	SAY(writer, "(");
	const Tree *index = say_value(writer, depth);
	if (kind == 1) {
		SAY(writer, " %% ");
		index =
		    grow(writer,
		         (Tree){M_BINARY, "%",
		                .parts = {index, say_number(writer, (int)size + pick(writer, 2))}});
	}
	SAY(writer, ")");
	return index;
}

static Tree say_element(Writer *writer, int depth)
{
	const Tree *mult = say_mult(writer, !pick(writer, 4), depth), *index;
	bool is_variable = mult->form == M_MULT;

	SAY(writer, "[");
	index = is_variable ? say_index(writer, mult->mult->size, depth) : say_value(writer, depth);
	SAY(writer, " @> int");
	return (Tree){M_ELEMENT, .parts = {mult, index}};
}

static Tree say_store(Writer *writer, int depth)
{
	Tree tree = {pick(writer, 5) ? M_STORE : M_STEP_ELEMENT, .slot = pick(writer, MULTS)};

	SAY(writer, tree.form == M_STORE ? "m%d[" : "++m%d[", tree.slot);
	tree.parts[0] = say_index(writer, writer->mults[tree.slot].size, depth);
	if (tree.form == M_STORE) {
		SAY(writer, "] = ");
		tree.parts[1] = say_value(writer, depth);
	}
	return tree;
}

static Tree say_if(Writer *writer, int depth)
{
	Tree tree = {M_IF, .parts = {say_value(writer, 1 + pick(writer, 2))}};

	SAY(writer, " ? ");
	tree.parts[1] = say_block(writer, depth);
	if (pick(writer, 2)) {
		SAY(writer, " !? ");
		tree.parts[2] = say_block(writer, depth);
	}
	return tree;
}

static Tree say_effect(Writer *writer, int depth)
{
	int kind = pick(writer, 14), step = pick(writer, 2) ? 1 : -1;

	if (kind < 5) {
		int slot = say_variable(writer);

		SAY(writer, " = ");
		return (Tree){M_ASSIGN, .slot = slot,
		              .parts = {say_value_or_number(writer, depth)}};
	}
	if (kind < 7) {
		SAY(writer, step > 0 ? "++" : "--");
		return (Tree){M_STEP, .slot = say_variable(writer), .number = step};
	}
	if (kind < 9)
		return say_store(writer, depth);
	if (kind == 9) {
		SAY(writer, step > 0 ? ",int" : ",char @> int");
		return (Tree){.form = step > 0 ? M_READ : M_READ_CHAR};
	}
	SAY(writer, ".(");
	Tree print = {kind == 10 ? M_PRINT_CHAR : M_PRINT, .parts = {say_value(writer, depth)}};
	SAY(writer, kind == 10 ? " @> char) @> int" : ")");
	return print;
}

/* One side is never a constant, since arithmetic on constants alone does not wrap. */
static Tree say_binary(Writer *writer, int depth)
{
	static const char *const signs[] = {"+",  "-",  "*",  "/",  "%", "<", ">",
	                                    "<=", ">=", "==", "!=", "&", "|"};
	Tree tree = {M_BINARY, .sign = signs[pick(writer, COUNT_OF(signs))]};
	bool constant_first = !pick(writer, 6);

	tree.parts[0] =
	    constant_first ? say_number(writer, any_byte(writer)) : say_value(writer, depth);
	SAY(writer, " %s ", tree.sign);
	tree.parts[1] =
	    constant_first ? say_value(writer, depth) : say_value_or_number(writer, depth);
	return tree;
}

/* An int that is not a constant, and needs no more parentheses. */
static const Tree *say_value(Writer *writer, int depth)
{
	int kind = pick(writer, 24);
	Tree tree;

	if (depth <= 0 || kind < 5)
		return grow(writer, (Tree){M_VARIABLE, .slot = say_variable(writer)});
	if (kind == 5 && writer->routines) {
		int alias = pick(writer, writer->routines);

		SAY(writer, "alias%d", alias);
		return writer->aliases[alias];
	}
	SAY(writer, "(");
	if (random_chance(&writer->random, writer->effects)) {
		tree = kind < 8 ? say_if(writer, 0) : say_effect(writer, depth - 1);
	} else if (kind < 8) {
		SAY(writer, "!");
		tree = (Tree){M_NOT, .parts = {say_value(writer, depth - 1)}};
	} else if (kind < 11) {
		tree = say_element(writer, depth - 1);
	} else if (kind == 11 && !pick(writer, 3)) {
		tree = (Tree){M_PARSE, .parts = {say_mult_variable(
		                           writer, MULTS - 1 - pick(writer, MULTS / 2))}};
		SAY(writer, " @> int");
	} else {
		tree = say_binary(writer, depth - 1);
	}
	SAY(writer, ")");
	return grow(writer, tree);
}

static Tree say_mult_assignment(Writer *writer)
{
	int slot = pick(writer, MULTS), twin = slot ^ 1;
	const Mult *mult = &writer->mults[slot];
	Tree tree = {M_ASSIGN_MULT, .slot = slot};

	SAY(writer, "m%d = ", slot);
	size_t before = writer->text.count;
	if (pick(writer, 2) && writer->mults[twin].size == mult->size &&
	    writer->mults[twin].is_string == mult->is_string)
		tree.parts[0] = say_mult_variable(writer, twin);
	else
		tree.parts[0] = say_mult(writer, mult->is_string, 1);
	unsigned size = tree.parts[0]->mult->size;
	if (size > mult->size || (size < mult->size && !mult->is_string)) {
		writer->text.count = before;
		tree.parts[0] = say_bytes(writer, mult->is_string, mult->size);
	}
	return tree;
}

/* Most of these end; the model gives up on the others. */
static Tree say_counted_loop(Writer *writer, int depth)
{
	static const char *const tests[] = {"<", "<=", "!=", ">", ">=", "!="};
	int slot = writer->slots++, kind = pick(writer, COUNT_OF(tests));
	int low = pick(writer, 4) ? pick(writer, 3) : any_byte(writer),
	    high = (low + pick(writer, 5)) % 256;
	const Tree *counter = grow(writer, (Tree){M_VARIABLE, .slot = slot});

	writer->parameters[writer->parameter_count++] = slot;
	SAY(writer, "{~0 = ");
	const Tree *start =
	    grow(writer, (Tree){M_ASSIGN, .slot = slot,
	                        .parts = {say_number(writer, kind < 3 ? low : high)}});
	SAY(writer, "} : {~0 %s ", tests[kind]);
	const Tree *bound =
	    pick(writer, 5) ? say_number(writer, kind < 3 ? high : low) : say_value(writer, 0);
	const Tree *test = grow(writer, (Tree){M_BINARY, tests[kind], .parts = {counter, bound}});
	SAY(writer, kind < 3 ? "} : {++~0} : " : "} : {--~0} : ");
	const Tree *step = grow(writer, (Tree){M_STEP, .slot = slot, .number = kind < 3 ? 1 : -1});
	const Tree *body = then(writer, say_block(writer, depth), step);
	writer->parameter_count--;
	return (Tree){M_SEQUENCE,
	              .parts = {start, grow(writer, (Tree){M_LOOP, .parts = {test, body}})}};
}

static Tree say_while(Writer *writer, int depth)
{
	int name = pick(writer, STABLE_NAMES), kind = pick(writer, 4);
	const Tree *variable = grow(writer, (Tree){M_VARIABLE, .slot = name}), *test = variable;
	const Tree *step =
	    grow(writer, (Tree){M_BINARY, "/",
	                        .parts = {variable, grow(writer, (Tree){M_NUMBER, .number = 5})}});

	SAY(writer, kind ? "{v%d" : "{", name);
	if (kind == 0) {
		test = say_value(writer, 2);
	} else if (kind > 1) {
		SAY(writer, kind == 2 ? " & " : " > ");
		test = grow(writer, (Tree){M_BINARY, kind == 2 ? "&" : ">",
		                           .parts = {variable, say_value_or_number(writer, 2)}});
	}
	SAY(writer, "} ?* {->");
	const Tree *body = say_block(writer, depth);
	SAY(writer, "; v%d = v%d / 5}", name, name);
	return (Tree){
	    M_LOOP,
	    .parts = {test, then(writer, body,
	                         grow(writer, (Tree){M_ASSIGN, .slot = name, .parts = {step}}))}};
}

static Tree say_foreach(Writer *writer, int depth)
{
	bool is_string = !pick(writer, 4);

	SAY(writer, "(");
	Tree tree = {M_FOREACH, .parts = {say_mult(writer, is_string, 1)}};
	SAY(writer, " @> arr) [* ");
	writer->parameters[writer->parameter_count++] = tree.slot = writer->slots++;
	tree.parts[1] = say_block(writer, depth);
	writer->parameter_count--;
	return tree;
}

static Tree say_statement(Writer *writer, int depth)
{
	int kind = pick(writer, depth > 0 && writer->slots < SLOTS / 2 ? 24 : 15);

	if (kind == 0 && writer->names > STABLE_NAMES) {
		int name = STABLE_NAMES + pick(writer, NAMES - STABLE_NAMES);

		SAY(writer, "int @ v%d", name);
		return (Tree){M_DEFINE, .slot = writer->slot_of[name] = writer->slots++};
	}
	if (kind == 1 && writer->routines) {
		int function = pick(writer, writer->routines);

		SAY(writer, "->f%d", function);
		return (Tree){M_SEQUENCE, .parts = {writer->functions[function]}};
	}
	if (kind == 2)
		return say_mult_assignment(writer);
	if (kind == 3 || kind == 4) {
		SAY(writer, ".");
		return (Tree){M_PRINT_MULT,
		              .parts = {kind == 3 ? say_mult(writer, pick(writer, 2), 2)
		                                  : say_bytes(writer, true, 1)}};
	}
	if (kind < 15)
		return say_effect(writer, 1 + pick(writer, 3));
	if (kind < 19)
		return say_if(writer, depth - 1);
	return (kind < 21   ? say_counted_loop
	        : kind < 22 ? say_while
	                    : say_foreach)(writer, depth - 1);
}

static const Tree *say_statements(Writer *writer, int count, int depth)
{
	const Tree *all = NULL;

	while (count--) {
		all = then(writer, all, grow(writer, say_statement(writer, depth)));
		SAY(writer, ";\n");
	}
	return all;
}

static const Tree *say_block(Writer *writer, int depth)
{
	SAY(writer, "{");
	const Tree *all = say_statements(writer, pick(writer, 4), depth);
	SAY(writer, "}");
	return all;
}

static const Tree *say_definitions(Writer *writer)
{
	const Tree *all = NULL;

	for (int name = 0; name < NAMES; name++) {
		bool reads = pick(writer, 4);

		SAY(writer, "int @ v%d = %s", name, reads ? ",int" : "");
		const Tree *value = reads ? grow(writer, (Tree){.form = M_READ})
		                          : say_number(writer, any_byte(writer));
		all = then(writer, all,
		           grow(writer, (Tree){M_ASSIGN, .slot = name, .parts = {value}}));
		writer->slot_of[name] = writer->slots++;
		SAY(writer, ";\n");
	}
	for (int slot = 0; slot < MULTS; slot++) {
		Mult *mult = &writer->mults[slot];

		mult->is_string = slot >= MULTS / 2;
		mult->size = slot % 2 ? mult[-1].size
		                      : 1 + (unsigned)pick(writer, pick(writer, 8) ? 10 : 60);
		SAY(writer, "%s<%u> @ m%d", mult->is_string ? "str" : "arr", mult->size, slot);
		if (pick(writer, 3)) {
			SAY(writer, " = ");
			all = then(writer, all,
			           grow(writer, (Tree){M_ASSIGN_MULT, .slot = slot,
			                               .parts = {say_bytes(writer, mult->is_string,
			                                                   mult->size)}}));
		}
		SAY(writer, ";\n");
	}
	return all;
}

static const Tree *say_program(Writer *writer)
{
	const Tree *all = say_definitions(writer);

	writer->effects = pick(writer, 2) ? 2 : 25;
	writer->names = STABLE_NAMES;
	for (int count = pick(writer, ROUTINES + 1); writer->routines < count; writer->routines++) {
		SAY(writer, "alias%d @= ", writer->routines);
		writer->aliases[writer->routines] = say_value(writer, 2);
		SAY(writer, ";\nfunc @ f%d = ", writer->routines);
		writer->functions[writer->routines] = say_block(writer, 1);
		SAY(writer, ";\n");
	}
	writer->names = NAMES;
	/* The compiler treats code differently when it is very deeply nested. */
	int levels = pick(writer, 8) ? 0 : 45 + pick(writer, 6);
	for (int i = 0; i < levels; i++)
		SAY(writer, "v0 | 1 ? {");
	all = then(writer, all, say_statements(writer, 1 + pick(writer, 8), 3));
	for (int i = 0; i < levels; i++)
		SAY(writer, "};");
	/* What is not printed dies early, which is as much worth testing. */
	for (int name = 0; name < NAMES; name++) {
		if (pick(writer, 2))
			continue;
		SAY(writer, ".v%d; .m%d;\n", name, name);
		const Tree *value = grow(writer, (Tree){M_VARIABLE, .slot = writer->slot_of[name]});
		all = then(writer, all, grow(writer, (Tree){M_PRINT, .parts = {value}}));
		all = then(
		    writer, all,
		    grow(writer, (Tree){M_PRINT_MULT,
		                        .parts = {grow(writer, (Tree){M_MULT, .slot = name})}}));
	}
	return all;
}

#endif
