/* What the files behind codegen.h share. */
#ifndef BF_GEN_BUILDER_H
#define BF_GEN_BUILDER_H

#include "cmd/bf-gen/ir/emit.h"
#include "common/source/debug_info.h"

/* Operands from here on stand for literals. They never get into an instruction. */
#define FIRST_LITERAL (UINT32_C(3) << 30)

/* What a variable is beyond its Variable. */
typedef struct {
	uint32_t rows;
	Operand length; /* of a text */
	Operand next_spare;
	uint32_t symbol;
} Declaration;

typedef struct {
	size_t first_variable;
	uint32_t symbol;
} OpenScope;

typedef struct {
	Operand first_parameter;
	size_t parameter_count;
} Signature;

/* The state of the code that a function's definition interrupts. */
typedef struct {
	FunctionId function;
	Code code;
	Map spares;
	NoteKind next_note;
	uint32_t place;
	Call *root;
} Interrupted;

/* The routine that reads numbers of one type. */
typedef struct {
	FunctionId function;
	Operand number, found; /* its mailboxes */
} NumberReader;

struct ModuleBuilder {
	Module module;
	Emitter emitter;
	FunctionId function;
	Call *root;    /* that stands for the function, if it has a name */
	Code finished; /* the functions that are defined */
	ARRAY(Interrupted) interrupted;
	ARRAY(Signature) signatures; /* by function */

	ARRAY(Span) literals;
	ARRAY(Declaration) declarations; /* by operand, as far as needed */
	ARRAY(OpenScope) scopes;
	ARRAY(Operand) scoped; /* the variables of the open scopes */
	Map spares;            /* by shape: an observed variable whose scope has ended */
	uint32_t symbol;       /* the newest in scope */
	NoteKind next_note;
	ARRAY(Operand) counters; /* for each open block: what it steps, or 0 */
	NumberReader readers[2][WIDEST_NUMBER + 1];
};

static inline bool is_literal(Operand operand)
{
	return operand >= FIRST_LITERAL;
}

/* values.c: gives 0 in place of a value that may be too wide to work out, and reports that. */
Operand needed_whole(ModuleBuilder *builder, Operand value);

/* variables.c */
Declaration *declaration_of(ModuleBuilder *builder, Operand variable);
/* In the innermost scope. It is not yet zeroed. `length` is 0 for a number. */
Operand declare_variable(ModuleBuilder *builder, NumberType type, uint32_t length, bool is_text);

/* control.c: `text` may be NULL. */
void gen_note(ModuleBuilder *builder, NoteKind kind, const char *text);

/* texts.c: the array itself, or a new one that holds the literal. */
Operand stored_items(ModuleBuilder *builder, Operand source);

#endif
