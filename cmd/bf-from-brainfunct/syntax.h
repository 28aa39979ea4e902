/* A Brainfunct program as a tree in which every name already points at what it means. */
#ifndef BRAINFUNCT_SYNTAX_H
#define BRAINFUNCT_SYNTAX_H

#include "common/containers/names.h"
#include "common/frontend/nesting.h"

typedef struct CodeItem CodeItem;

typedef enum { SYMBOL_PARAMETER, SYMBOL_DEFINITION, SYMBOL_ZERO, SYMBOL_REPEATER } SymbolKind;

/*
 * What a name means. The top level, and each call of a macro with parameters, has a frame. Its
 * slots hold the arguments and then the definitions without parameters.
 */
typedef struct FunctSymbol {
	SymbolKind kind;
	Name name;
	Span span;
	uint32_t level, slot; /* `level` macros with parameters are around it */
	uint32_t parameters;  /* 0 for code, and for a parameter, which may be anything */
	uint32_t frame_size;
	uint64_t times; /* of a repeater */
	CodeItem *body;
	struct FunctSymbol *previous; /* the one before it in scope */
	struct FunctSymbol *hidden;   /* the one in scope that had its name */
} FunctSymbol;

typedef struct FunctArgument {
	struct FunctArgument *next;
	CodeItem *code;
	Span span; /* its first character */
} FunctArgument;

/* A run of commands, or the use of a name. Code is a list of these, and NULL if it is empty. */
struct CodeItem {
	CodeItem *next;
	Span span;
	Name name; /* NO_NAME for commands */
	uint32_t argument_count;
	FunctArgument *arguments;
	const FunctSymbol *symbol; /* NULL if the name is unknown */
	const FunctSymbol *scope;  /* the latest symbol that is in scope here */
	bool is_whole_argument;    /* only such a name may be a macro that is not called */
	bool repeats_call;         /* it is the same as the latest call before it in its list */
	bool reported;
};

typedef struct {
	Diag *diag;
	Stack stack;
	Names names;
	Arena arena;
	FunctSymbol top_level; /* as a definition that nothing can name */
	ARRAY(CodeItem *) uses;
	ARRAY(Span) defined_at; /* by Name: its first definition anywhere, or an empty span */
} SyntaxTree;

/* Needs the deep stack. */
void parse(SyntaxTree *program);

/*
 * Reports, once, a use whose name is unknown or does not suit what it stands for: `macro`, or code
 * if that is NULL. For a parameter, `passed` is where its value was written.
 */
void report_use(const SyntaxTree *program, CodeItem *use, const FunctSymbol *macro,
                const FunctArgument *passed, const Call *call);
/* Checks what can be checked without expanding, for the uses that no expansion reached. */
void check_remaining_uses(const SyntaxTree *program);

#endif
