/* What the parts of model_generate share. */
#ifndef TESTS_STRUCTURED_GENERATOR_H
#define TESTS_STRUCTURED_GENERATOR_H

#include "tests/support/structured/model.h"

enum { SMALL_SIZE = 40 };

/* Swarm testing: each program leaves out some features, operators, types and statements. */
typedef enum {
	WITH_64_BITS,
	WITH_LARGE_ARRAYS,
	WITH_RECORDS,
	WITH_TABLES, /* and the other uses of texts and arrays as wholes */
	WITH_REFERENCES,
	WITH_CONTROL,   /* switch, steps, continue, exit, and 'if' as a value */
	WITH_CONSTANTS, /* enum and '~' */
	WITH_RAW_INPUT,
	WITH_IMPORT,
	WITH_LIBRARY,
} Feature;

typedef struct {
	Random random;
	ModelProgram *program;
	uint32_t features, operators, types, statements;
	unsigned favourite;     /* a kind of statement that it has many of */
	unsigned whole_bits;    /* bounds a value that is needed whole */
	const ModelType *large; /* the last large array, whose length others share */

	ARRAY(ModelVariable *) visible; /* the innermost last */
	size_t scope_start;
	ModelRoutine *routine; /* whose body is being made, or NULL */
	bool may_break, may_recurse;
} ModelGenerator;

#define SHAPE(shape) (1U << (shape))

/* What a place must be. */
typedef struct {
	unsigned shapes;            /* any of these, */
	const ModelType *resembles; /* or what a reference of this type takes, */
	const ModelType *equals;    /* or this very type */
	bool is_stored_to;
	bool is_fixed; /* its indexes have no effects */
} Wanted;

static inline unsigned pick(ModelGenerator *generator, size_t bound)
{
	return random_below(&generator->random, bound);
}

static inline bool chance(ModelGenerator *generator, unsigned percent)
{
	return random_chance(&generator->random, percent);
}

static inline bool has(const ModelGenerator *generator, Feature feature)
{
	return generator->features >> feature & 1;
}

/* nodes.c */
/* Either child may be NULL. */
ModelNode *make_node(ModelGenerator *generator, ModelForm form, const char *word, ModelNode *first,
                     ModelNode *second);
ModelNode *make_built_in(ModelGenerator *generator, const char *word, ModelNode *first,
                         ModelNode *second);
void add_child(ModelNode *node, ModelNode *child);
ModelNode *make_integer(ModelGenerator *generator, Integer number);
ModelNode *make_number(ModelGenerator *generator, int64_t number);
ModelNode *make_string(ModelGenerator *generator, const char *bytes);
ModelNode *make_name(ModelGenerator *generator, ModelVariable *variable);
ModelNode *make_item(ModelGenerator *generator, ModelNode *whole, ModelNode *index);
ModelNode *make_field(ModelGenerator *generator, ModelNode *record, unsigned field);
ModelNode *make_length(ModelGenerator *generator, ModelNode *whole);
ModelNode *make_operator(ModelGenerator *generator, const char *sign, ModelNode *left,
                         ModelNode *right);
/* The same with a constant on the right. */
ModelNode *make_with(ModelGenerator *generator, ModelNode *left, const char *sign, int64_t right);
unsigned operator_bits(const char *sign, const ModelNode *left, const ModelNode *right);
ModelNode *narrowed(ModelGenerator *generator, ModelNode *value, unsigned bits);

/* types.c */
const ModelType *random_integer_type(ModelGenerator *generator);
const ModelType *random_wide_type(ModelGenerator *generator);
const ModelType *random_text_type(ModelGenerator *generator);
/* A text, an array or a record. */
const ModelType *random_whole_type(ModelGenerator *generator);
const ModelType *random_large_type(ModelGenerator *generator);
/* NULL if the program has none. */
const ModelType *random_record_type(ModelGenerator *generator);
const ModelType *text_type(ModelGenerator *generator, unsigned size);
const ModelType *array_type(ModelGenerator *generator, const ModelType *item, unsigned size);
void add_record(ModelGenerator *generator);
bool type_resembles(const ModelType *type, const ModelType *nominal);
bool type_equals(const ModelType *one, const ModelType *other);

