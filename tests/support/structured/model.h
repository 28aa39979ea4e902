/*
 * Random programs of bf-structured(5), and a direct evaluation of them that shares no code with the
 * compiler. Names come from a small pool, so variables hide each other and macros meet their
 * callers' names all the time. Values come from the input, so that they cannot be folded away.
 */
#ifndef TESTS_STRUCTURED_MODEL_H
#define TESTS_STRUCTURED_MODEL_H

#include "common/base/random.h"
#include "common/containers/arena.h"
#include "common/containers/buffer.h"

enum { MODEL_MAX_ITEMS = 300, MODEL_MAX_PARAMETERS = 4 };

typedef struct {
	const char *name;
	unsigned bits; /* 0 for no result, and for a counter, which never wraps */
	bool is_signed;
} ModelType;

typedef enum {
	MODEL_SCALAR,
	MODEL_COUNTER,
	MODEL_ARRAY,
	MODEL_TEXT,
	/* The parameters of macros: */
	MODEL_VALUE_PARAMETER,
	MODEL_PLACE_PARAMETER,
	MODEL_BODY_PARAMETER,
} ModelKind;

typedef struct ModelVariable {
	const char *name;
	ModelKind kind;
	ModelType type;
	unsigned rows, columns; /* `rows` is 0 in one dimension; a text's size is its `columns` */
	unsigned position;      /* of a parameter */
	bool is_global;
	const struct ModelVariable *walks; /* a counter is always an index of this, if it is set */
	/* The storage of a global, which holds its last contents after model_evaluate. */
	int64_t *items, length;
} ModelVariable;

/* Each comment gives the children. */
typedef enum {
	MODEL_NUMBER,
	MODEL_STRING,
	MODEL_NAME,
	MODEL_ITEM,     /* the indexes */
	MODEL_OPERATOR, /* one operand or two */
	MODEL_ASSIGN,   /* the place and the value */
	MODEL_DECLARE,  /* the first values */
	MODEL_SEQUENCE, /* statements, and perhaps a value */
	MODEL_BUILT_IN, /* the operands, but not the counter of a 'for' or the code of a 'raw' */
	MODEL_CALL,     /* the arguments */
} ModelForm;

typedef struct ModelNode {
	ModelForm form;
	const char *word; /* the operator, the built-in or the string's bytes */
	int64_t number;
	ModelVariable *variable;
	struct ModelRoutine *callee;
	ARRAY(struct ModelNode *) children;
	unsigned bits;        /* its size is at most 2 to this power; 0 for a statement or a text */
	bool is_text, varies; /* one that `varies` is no constant, whatever a macro is given */
} ModelNode;

/* A macro or a function. */
typedef struct ModelRoutine {
	const char *name;
	bool is_macro, is_recursive, has_arrays;
	ModelType result;
	unsigned parameter_count;
	ModelVariable *parameters[MODEL_MAX_PARAMETERS];
	ModelNode *body;
} ModelRoutine;

typedef struct {
	ARRAY(ModelVariable *) globals;
	ARRAY(ModelRoutine *) routines;
	ModelNode *declarations, *main; /* the routines are written between these two */
	Buffer input;
	Arena arena;
} ModelProgram;

/* A program that model_evaluate accepts, with about `size` statements in its main part. */
ModelProgram model_generate(uint64_t seed, unsigned size);
void model_write(const ModelProgram *program, Buffer *source);
/* False if the program takes too long, or uses an index out of range or an undeclared variable. */
bool model_evaluate(ModelProgram *program, Buffer *output);

static inline bool model_is(const ModelNode *node, const char *word)
{
	return strcmp(node->word, word) == 0;
}

static inline ModelNode *model_child(const ModelNode *node, size_t index)
{
	return node->children.items[index];
}

#endif
