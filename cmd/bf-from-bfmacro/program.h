/* A bfmacro program, and the phases that it passes through, in their order. */
#ifndef BFMACRO_PROGRAM_H
#define BFMACRO_PROGRAM_H

#include "common/containers/names.h"
#include "common/frontend/nesting.h"
#include "common/tool/output.h"

/* Consecutive items of one of the program's arrays. */
typedef struct {
	uint32_t first, count;
} ItemSlice;

typedef enum { ARGUMENT_NUMBER, ARGUMENT_SYMBOL, ARGUMENT_PARAMETER } ArgumentKind;

typedef struct {
	ArgumentKind kind;
	Span span;
	Name name;     /* unless it is a number */
	int64_t value; /* of a parameter, its position; of a symbol, set once symbols are bound */
} BfmacroArgument;

typedef enum { STATEMENT_COMMANDS, STATEMENT_COMMENT, STATEMENT_CALL } StatementKind;

typedef struct {
	StatementKind kind;
	Span span; /* the commands, the comment after its first character, or the macro's name */
	Name name;
	ItemSlice arguments;
} Statement;

typedef enum {
	MACRO_UNDEFINED,
	MACRO_DEFINED,
	MACRO_TO,
	MACRO_AT,
	MACRO_PLUS,
	MACRO_MINUS,
	MACRO_LEFT,
	MACRO_RIGHT,
} MacroKind;

/* What an expansion takes. A step is a command in the source, a call or an argument. */
typedef struct {
	uint64_t steps, commands;
} ExpansionSize;

typedef struct {
	MacroKind kind;
	Span span;
	ItemSlice parameters, body;
	enum { UNMEASURED, BEING_MEASURED, MEASURED } state;
	ExpansionSize size; /* of the body */
} BfmacroDefinition;

/* One name can stand for a macro and for a constant at once. */
typedef struct {
	BfmacroDefinition macro;
	bool bound;
	int64_t value;
	uint32_t parameter; /* its position, from 1, in the definition being checked */
} BfmacroSymbol;

typedef struct {
	Diag *diag;
	Offset predefined; /* the source from here on is not the user's */
	Names names;
	ARRAY(BfmacroSymbol) symbols; /* by Name */
	ARRAY(Name) definitions;
	ARRAY(BfmacroArgument) arguments;
	ARRAY(Statement) top_level, bodies;
	Map assigned; /* the values that constants were given, which no other symbol gets */
} BfmacroProgram;

/* A place in the user's source, and the calls that led there. */
typedef struct {
	Span span;
	Call *call;
} ExpansionPoint;

void declare_builtins(BfmacroProgram *program);
void parse(BfmacroProgram *program, Span text);

/* Reports unknown macros, wrong argument counts and symbols that a definition may not use. */
void check(BfmacroProgram *program);
/* Gives every symbol argument its value. */
void bind_symbols(BfmacroProgram *program);

/* Fatal if the expansion is endless or sure to pass a limit. */
void measure(BfmacroProgram *program, const Stack *stack, Output *output);
/* Where the expansion is after so many steps. */
ExpansionPoint locate(const BfmacroProgram *program, uint64_t step);

static inline BfmacroDefinition *macro_named(const BfmacroProgram *program, Name name)
{
	return &program->symbols.items[name].macro;
}

static inline BfmacroArgument *argument_at(const BfmacroProgram *program, ItemSlice slice,
                                           uint32_t index)
{
	return &program->arguments.items[slice.first + index];
}

static inline const Statement *body_at(const BfmacroProgram *program,
                                       const BfmacroDefinition *macro, uint32_t index)
{
	return &program->bodies.items[macro->body.first + index];
}

/* The steps of a call itself, without the macro's body. */
static inline uint64_t call_steps(const Statement *call)
{
	return (uint64_t)call->arguments.count + 1;
}

static inline const char *text_at(const BfmacroProgram *program, Span span)
{
	return program->diag->source->text.items + span.start;
}

static inline bool is_predefined(const BfmacroProgram *program, Span span)
{
	return span.start >= program->predefined;
}

#endif