/* variables.c */
bool is_hidden(const ModelGenerator *generator, size_t index);
/* One whose name is not hidden; NULL if there is none. */
ModelVariable *pick_variable(ModelGenerator *generator, ModelKind kind);
/* With a name that the innermost scope does not have yet. It is not yet visible. */
ModelVariable *new_variable(ModelGenerator *generator, ModelKind kind, const ModelType *type);
/* This makes it visible. */
ModelNode *declare(ModelGenerator *generator, ModelVariable *variable, ModelNode *first_value);
ModelNode *random_declaration(ModelGenerator *generator, const ModelType *type, unsigned depth);
/* A list, or a number or text in one. */
ModelNode *random_first_value(ModelGenerator *generator, const ModelType *type, bool is_constant);
/* Declares a copy of a text, an array or a record; NULL if there is none. */
ModelNode *random_auto(ModelGenerator *generator, unsigned depth);
ModelNode *random_enum(ModelGenerator *generator);

/* places.c */
/* A variable, an item or a field; NULL if none is in view. */
ModelNode *find_place(ModelGenerator *generator, Wanted wanted, unsigned depth);
/* A number that can be stored to. */
ModelNode *random_place(ModelGenerator *generator, unsigned depth);
/* A number somewhere in a place, or the place itself if it is a number or a text. */
ModelNode *random_part(ModelGenerator *generator, ModelNode *place);

/* values.c */
ModelNode *random_value(ModelGenerator *generator, unsigned depth);
ModelNode *random_below_value(ModelGenerator *generator, unsigned limit, unsigned depth);
ModelNode *random_operation(ModelGenerator *generator, ModelNode *left, ModelNode *right);
/* For '=': it may be too wide to use whole, but is no constant that could not fit. */
ModelNode *random_stored_value(ModelGenerator *generator, unsigned depth);
ModelNode *random_string(ModelGenerator *generator);
ModelNode *random_text(ModelGenerator *generator, unsigned depth);
ModelNode *random_read(ModelGenerator *generator);

/* routines.c */
void add_routines(ModelGenerator *generator);
/* NULL if nothing of the kind can be called here. Any number will do for a `result` that is one. */
ModelNode *random_call(ModelGenerator *generator, const ModelType *result, unsigned depth);
/* A value of any type; NULL for an array or a record if there is none. */
ModelNode *random_of_type(ModelGenerator *generator, const ModelType *type, unsigned depth);
ModelNode *random_library_call(ModelGenerator *generator, bool for_value, unsigned depth);

/* loops.c; these give NULL if the program has nothing to make them of. */
ModelNode *random_for(ModelGenerator *generator, unsigned depth);
ModelNode *random_while(ModelGenerator *generator, unsigned depth);
ModelNode *random_repeat(ModelGenerator *generator, unsigned depth);
ModelNode *random_walk(ModelGenerator *generator);
ModelNode *random_sweep(ModelGenerator *generator, unsigned depth);
ModelNode *random_arithmetic_loops(ModelGenerator *generator);
/* The body is still to be added. */
ModelNode *make_for(ModelGenerator *generator, ModelNode *first, ModelNode *limit);

/* statements.c */
ModelNode *random_statement(ModelGenerator *generator, unsigned depth);
ModelNode *random_change(ModelGenerator *generator, ModelNode *place, ModelNode *value);
/* Mostly under a condition; NULL if there is nothing to leave. */
ModelNode *random_jump(ModelGenerator *generator, unsigned depth);
/* An 'if' or a 'switch'. */
ModelNode *random_choice(ModelGenerator *generator, bool has_value, unsigned depth);
/* In a scope of its own. It ends with a value if there is a `result`. */
ModelNode *random_sequence(ModelGenerator *generator, unsigned statements, const ModelType *result,
                           unsigned depth);

#endif
