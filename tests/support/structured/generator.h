/* What the parts of model_generate share. */
#ifndef TESTS_STRUCTURED_GENERATOR_H
#define TESTS_STRUCTURED_GENERATOR_H

#include "tests/support/structured/model.h"

/* The evaluation has 64 bits, so a value that is needed whole stays well below that. */
enum { WHOLE_BITS = 56, ARGUMENT_BITS = 33 };

#define KIND(kind) (1U << (kind))

typedef struct {
	Random random;
	ModelProgram *program;
	/*
	 * Swarm testing: each program leaves out some operators, types and statements altogether.
	 */
	uint32_t operators, types, statements;

	ARRAY(ModelVariable *) visible; /* the innermost last */
	size_t scope_start;
	ModelRoutine *routine; /* whose body is being made, or NULL */
	bool may_break, may_recurse;
} ModelGenerator;

static inline unsigned pick(ModelGenerator *generator, size_t bound)
{
	return random_below(&generator->random, bound);
}

static inline bool chance(ModelGenerator *generator, unsigned percent)
{
	return random_chance(&generator->random, percent);
}

/* nodes.c */
/* Either child may be NULL. */
ModelNode *make_node(ModelGenerator *generator, ModelForm form, const char *word, ModelNode *first,
                     ModelNode *second);
ModelNode *make_number(ModelGenerator *generator, int64_t number);
ModelNode *make_name(ModelGenerator *generator, ModelVariable *variable);
ModelNode *make_operator(ModelGenerator *generator, const char *sign, ModelNode *left,
                         ModelNode *right);
unsigned operator_bits(const char *sign, const ModelNode *left, const ModelNode *right);

/* values.c */
ModelNode *random_value(ModelGenerator *generator, unsigned depth);
/* A value for '=', which may pass 64 bits but is no constant that could not fit. */
ModelNode *random_stored_value(ModelGenerator *generator, unsigned depth);
ModelNode *random_place(ModelGenerator *generator, unsigned depth);
ModelNode *random_text(ModelGenerator *generator);
ModelNode *random_string(ModelGenerator *generator);
/* NULL if nothing of the kind can be called here. */
ModelNode *random_call(ModelGenerator *generator, bool for_value, unsigned depth);
ModelNode *random_read(ModelGenerator *generator);

/* variables.c */
/* One of the kinds in a set, whose name is not hidden; NULL if there is none. */
ModelVariable *pick_variable(ModelGenerator *generator, unsigned kinds);
ModelType random_type(ModelGenerator *generator);
/* With a name that the innermost scope does not have yet. It is not yet visible. */
ModelVariable *new_variable(ModelGenerator *generator, ModelKind kind);
ModelNode *random_declaration(ModelGenerator *generator, ModelKind kind, unsigned depth);

/* statements.c */
ModelNode *random_statement(ModelGenerator *generator, unsigned depth);
/* In a scope of its own. */
ModelNode *random_sequence(ModelGenerator *generator, unsigned statements, bool has_value,
                           unsigned depth);

#endif
