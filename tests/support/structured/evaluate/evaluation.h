/* What the parts of model_evaluate share. */
#ifndef TESTS_STRUCTURED_EVALUATION_H
#define TESTS_STRUCTURED_EVALUATION_H

#include <assert.h>

#include "tests/support/structured/model.h"

typedef struct {
	Integer *slots;
	const ModelType *type;
	/* Of the text that this is a byte of, which may have become too short for it. */
	const Integer *text_length;
} ModelPlace;

/* A number, or a text, array or record that later stores leave alone. */
typedef struct {
	Integer number;
	ModelPlace whole;
} ModelValue;

typedef struct ModelBinding {
	struct ModelBinding *previous;
	const ModelVariable *variable;
	ModelPlace place;
} ModelBinding;

/* The top level, or one call of a macro or a function. */
typedef struct ModelFrame {
	ModelBinding *locals;
	const ModelNode *call;
	struct ModelFrame *caller;
} ModelFrame;

typedef struct {
	ModelProgram *program;
	Buffer *output;
	Arena arena;
	ModelFrame top;
	size_t input_read;
	uint64_t cost;
	/* Nothing is stored, read or written unless it is RUNNING. */
	enum { RUNNING, BREAKING, CONTINUING, RETURNING, EXITING, REJECTED } state;
	ModelValue result;
	ModelCulprit culprit;
} Evaluation;

/* evaluate.c */
ModelValue model_value(Evaluation *run, ModelNode *node, ModelFrame *frame);
Integer model_number(Evaluation *run, ModelNode *node, ModelFrame *frame);
ModelPlace model_place(Evaluation *run, const ModelNode *node, ModelFrame *frame);
void model_bind(Evaluation *run, ModelFrame *frame, const ModelVariable *variable,
                ModelPlace place);

/* built_ins.c and library.c */
ModelValue model_built_in(Evaluation *run, const ModelNode *node, ModelFrame *frame);
Integer model_library(Evaluation *run, const ModelNode *node, ModelFrame *frame);

/* operations.c */
void model_require(Evaluation *run, bool is_defined);
Integer model_wrap(Integer value, const ModelType *type);
/* A binary operator, or the one in an assignment such as "+=". */
Integer model_apply(const char *sign, Integer a, Integer b);
ModelPlace model_new_place(Evaluation *run, const ModelType *type);
/* An item, a byte or a field. */
ModelPlace model_part(Evaluation *run, ModelPlace whole, int64_t index);
int64_t model_length(ModelPlace whole);
ModelValue model_load(Evaluation *run, ModelPlace place);
void model_store(Evaluation *run, ModelPlace place, ModelValue value);
void model_store_number(Evaluation *run, ModelPlace place, Integer number);
void model_set_length(Evaluation *run, ModelPlace text, int64_t length);
void model_append_byte(Evaluation *run, ModelPlace text, uint64_t byte);
/* Below 0, 0 or above 0. They are both numbers or both texts. */
int model_compare(ModelValue one, ModelValue other);
void model_put(Evaluation *run, uint64_t byte);
void model_print(Evaluation *run, ModelValue value);
/* `word` is that of one of the reads. */
bool model_read(Evaluation *run, const char *word, ModelPlace place);

#endif
