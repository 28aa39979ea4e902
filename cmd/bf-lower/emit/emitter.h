/* Walks a syntax tree that has no errors in the order of execution, and calls the code generator.
 */
#ifndef LOWER_EMITTER_H
#define LOWER_EMITTER_H

#include "cmd/bf-lower/syntax.h"

typedef struct {
	Builder *builder;
	Reader *reader;
	Operand *operands;     /* by the number of a binding, from its latest lowering */
	FunctionId *functions; /* by index */
} Lowering;

/* A variable, or an item whose index has been worked out. */
typedef struct {
	Operand variable;
	Operand index; /* NO_OPERAND for a whole variable */
} Destination;

/* values.c */
/* A number that later work cannot change, a text or an array; 0 for a statement. */
Operand lower_value(Lowering *lowering, const SyntaxNode *node);
Destination lower_place(Lowering *lowering, const SyntaxNode *node);
Operand load_from(Lowering *lowering, Destination place);
void store_to(Lowering *lowering, Destination place, Operand value);

/* statements.c */
void lower_statement(Lowering *lowering, const SyntaxNode *node);
Operand lower_group(Lowering *lowering, const SyntaxNode *group);
Operand lower_assignment(Lowering *lowering, const SyntaxNode *node);
Operand lower_built_in(Lowering *lowering, const SyntaxNode *node);

/* declarations.c */
void lower_variable(Lowering *lowering, const SyntaxNode *node);
void declare_function(Lowering *lowering, const Routine *routine);
void lower_function(Lowering *lowering, const SyntaxNode *node);

static inline Operand *operand_of(const Lowering *lowering, const SbfSymbol *variable)
{
	return &lowering->operands[variable->binding->number];
}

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
