/* A program as it is written: first tokens, then a tree. */
#ifndef BFCL_SYNTAX_H
#define BFCL_SYNTAX_H

#include "common/containers/names.h"
#include "common/frontend/nesting.h"

typedef enum {
	TYPE_INT,
	TYPE_CHAR,
	TYPE_ARR,
	TYPE_STR,
	TYPE_FUNC,
	TYPE_TYPE,  /* of a word such as "int" */
	TYPE_ERROR, /* of what has been reported already */
} BfclType;

/* Of a token, and of the node that is made from it. */
typedef enum {
	END_OF_SOURCE,
	NUMBER,
	CHARACTER,
	STRING,
	LIST,
	TYPE_NAME,
	NAME,
	BLOCK,

	CALL,
	PARAMETER,
	LENGTH,
	NOT,
	PRINT,
	READ,
	INCREMENT,
	DECREMENT,
	FOREVER,

	ELEMENT,
	TIMES,
	QUOTIENT,
	REMAINDER,
	PLUS,
	MINUS,
	LESS,
	GREATER,
	AT_MOST,
	AT_LEAST,
	EQUAL,
	UNEQUAL,
	AND,
	OR,
	ASSIGN,
	ALIAS,
	DEFINE,
	CAST,
	IF,
	WHILE,
	FOREACH,
	FOR,
	STORE,
	DEFINE_SIZED,
	IF_ELSE,

	OPEN,
	CLOSE,
	CLOSE_BLOCK,
	CLOSE_ELEMENT,
	SEMICOLON,
} Kind;

typedef union {
	int64_t number; /* also a character, a Type, a Name and a function's number */
	Span bytes;     /* of a string or list, in the pool */
} Literal;

typedef struct {
	Kind kind;
	bool opens; /* a '[' that a ']=' closes, or a '<' that a '>@' closes */
	Span span;
	Literal literal;
} BfclToken;

typedef struct BfclNode {
	Kind kind;
	Span span; /* of the operator, if there is one */
	Literal literal;
	struct BfclNode *first; /* operand or statement */
	struct BfclNode *next;
} BfclNode;

typedef struct {
	Diag *diag;
	Stack stack;
	Names names;
	Buffer pool; /* the bytes of all constant strings and arrays */
	ARRAY(BfclToken) tokens;
	ARRAY(BfclNode *) functions; /* by number */
	Arena arena;                 /* lasts until the type check ends */
	Arena calls;
} Syntax;

/* Each of these leaves with status 1 if it finds a mistake. */
void lex(Syntax *syntax);
void parse(Syntax *syntax);

const char *spelling_of(Kind kind);
const char *type_name(BfclType type);

#endif
