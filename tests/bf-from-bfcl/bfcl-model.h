/* Random bfcolang programs as trees, and what they mean. It shares nothing with the compiler. */
#ifndef TESTS_BFCL_MODEL_H
#define TESTS_BFCL_MODEL_H

#include <stdio.h>

#include "common/containers/buffer.h"

typedef enum {
	/* Singles. */
	M_NUMBER,
	M_VARIABLE, /* slot */
	M_BINARY,   /* sign, two parts */
	M_NOT,
	M_STEP,         /* slot += number */
	M_ASSIGN,       /* slot = part */
	M_DEFINE,       /* slot = 0 */
	M_ELEMENT,      /* mult, index */
	M_STORE,        /* slot, index, value */
	M_STEP_ELEMENT, /* slot, index */
	M_PRINT,
	M_PRINT_CHAR,
	M_READ,
	M_READ_CHAR,
	M_PARSE,
	M_IF, /* test, then, else */
	/* Statements. */
	M_SEQUENCE,
	M_LOOP,    /* test, body */
	M_FOREACH, /* slot of the item, mult, body */
	M_PRINT_MULT,
	M_ASSIGN_MULT, /* slot = part */
	/* Mults. */
	M_BYTES,
	M_MULT, /* slot */
	M_JOIN,
	M_DIGITS,
	M_READ_MULT,
} Form;

enum { SLOTS = 1024, MULTS = 6, LONGEST = 255 };

typedef struct {
	bool is_string;
	unsigned size;
	unsigned char bytes[LONGEST + 1];
} Mult;

typedef struct Tree {
	Form form;
	const char *sign;
	int slot, number;
	const struct Tree *parts[3];
	Mult *mult; /* the bytes, or only the type and size */
} Tree;

typedef struct {
	unsigned char slots[SLOTS];
	Mult mults[MULTS];
	const char *input;
	Buffer output;
	long fuel; /* below zero, the run means nothing */
} Model;

/* Takes a line, less its CRs, into `line` and returns its length. */
static unsigned take_line(Model *model, unsigned char line[LONGEST + 1])
{
	unsigned length = 0;

	for (char byte; (byte = *model->input) != 0 && (model->input++, byte != '\n');)
		if (byte != '\r')
			line[length++] = (unsigned char)byte;
	line[length] = 0;
	return length;
}

static int leading_number(const unsigned char *text, unsigned size)
{
	int number = 0;

	for (unsigned i = 0; i < size && text[i] >= '0' && text[i] <= '9'; i++)
		number = (number * 10 + text[i] - '0') % 256;
	return number;
}

static int read_number(Model *model)
{
	unsigned char line[LONGEST + 1];
	unsigned length = take_line(model, line);

	return leading_number(line, length);
}

static int apply(const char *sign, int a, int b)
{
	bool or_equal = sign[1] == '=';

	switch (sign[0]) {
	case '+':
		return a + b;
	case '-':
		return a - b + 256;
	case '*':
		return a * b;
	case '/':
		return b ? a / b : 0;
	case '%':
		return b ? a % b : a;
	case '<':
		return a < b + or_equal;
	case '>':
		return a + or_equal > b;
	case '=':
		return a == b;
	case '!':
		return a != b;
	case '&':
		return a && b;
	default:
		return a || b;
	}
}

static int run_tree(Model *model, const Tree *tree);

static unsigned used_length(const Mult *mult)
{
	return mult->is_string ? (unsigned)strnlen((const char *)mult->bytes, mult->size)
	                       : mult->size;
}

static Mult run_mult(Model *model, const Tree *tree)
{
	Mult result = tree->form == M_MULT ? model->mults[tree->slot] : *tree->mult;
	unsigned char line[LONGEST + 1];

	if (tree->form == M_JOIN) {
		Mult left = run_mult(model, tree->parts[0]),
		     right = run_mult(model, tree->parts[1]);

		memcpy(result.bytes, left.bytes, used_length(&left));
		memcpy(result.bytes + used_length(&left), right.bytes, used_length(&right));
	} else if (tree->form == M_DIGITS) {
		snprintf((char *)result.bytes, sizeof result.bytes, "%d",
		         run_tree(model, tree->parts[0]));
	} else if (tree->form == M_READ_MULT && result.is_string) {
		unsigned length = take_line(model, line);

		memcpy(result.bytes, line, length < result.size ? length : result.size - 1);
	} else if (tree->form == M_READ_MULT) {
		for (unsigned i = 0; i < result.size; i++)
			result.bytes[i] = (unsigned char)read_number(model);
	}
	return result;
}

