/*
 * The syntax tree, with every name bound, every type checked and every constant worked out.
 * Lowering only reads it, so a part of it can be lowered more than once.
 */
#ifndef LOWER_SYNTAX_H
#define LOWER_SYNTAX_H

#include "cmd/bf-lower/reader.h"
#include "cmd/bf-lower/type.h"

typedef enum { SYMBOL_VARIABLE, SYMBOL_COUNTER, SYMBOL_FUNCTION } SymbolKind;

/* The values that a counter is certain to take. */
typedef struct {
	bool is_known;
	int64_t first, last;
	uint32_t branches; /* that are open around its loop */
	size_t overruns;   /* how many were found before its loop */
} Sweep;

typedef struct SbfSymbol {
	SymbolKind kind;
	const Binding *binding;
	const char *spelling;
	Span span;
	const Type *type; /* of a function, its result's */
	bool is_full;     /* a text that still holds the literal that gave it its size */
	bool has_no_room; /* a text that an empty literal gave its size */
	struct Routine *routine;
	Sweep sweep;
} SbfSymbol;

typedef struct {
	struct Routine *callee;
	Span span;
} CallSite;

/* A function of the program. */
typedef struct Routine {
	SbfSymbol *symbol;
	ARRAY(SbfSymbol *) parameters;
	bool is_malformed; /* its heading had an error, so its calls are not checked */
	bool returns_value, is_called;
	uint32_t index; /* among the functions of the program */

	/* For call_graph.c, which extends the last two over all that the function calls. */
	ARRAY(CallSite) calls;
	Span own_array;   /* where it first needs an array or a text; empty if nowhere */
	bool has_effects; /* other than its result */
	const SbfSymbol *last_global; /* of those that it uses, the one that is declared last */
} Routine;

/* Each comment says what the node's children are. */
typedef enum {
	NODE_ERROR,
	NODE_NUMBER,
	NODE_STRING,
	NODE_VARIABLE,
	NODE_ITEM,       /* the array or text, then the indexes */
	NODE_UNARY,      /* the operand */
	NODE_BINARY,     /* both operands */
	NODE_ASSIGNMENT, /* the place and the value */
	NODE_GROUP,      /* statements; the last may be its value */
	NODE_DECLARE,    /* one variable's first values */
	NODE_BUILT_IN,   /* the operands. A declaration has NODE_DECLAREs, and 'for' leaves out its
	                    counter */
	NODE_CALL,       /* the arguments */
} NodeKind;

typedef struct SyntaxNode {
	NodeKind kind;
	const Type *type;
	const Word *word; /* its operator, name or literal */
	Span start;       /* its first word, or the parentheses around it */
	struct SyntaxNode *first, *last, *next;
	SbfSymbol *symbol; /* that it names or declares, or whose text or array a group gives */
	union {
		Integer number;
		Spelling code; /* of 'raw' */
	};
	bool is_constant;
	bool is_known; /* a constant that is not too large for `number` */
	bool is_parenthesized;
	bool diverges;  /* the statement after it is never reached */
	bool has_scope; /* a group that declares variables */
} SyntaxNode;

static inline Keyword keyword_of(const SyntaxNode *node)
{
	return (Keyword)node->word->spelling;
}

static inline bool is_read(const SyntaxNode *node)
{
	return node->kind == NODE_BUILT_IN && keyword_of(node) >= KEYWORD_READ_BYTE &&
	       keyword_of(node) <= KEYWORD_READ_LINE;
}

static inline bool is_comparison(Name word)
{
	return word >= KEYWORD_EQUAL && word <= KEYWORD_AT_LEAST;
}

/* What an operator, or an assignment such as "+=", works out. */
Operation operation_of(Keyword sign);

static inline bool is_true(Integer value)
{
	return !integer_is_zero(value);
}

static inline bool is_global(const SbfSymbol *symbol)
{
	return !symbol->binding->scope;
}

#endif
