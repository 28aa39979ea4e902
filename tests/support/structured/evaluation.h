/* The state of model_evaluate, and the operations that involve no tree. */
#ifndef TESTS_STRUCTURED_EVALUATION_H
#define TESTS_STRUCTURED_EVALUATION_H

#include "tests/support/structured/model.h"

enum { MOST_STEPS = 6000 };

typedef struct ModelStorage {
	struct ModelStorage *previous;
	const ModelVariable *variable;
	int64_t *items, length;
} ModelStorage;

/* The top level, or one call of a macro or a function. */
typedef struct ModelFrame {
	ModelStorage *locals;
	const ModelNode *call;
	struct ModelFrame *caller;
} ModelFrame;

typedef struct {
	ModelProgram *program;
	Buffer *output;
	Arena arena;
	ModelFrame top;
	size_t input_read;
	unsigned steps;
	enum { RUNNING, BREAKING, RETURNING, REJECTED } state;
	int64_t result;
} Evaluation;

typedef struct {
	int64_t *item;
	ModelType type;
} ModelPlace;

int64_t model_wrap(int64_t value, ModelType type);
/* A binary operator, or the one in an assignment such as "+=". */
int64_t model_apply(const char *sign, int64_t a, int64_t b);
/* Does nothing while a break or a return is under way. */
void model_store(const Evaluation *run, ModelPlace place, int64_t value);
void model_append_byte(ModelStorage *text, int64_t byte);
bool model_read_byte(Evaluation *run, ModelPlace place);
bool model_read_number(Evaluation *run, ModelPlace place);
bool model_read_line(Evaluation *run, ModelStorage *text);

#endif
