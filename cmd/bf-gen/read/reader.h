/*
 * Reads the intermediate language a line at a time, checks it, and hands it to the builder. The
 * first mistake is fatal, so the builder never sees what it could not build.
 */
#ifndef GEN_READER_H
#define GEN_READER_H

#include "cmd/bf-gen/codegen.h"
#include "common/containers/names.h"
#include "common/frontend/scanner.h"
#include "common/il/statements.h"

typedef enum {
	SORT_NONE,
	SORT_NUMBER,
	SORT_ARRAY,
	SORT_TEXT,
	SORT_STRING,
	SORT_TABLE,
	SORT_FUNCTION
} Sort;

/* An argument, or what a name stands for. */
typedef struct {
	Sort sort;
	Span span;
	Operand operand; /* or a FunctionId */
	NumberType type; /* of a variable, an item or a result; or the argument itself */
	uint32_t count;  /* of items, bytes or parameters; or the argument itself */
	uint32_t size;   /* of each text of a table */
	Integer constant;
	const char *bytes;
	const NumberType *parameters;
	bool is_variable;  /* it may be changed */
	bool is_global;    /* every function sees it, up to the end of the program */
	bool is_declared;  /* it has cells of its own, up to the end of its scope */
	bool is_choice;    /* that nothing has read yet */
	bool is_undefined; /* a function */
	uint32_t block;    /* that it was made in */
} Term;

typedef struct {
	IlStatement statement; /* the latest to open or divide it */
	Span span;
	uint32_t outer;
	uint32_t lasting; /* the innermost block that is no scope: values last as long as it does */
	uint32_t function; /* the innermost that is one, or 0 */
	bool is_closed, in_loop, in_scope, has_result;
} IlBlock;

typedef struct {
	Scanner scanner;
	ModuleBuilder *builder;
	Names names;           /* the statements' words come first */
	ARRAY(Term) meanings;  /* by name */
	ARRAY(IlBlock) blocks; /* all that were ever opened; the first is the program */
	uint32_t block;
	Arena arena;

	/* The line at hand. */
	IlStatement statement;
	Span word;
	ARRAY(Span) results;
	ARRAY(Term) arguments;
	ARRAY(Operand) operands; /* of the arguments */
} IlReader;

static inline bool is_byte_type(NumberType type)
{
	return type.bytes == 1 && !type.is_signed;
}

/* Adds the program's own options to `options`. */
IlReader start_reading(Diag *diag, CodegenOptions *options);
void read_program(IlReader *reader, ModuleBuilder *builder);

/* line.c */
/* A mistake in the language itself is shown there, not at the place that a marker gives it. */
#define REFUSE(reader, span, ...) diag_fatal(without_origins(reader), span, NULL, __VA_ARGS__)
Diag *without_origins(IlReader *reader);
const char *spelling_at(IlReader *reader, Span span);
Term *meaning_at(IlReader *reader, Span name);
bool is_visible(const IlReader *reader, const Term *term);
/* Reads up to the word of the next statement. False at the end. */
bool read_heading(IlReader *reader);
/* Reads the rest of the line, which must fit the statement's form. */
void read_arguments(IlReader *reader);

/* blocks.c */
/* Checks where the statement stands, and opens, divides or closes its block. Gives the old one. */
IlBlock follow_blocks(IlReader *reader);
/* Gives the name of a result, if the line has one, this meaning. */
void define_result(IlReader *reader, size_t index, Term term);

/* declarations.c: the statements of these names. */
void declare_storage(IlReader *reader);
void declare_table(IlReader *reader);
void group_fields(IlReader *reader);
void name_variable(IlReader *reader);
void declare_function(IlReader *reader);
void define_function(IlReader *reader);

/* statements.c */
void build_line(IlReader *reader);

#endif
