/* Walks a syntax tree without errors in the order of execution, and writes bf-il(5). */
#ifndef LOWER_EMITTER_H
#define LOWER_EMITTER_H

#include "cmd/bf-lower/syntax.h"

/* One variable of the intermediate language: a leaf of a type, over all the dimensions above it. */
typedef struct {
	Operand operand;
	Shape shape;
	const Type
	    *plain; /* the type of its variable, if that is just a text or an array of numbers */
	const Word *literal;    /* if it is one */
	const SbfSymbol *owner; /* NULL unless it is a leaf of a variable */
	bool is_local;          /* no other function can use it */
} Leaf;

/*
 * A variable or a part of one, with its indexes worked out. With "entry(seen(600))",
 * seen(i).word(k) has the one leaf for all 600 words, i as its `item` and k as its `byte`.
 */
typedef struct {
	const Type *type;
	const Leaf *leaves;
	Operand
	    item; /* counted over all the dimensions that were indexed; NO_OPERAND if none was */
	Operand byte; /* NO_OPERAND unless it is a byte of a text */
} DataPlace;

/* A function, as it is compiled for certain variables behind its references. */
typedef struct FunctionCopy {
	const Instance *instance;
	struct FunctionCopy *next; /* of the same instance */
	FunctionId id;
	uint32_t operand_count; /* the parameters that it has in the intermediate language */
	/* Where a reference points, with 0 for an index that is passed; or where a value is put. */
	DataPlace *parameters;
	DataPlace result; /* if that is a record */
} FunctionCopy;

typedef struct {
	FunctionCopy *copies;
	uint32_t copy_count;
	ARRAY(Leaf) stand_ins; /* for what its references cannot point to directly */
} InstanceCode;

typedef struct {
	Builder *builder;
	Reader *reader;
	DataPlace *variables;    /* by the number of a binding, from its latest lowering */
	InstanceCode *instances; /* by index */
	uint32_t longest_literal;
	bool is_observable;
	ARRAY(const FunctionCopy *) waiting;
	const FunctionCopy *copy; /* whose body is being lowered */
} Lowering;

/* values.c */
/* A number that later work cannot change, or a text; 0 for anything else. */
Operand lower_value(Lowering *lowering, const SyntaxNode *node);

/* places.c */
/* For a variable or a part of one, and for anything that gives a text, an array or a record. */
DataPlace lower_place(Lowering *lowering, const SyntaxNode *node);
DataPlace item_of(Lowering *lowering, DataPlace array, Operand index);
DataPlace field_of(DataPlace record, const Field *field);
/* The number that a place holds now, or its text. */
Operand load_from(Lowering *lowering, DataPlace place);
/* Takes a number or a text. */
void store_to(Lowering *lowering, DataPlace place, Operand value);
void copy_leaf(Lowering *lowering, DataPlace to, DataPlace from, uint32_t leaf);
void copy_place(Lowering *lowering, DataPlace to, DataPlace from);
/* A copy that later work cannot change. */
DataPlace snapshot_of(Lowering *lowering, DataPlace place);

/* variables.c */
Leaf new_leaf(Lowering *lowering, Shape shape, bool is_static);
/* A place of the compiler's own. A static one is declared at the start of the program. */
DataPlace new_place(Lowering *lowering, const Type *type, bool is_static);
DataPlace lower_list(Lowering *lowering, const SyntaxNode *list);
void lower_declaration(Lowering *lowering, const SyntaxNode *node);
/* Names all the leaves of a place for debuggers. */
void name_leaves(Lowering *lowering, DataPlace place, const char *name);
/* Gives a symbol its place, and names that for debuggers. */
void bind_place(Lowering *lowering, const SbfSymbol *variable, DataPlace place);

/* statements.c */
void lower_statement(Lowering *lowering, const SyntaxNode *node);
/* A phrase that gives a number, where a debugger stops. */
Operand lower_final_value(Lowering *lowering, const SyntaxNode *node);
/* Lowers all of a group but its last node, which it returns. */
const SyntaxNode *lower_up_to_last(Lowering *lowering, const SyntaxNode *group);
Operand lower_group(Lowering *lowering, const SyntaxNode *group);
void lower_assignment(Lowering *lowering, const SyntaxNode *node);
Operand lower_built_in(Lowering *lowering, const SyntaxNode *node);

/* control.c */
Operand lower_choice(Lowering *lowering, const SyntaxNode *node);
void lower_while(Lowering *lowering, const SyntaxNode *node);
void lower_counted_loop(Lowering *lowering, const SyntaxNode *node);

/* functions.c */
/* `references` has a place for each parameter, of which only those of references count. */
const FunctionCopy *new_copy(Lowering *lowering, const Instance *instance,
                             const DataPlace *references);
/* These two do nothing for a function that is compiled only if it is called. */
void declare_function(Lowering *lowering, const Routine *routine);
void lower_function(Lowering *lowering, const Routine *routine);
void lower_waiting_copies(Lowering *lowering);
/* `value` may be NULL. */
void lower_return(Lowering *lowering, const SyntaxNode *value, const SyntaxNode *statement);

/* calls.c */
/* Gives a number, or else puts a record in `result`, where it lasts until the next call. */
Operand lower_call(Lowering *lowering, const SyntaxNode *node, DataPlace *result);

static inline DataPlace whole_place(const Type *type, const Leaf *leaves)
{
	return (DataPlace){type, leaves, NO_OPERAND, NO_OPERAND};
}

static inline Operand small_constant(const Lowering *lowering, uint32_t value)
{
	return build_constant(lowering->builder, integer_of(value));
}

static inline void *lowering_memory(const Lowering *lowering, size_t count, size_t size)
{
	return arena_allocate(&lowering->reader->arena, count * size);
}

/* The same for the functions of one recursion; 0 outside all. */
static inline uint32_t current_cycle(const Lowering *lowering)
{
	return lowering->copy ? lowering->copy->instance->routine->cycle : 0;
}

static inline void blame(const Lowering *lowering, Span span)
{
	build_origin(lowering->builder, span, NULL);
}

/* In a macro, "v += 1" starts with the caller's argument; only its operator is on its own line. */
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