/* A variable's elements are read when they are needed, not when it is named. */
static const Mult *view_mult(Model *model, const Tree *tree, Mult *copy)
{
	*copy = run_mult(model, tree);
	return tree->form == M_MULT ? &model->mults[tree->slot] : copy;
}

static int run_with_mult(Model *model, const Tree *tree)
{
	Mult copy;
	const Mult *mult = view_mult(model, tree->parts[0], &copy);

	if (tree->form == M_ELEMENT) {
		unsigned index = (unsigned)run_tree(model, tree->parts[1]);

		return index < mult->size ? mult->bytes[index] : 0;
	}
	if (tree->form == M_PARSE)
		return leading_number(mult->bytes, mult->size);
	if (tree->form == M_ASSIGN_MULT)
		memcpy(model->mults[tree->slot].bytes, copy.bytes, sizeof copy.bytes);
	for (unsigned i = 0; tree->form == M_FOREACH && i < mult->size; i++) {
		model->slots[tree->slot] = mult->bytes[i];
		run_tree(model, tree->parts[1]);
	}
	for (unsigned i = 0; tree->form == M_PRINT_MULT && i < used_length(mult); i++)
		buffer_printf(&model->output, mult->is_string ? "%c" : "%d ", mult->bytes[i]);
	return 0;
}

static int run_store(Model *model, const Tree *tree)
{
	Mult *mult = &model->mults[tree->slot];
	unsigned index = (unsigned)run_tree(model, tree->parts[0]);
	int value = tree->form == M_STORE ? run_tree(model, tree->parts[1])
	                                  : (index < mult->size ? mult->bytes[index] : 0) + 1;

	if (index < mult->size)
		mult->bytes[index] = (unsigned char)value;
	return value;
}

static int run_unwrapped(Model *model, const Tree *tree)
{
	const Tree *const *parts = tree->parts;
	unsigned char *slot = &model->slots[tree->slot], line[LONGEST + 1];
	int first;

	switch (tree->form) {
	case M_NUMBER:
		return tree->number;
	case M_VARIABLE:
		return *slot;
	case M_BINARY:
		first = run_tree(model, parts[0]);
		return apply(tree->sign, first, run_tree(model, parts[1]));
	case M_NOT:
		return !run_tree(model, parts[0]);
	case M_STEP:
		return *slot = (unsigned char)(*slot + tree->number);
	case M_ASSIGN:
		return *slot = (unsigned char)run_tree(model, parts[0]);
	case M_DEFINE:
		return *slot = 0;
	case M_STORE:
	case M_STEP_ELEMENT:
		return run_store(model, tree);
	case M_PRINT:
	case M_PRINT_CHAR:
		first = run_tree(model, parts[0]);
		buffer_printf(&model->output, tree->form == M_PRINT ? "%d" : "%c", first);
		return first;
	case M_READ:
		return read_number(model);
	case M_READ_CHAR:
		take_line(model, line);
		return line[0];
	case M_IF:
		first = run_tree(model, parts[0]);
		run_tree(model, parts[first ? 1 : 2]);
		return first;
	case M_SEQUENCE:
		run_tree(model, parts[0]);
		return run_tree(model, parts[1]);
	case M_LOOP:
		while (run_tree(model, parts[0]))
			run_tree(model, parts[1]);
		return 1;
	default:
		return run_with_mult(model, tree);
	}
}

static int run_tree(Model *model, const Tree *tree)
{
	return !tree || --model->fuel < 0 ? 0 : run_unwrapped(model, tree) % 256;
}

#endif
