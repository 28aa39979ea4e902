/*
 * The syntax tree, with every name bound, every type checked and every constant worked out.
 * Lowering only reads it, so a part of it can be lowered more than once.
 */
#ifndef LOWER_SYNTAX_H
#define LOWER_SYNTAX_H

#include "cmd/bf-lower/reader.h"
#include "cmd/bf-lower/type.h"

/* A function with references is compiled for what it is given, at most this many times. */
enum { MAX_COPIES = 256 };

typedef enum {
	SYMBOL_VARIABLE,
	SYMBOL_REFERENCE,
	SYMBOL_COUNTER,
	SYMBOL_CONSTANT,
	SYMBOL_RECORD,
	SYMBOL_FUNCTION,
} SymbolKind;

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
	const Type *type;      /* of a function, its result's */
	bool is_full;          /* a text that still holds the literal that gave it its size */
	bool has_no_room;      /* a text that an empty literal gave its size */
	bool is_referenced;    /* it, or a part of it, is passed by reference */
	bool is_shared;        /* a variable of the top level that a function names */
	uint32_t uses, stores; /* how often it is named, and how often stored to */
	struct Routine *routine;
	Integer value; /* of a constant */
	Sweep sweep;
} SbfSymbol;

typedef struct {
	struct Routine *callee;
	Span span;
} CallSite;

/* A function's body, checked for one choice of types for its references. */
typedef struct Instance {
	struct Routine *routine;
	struct Instance *next; /* of the same function */
	SbfSymbol **parameters;
	struct SyntaxNode *body; /* NULL until it is checked */
	Call call;               /* the first that needed it */
	uint32_t index;          /* among the instances of the program */
	uint32_t weight;         /* how many nodes its body has */
} Instance;

/* A function of the program. */
typedef struct Routine {
	SbfSymbol *symbol;
	const Word *definition;
	ARRAY(SbfSymbol *) parameters; /* a reference has error_type here */
	Instance *instances;           /* just one, unless it has references */
	uint32_t index;                /* among the functions of the program */
	bool has_heading, is_defined;  /* how far it has been parsed */
	bool is_malformed;             /* its heading had an error, so its calls are not checked */
	bool has_references, returns_value, is_called;

	/* For call_graph.c, which extends the next two over all that the function calls. */
	ARRAY(CallSite) calls;
	bool has_effects;             /* other than its result */
	const SbfSymbol *last_global; /* of those that it uses, the one that is declared last */
	uint32_t cycle; /* the same for functions that call each other; 0 unless it is recursive */
} Routine;

/* Each comment says what the node's children are. */
typedef enum {
	NODE_ERROR,
	NODE_NUMBER,
	NODE_STRING,
	NODE_VARIABLE,
	NODE_ITEM,        /* the array or text, then the indexes */
	NODE_FIELD,       /* the record */
	NODE_LIST,        /* the items */
	NODE_UNARY,       /* the operand */
	NODE_BINARY,      /* both operands */
	NODE_ASSIGNMENT,  /* the place and the value */
	NODE_GROUP,       /* statements; the last may be its value */
	NODE_DECLARATION, /* NODE_DECLAREs; none for a record's type */
	NODE_DECLARE,     /* one variable's first value, if any */
	NODE_BUILT_IN,    /* the operands; 'for' leaves out its counter and its step */
	NODE_CALL,        /* the arguments */
} NodeKind;

typedef struct SyntaxNode {
	NodeKind kind;
	const Type *type;
	const Word *word; /* its operator, name or literal */
	Span start;       /* its first word, or the parentheses around it */
	struct SyntaxNode *first, *last, *next;
	SbfSymbol *symbol; /* that it names or declares, or is a part of, or that a group gives */
	union {
		Integer number; /* of a constant; of a 'for', its step */
		const Field *field;
		const Instance *callee;
		Spelling code; /* of 'raw' */
	};
	bool is_constant;
	bool is_known; /* a constant that is not too large for `number` */
	bool is_parenthesized;
	bool diverges;         /* the statement after it is never reached */
	bool has_effects;      /* it may change a variable */
	bool may_be_statement; /* a choice whose bodies all may */
	bool has_scope;        /* a group that declares variables */
} SyntaxNode;

static inline Keyword keyword_of(const SyntaxNode *node)
{
	return (Keyword)node->word->spelling;
}

static inline bool is_built_in(const SyntaxNode *node, Keyword keyword)
{
	return node->kind == NODE_BUILT_IN && keyword_of(node) == keyword;
}

static inline bool declares_variables(const SyntaxNode *node)
{
	return node->kind == NODE_DECLARATION && node->first &&
	       node->first->symbol->kind == SYMBOL_VARIABLE;
}

static inline bool is_choice(const SyntaxNode *node)
{
	return is_built_in(node, KEYWORD_IF) || is_built_in(node, KEYWORD_SWITCH);
}

/* Whether it is one of the reads that are also values. */
static inline bool is_read(const SyntaxNode *node)
{
	return node->kind == NODE_BUILT_IN && keyword_of(node) >= KEYWORD_READ_BYTE &&
	       keyword_of(node) <= KEYWORD_READ_LINE;
}

static inline bool is_comparison(Name word)
{
	return word >= KEYWORD_EQUAL && word <= KEYWORD_AT_LEAST;
}

void report_too_many_copies(Diag *diag, const Routine *routine, Span call);
/* How messages name a variable or a part of one, as in "heap(...).name". */
const char *name_of_place(Reader *reader, const SyntaxNode *node);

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
