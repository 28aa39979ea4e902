/*
 * Walks the syntax tree in the order of execution and calls the code generator. The generator works
 * out constant expressions, so sizes, constant indexes and constants to store are checked here.
 */
#ifndef LOWER_EMITTER_H
#define LOWER_EMITTER_H

#include "cmd/bf-lower/syntax.h"

typedef struct {
	Builder *builder;
	Reader *reader;
	bool is_checked;   /* the code will itself report an index that is out of range */
	uint32_t branches; /* how many open constructs may skip the code at hand */
} Lowering;

/* A variable, or an item whose index has been worked out. */
typedef struct {
	Operand variable;
	Operand index; /* NO_OPERAND for a whole variable */
} Destination;

/* values.c */
/* A number that later work cannot change, a text or an array; 0 for a statement or an error. */
Operand lower_value(Lowering *lowering, const SyntaxNode *node);
Operand lower_operation(Lowering *lowering, Keyword sign, Operand left, Operand right);
Destination lower_place(Lowering *lowering, const SyntaxNode *node);
Operand load_from(Lowering *lowering, Destination place);
void store_to(Lowering *lowering, Destination place, Operand value);
/* Whether a node is a constant expression, and if so the value that it was lowered to. */
bool constant_value(const Lowering *lowering, const SyntaxNode *node, Operand operand,
                    Integer *value);

/* statements.c */
void lower_statement(Lowering *lowering, const SyntaxNode *node);
Operand lower_group(Lowering *lowering, const SyntaxNode *group);
Operand lower_assignment(Lowering *lowering, const SyntaxNode *node);
Operand lower_built_in(Lowering *lowering, const SyntaxNode *node);

/* declarations.c */
Operand operand_of(Lowering *lowering, SbfSymbol *variable);
void lower_variable(Lowering *lowering, const SyntaxNode *node);
void declare_function(Lowering *lowering, Routine *routine);
void lower_function(Lowering *lowering, const SyntaxNode *node);
/* Lowers a value for a variable, which a constant has to fit. */
Operand lower_for_store(Lowering *lowering, const SyntaxNode *node, const SbfSymbol *variable);
/* The same for a parameter or a result, where a constant that wraps draws only a warning. */
Operand lower_for_passing(Lowering *lowering, const SyntaxNode *node, const SbfSymbol *receiver);

/* overrun.c */
/* Notes the values of a counted loop's counter. False if they are not certain, or none. */
bool plan_sweep(Lowering *lowering, const SyntaxNode *loop, Operand first, Operand limit);
void warn_of_overrun(Lowering *lowering, const SyntaxNode *index, const char *whole, uint32_t size);

static inline void blame(const Lowering *lowering, Span span)
{
	build_origin(lowering->builder, span, NULL);
}

/*
 * In a macro, "v += 1" starts with the caller's argument, and only its operator is on its own line.
 */
static inline Span place_of_statement(const Lowering *lowering, const SyntaxNode *node)
{
	if (node->kind == NODE_ASSIGNMENT &&
	    !on_same_line(lowering->reader, node->start, node->word->span))
		return node->word->span;
	return node->start;
}

/* A debugger stops here. */
static inline void start_statement(const Lowering *lowering, const SyntaxNode *node)
{
	blame(lowering, place_of_statement(lowering, node));
	build_statement(lowering->builder);
}

#endif
