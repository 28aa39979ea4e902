/* A Brainfunct program as a tree in which every name already points at what it means. */
#ifndef BRAINFUNCT_SYNTAX_H
#define BRAINFUNCT_SYNTAX_H

#include "common/base/names.h"
#include "common/frontend/nesting.h"

typedef struct Term Term;

typedef enum { BINDING_PARAMETER, BINDING_DEFINITION, BINDING_ZERO, BINDING_REPEATER } BindingKind;

/*
 * What a name means. The top level, and each call of a macro with parameters, has a frame. Its
 * slots hold the arguments and then the definitions without parameters.
 */
typedef struct Binding {
	BindingKind kind;
	Name name;
	Span span;
	uint32_t level, slot; /* `level` macros with parameters are around it */
	uint32_t parameters;  /* 0 for code, and for a parameter, which may be anything */
	uint32_t frame_size;
	uint64_t times; /* of a repeater */
	Term *body;
	struct Binding *previous; /* the one before it in scope */
	struct Binding *hidden;   /* the one in scope that had its name */
} Binding;

typedef struct Argument {
	struct Argument *next;
	Term *code;
	Span span; /* its first character */
} Argument;

/* A run of commands, or the use of a name. Code is a list of these, and NULL if it is empty. */
struct Term {
	Term *next;
	Span span;
	Name name; /* NO_NAME for commands */
	uint32_t argument_count;
	Argument *arguments;
	const Binding *binding; /* NULL if the name is unknown */
	const Binding *scope;   /* the last of all that it can see */
	bool is_whole_argument; /* only such a name may be a macro that is not called */
	bool repeats_call;      /* it is the same as the latest call before it in its list */
	bool reported;
};

typedef struct {
	Diag *diag;
	Stack stack;
	Names names;
	Arena arena;
	Binding top_level; /* as a definition that nothing can name */
	ARRAY(Term *) uses;
	ARRAY(Span) defined_at; /* by Name: its first definition anywhere, or an empty span */
} Program;

/* Needs the deep stack. */
void parse(Program *program);

/*
 * Reports, once, a use whose name is unknown or does not suit what it stands for: `macro`, or code
 * if that is NULL. For a parameter, `passed` is where its value was written.
 */
void report_use(const Program *program, Term *use, const Binding *macro, const Argument *passed,
                const Call *call);
/* Checks what can be checked without expanding, for the uses that no expansion reached. */
void check_remaining_uses(const Program *program);

#endif
