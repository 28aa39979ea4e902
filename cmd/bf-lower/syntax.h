/*
 * The syntax tree, with every name bound and every type checked. Whatever was wrong has become a
 * NODE_ERROR, so the tree can still be walked to find the mistakes that depend on constants.
 */
#ifndef LOWER_SYNTAX_H
#define LOWER_SYNTAX_H

#include "cmd/bf-lower/words.h"
#include "common/codegen/codegen.h"

enum { MAX_ITEMS = 65535, MAX_TEXT_SIZE = 255 };

typedef enum {
	SYMBOL_NUMBER,
	SYMBOL_COUNTER,
	SYMBOL_ARRAY,
	SYMBOL_TEXT,
	SYMBOL_FUNCTION
} SymbolKind;

/* The values that a counter is certain to take. */
typedef struct {
	bool is_known;
	int64_t first, last;
	uint32_t branches; /* that are open around its loop */
} Sweep;

typedef struct SbfSymbol {
	SymbolKind kind;
	Name name;
	const char *spelling;
	Span span;
	Keyword type;        /* of a number, of items or of a result; KEYWORD_TEXT for none */
	uint32_t dimensions; /* 1 for a text */
	uint32_t depth;      /* of its scope; the top level has 0 */
	struct SbfSymbol *hidden;
	bool has_ended;
	bool is_full;     /* a text that still holds the literal that gave it its size */
	bool has_no_room; /* a text that an empty literal gave its size */
	struct Routine *routine;

	/* Set when the declaration is lowered. A size is 0 if it was wrong. */
	Operand operand;
	uint32_t sizes[2];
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
	FunctionId id;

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
	NODE_DECLARE,    /* one variable's sizes, then its first values */
	NODE_BUILT_IN,   /* the operands. A declaration has NODE_DECLAREs, and 'for' leaves out its
	                    counter */
	NODE_CALL,       /* the arguments */
} NodeKind;

typedef enum { GIVES_ERROR, GIVES_NOTHING, GIVES_NUMBER, GIVES_TEXT, GIVES_ARRAY } NodeResult;

typedef struct SyntaxNode {
	NodeKind kind;
	NodeResult result;
	const Word *word; /* its operator, name or literal */
	Span start;       /* its first word, or the parentheses around it */
	struct SyntaxNode *first, *last, *next;
	SbfSymbol *symbol; /* that it names or declares, or whose text or array a group gives */
	union {
		Integer number;
		Spelling code; /* of 'raw' */
	};
	bool is_constant;
	bool is_parenthesized;
	bool diverges;      /* the statement after it is never reached */
	bool has_scope;     /* a group that declares variables */
	bool may_end_early; /* a 'for' with a 'break' or a 'return' */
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

static inline NumberType number_type(Keyword type)
{
	static const NumberType types[] = {
	    [KEYWORD_U8] = {1, false},   [KEYWORD_U16] = {2, false}, [KEYWORD_U32] = {4, false},
	    [KEYWORD_I8] = {1, true},    [KEYWORD_I16] = {2, true},  [KEYWORD_I32] = {4, true},
	    [KEYWORD_TEXT] = {0, false},
	};

	return types[type];
}

/* The type of what a variable or an item holds. */
static inline Keyword stored_type(const SbfSymbol *symbol)
{
	return symbol && symbol->kind != SYMBOL_TEXT ? symbol->type : KEYWORD_U8;
}

static inline int64_t least_of(Keyword type)
{
	return number_type(type).is_signed ? -(INT64_C(1) << (8 * number_type(type).bytes - 1)) : 0;
}

static inline int64_t most_of(Keyword type)
{
	return least_of(type) + (INT64_C(1) << 8 * number_type(type).bytes) - 1;
}

#endif
