/*
 * Random programs of bf-structured(5), and a direct evaluation of them that shares only Integer
 * with the compiler. Names come from a small pool, so variables hide each other and macros meet
 * their callers' names all the time. Values come from the input, so that they cannot be folded
 * away.
 */
#ifndef TESTS_STRUCTURED_MODEL_H
#define TESTS_STRUCTURED_MODEL_H

#include "common/base/integer.h"
#include "common/base/random.h"
#include "common/containers/arena.h"
#include "common/containers/buffer.h"

enum { MODEL_MAX_FIELDS = 4, MODEL_MAX_PARAMETERS = 4 };

typedef enum { MODEL_INTEGER, MODEL_TEXT, MODEL_ARRAY, MODEL_RECORD } ModelShape;

/* An array of two dimensions is an array of arrays, and a table is an array of texts. */
typedef struct ModelType {
	ModelShape shape;
	unsigned slots;   /* the numbers in it; a text's first is its length */
	const char *name; /* what declares it, or its items */
	unsigned bits;
	bool is_signed;
	unsigned size; /* in bytes, items or fields */
	/* The few items of a large array that most indexes aim at, so that loads meet stores. */
	struct {
		unsigned first, step, count;
	} busy;
	const struct ModelType *parts[MODEL_MAX_FIELDS]; /* the item, or the fields a, b, c and d */
} ModelType;

typedef enum {
	MODEL_VARIABLE,
	MODEL_COUNTER, /* which random statements leave alone */
	MODEL_CONSTANT,
	MODEL_REFERENCE,
	/* The parameters of macros: */
	MODEL_VALUE_PARAMETER,
	MODEL_PLACE_PARAMETER,
	MODEL_BODY_PARAMETER,
} ModelKind;

typedef struct ModelVariable {
	const char *name;
	ModelKind kind;
	const ModelType
	    *type;       /* of a reference or a place parameter: what its arguments resemble */
	unsigned bits;   /* a counter's size is at most 2 to this power */
	unsigned number; /* a parameter's position, or a constant's value */
	bool is_global, is_read_only;
	const struct ModelVariable *walks; /* a counter is always an index of this, if it is set */
	Integer *last;                     /* a global's slots after model_evaluate */
} ModelVariable;

/* Each comment gives the children. */
typedef enum {
	MODEL_NUMBER,
	MODEL_STRING,
	MODEL_NAME,
	MODEL_ITEM,     /* the array or text, and one index */
	MODEL_FIELD,    /* the record */
	MODEL_OPERATOR, /* one operand or two */
	MODEL_ASSIGN,   /* the place and the value */
	MODEL_DECLARE,  /* the first value, if there is one */
	MODEL_LIST,     /* first values, or the constants of a case or an 'enum' */
	MODEL_SEQUENCE, /* statements, and perhaps a value */
	MODEL_BUILT_IN, /* the operands, but not the counter of a 'for' or the code of a 'raw' */
	MODEL_LIBRARY,  /* the arguments */
	MODEL_CALL,     /* the arguments */
} ModelForm;

typedef struct ModelNode {
	ModelForm form;
	const char *word; /* an operator, built-in, field, string or number's spelling */
	Integer number;
	ModelVariable *variable;
	struct ModelRoutine *callee;
	ARRAY(struct ModelNode *) children;
	const ModelType *type; /* of a place, and of any value but a number */
	unsigned bits;         /* a number's size is at most 2 to this power; 0 for all else */
	bool varies;           /* it is no constant, whatever a macro is given */
	bool is_loose;         /* its real type only resembles `type` */
	bool omits_size;       /* a declaration that takes its sizes from its first value */
} ModelNode;

/* A macro or a function. */
typedef struct ModelRoutine {
	const char *name;
	bool is_macro, is_recursive;
	const ModelType *result; /* or NULL */
	unsigned parameter_count;
	ModelVariable *parameters[MODEL_MAX_PARAMETERS];
	ModelNode *body;
} ModelRoutine;

typedef struct {
	ARRAY(const ModelType *) records;
	ARRAY(ModelVariable *) globals;
	ARRAY(ModelRoutine *) routines;
	ModelNode *declarations, *main; /* the routines are written between these two */
	bool uses_library, is_split;
	const char *promise; /* the argument of bf-build -e, or NULL */
	Buffer input;
	uint64_t budget; /* for model_evaluate; a simple operation costs 1 */
	Arena arena;
} ModelProgram;

/* The statement to take out of a program that has no defined result. */
typedef struct {
	ModelNode *sequence;
	size_t index;
} ModelCulprit;

extern const ModelType model_u8, model_i64, model_literal;

/* A program that model_evaluate accepts, with about `size` statements in its main part. */
ModelProgram model_generate(uint64_t seed, unsigned size);
/* A split program imports what comes before its main part as "part.sbf", unless `part` is NULL. */
void model_write(const ModelProgram *program, Buffer *source, Buffer *part);
/*
 * False if the program passes its budget, or uses an undeclared variable, an index out of range or
 * input that is not there.
 */
bool model_evaluate(ModelProgram *program, Buffer *output, ModelCulprit *culprit);
ModelNode *model_remove(ModelNode *sequence, size_t index);

static inline bool model_is(const ModelNode *node, const char *word)
{
	return strcmp(node->word, word) == 0;
}

static inline bool model_is_value(const ModelNode *node)
{
	return node->bits || node->type;
}

/* Whether it is a text, an array or a record. */
static inline bool model_is_whole(const ModelNode *node)
{
	return node->type && node->type->shape != MODEL_INTEGER;
}

static inline ModelNode *model_child(const ModelNode *node, size_t index)
{
	return node->children.items[index];
}

#endif
