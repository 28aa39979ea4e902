/*
 * The door to the code generator, and the only header of it that a front end includes. A front end
 * walks its program in the order of execution and calls build_*; codegen_finish does the rest.
 *
 *	Operand n = build_number(builder, (NumberType){2, false});	u16(n = 6 * 7)
 *	build_store(builder, n, build_operation(builder, MULTIPLY_BY, six, seven));
 *
 * Arithmetic is exact, and only storing wraps. A front end need not optimize: copies, constants and
 * values that nothing uses cost no code.
 */
#ifndef CODEGEN_CODEGEN_H
#define CODEGEN_CODEGEN_H

#include "common/il/il.h"
#include "common/tool/output.h"

typedef struct Builder Builder;

typedef struct {
	bool checked;    /* build_check and indexes out of range stop the run */
	bool observable; /* named variables can be read and set between any two statements */
	bool traceable;  /* a debugger can follow statements, and the code is the same without -g */
	bool keeps_work; /* as under -g, a program that reads nothing never becomes just its output
	                  */
	bool lists;      /* the output is the optimized instructions, not Brainfuck */
} CodegenOptions;

Builder *codegen_start(Output *output, CodegenOptions options);
/* Appends the program's code and a newline to the output. Call it only if there was no error. */
void codegen_finish(Builder *builder);

/* Places. What is built next is blamed on this one; `call` must last until the end. */
void build_origin(Builder *builder, Span span, Call *call);
/* A debugger stops here. Call it also before a loop's test and each test of a chain. */
void build_statement(Builder *builder);

/*
 * Values. One that may pass 64 bits and a sign can be stored, and go into sums, products, left
 * shifts and bit operations. Any other use of it is reported as an error at the current place.
 */
Operand build_constant(Builder *builder, Integer value);
/* Operations on constants give constants. */
bool constant_of(const Builder *builder, Operand operand, Integer *value);
/*
 * What a variable or array holds now. Later stores do not change a value; they do change a
 * variable.
 */
Operand build_value(Builder *builder, Operand variable);
Operand build_wrapped(Builder *builder, NumberType type, Operand value);
Operand build_operation(Builder *builder, Operation operation, Operand left, Operand right);

/* Variables. Each is zero or empty whenever its declaration is reached. */
Operand build_number(Builder *builder, NumberType type);
/* A counter that the front end promises to keep from 0 to `most`. */
Operand build_counter(Builder *builder, uint32_t most);
/* One dimension has 1 row. */
Operand build_array(Builder *builder, NumberType type, uint32_t rows, uint32_t columns);
/* Up to `size` bytes, at most 255, and their length. */
Operand build_text(Builder *builder, uint32_t size);
void build_store(Builder *builder, Operand variable, Operand value);

/* Names a variable for debuggers, right after making it. `name` must last until the end. */
void build_name(Builder *builder, Operand operand, const char *name, Display display);
/* The variables that are made in between are not used after the scope ends. */
void build_scope(Builder *builder);
void build_end_scope(Builder *builder);

/* Items of arrays and texts. A checked build checks the index here. `row` is 0 in one dimension. */
Operand build_index(Builder *builder, Operand array, Operand row, Operand column);
Operand build_item(Builder *builder, Operand array, Operand index);
void build_store_item(Builder *builder, Operand array, Operand index, Operand value);

/* Whole arrays of bytes. The source is such an array or a literal, and zeros follow it. */
void build_copy_items(Builder *builder, Operand array, Operand source);
/* For an array whose size is settled only by its first use. */
void build_resize(Builder *builder, Operand array, uint32_t columns);
/* As C has strings: the bytes before the first zero. Reading leaves room for one. */
void build_print_string(Builder *builder, Operand array);
void build_read_string(Builder *builder, Operand array);

/* Texts. A literal is a constant text of any length; it serves wherever a text is only read. */
Operand build_literal(Builder *builder, const char *bytes, size_t length);
Operand build_length(Builder *builder, Operand text);
/* These drop what does not fit. The two texts may be the same. */
void build_copy_text(Builder *builder, Operand text, Operand source);
void build_append_text(Builder *builder, Operand text, Operand source);
void build_append_byte(Builder *builder, Operand text, Operand value);
Operand build_texts_equal(Builder *builder, Operand one, Operand other);

/*
 * Control. Each block ends with build_end.
 *
 *	build_if(c) ... [build_else() ...] build_end()
 *	build_loop() test... build_while(c) ... build_end()
 *	i = build_for(first, limit) ... build_end()
 *
 * A value that is made in a block is gone after it: `and` and `or` store theirs in a variable.
 */
void build_if(Builder *builder, Operand condition);
void build_else(Builder *builder);
void build_loop(Builder *builder);
void build_while(Builder *builder, Operand condition);
/* Gives the counter, a variable that must not be stored to. */
Operand build_for(Builder *builder, Operand first, Operand limit);
void build_end(Builder *builder);
void build_break(Builder *builder);

/* Input and output. A read gives 1 if there was something to read; bytes 0 and 255 are the end. */
void build_print_number(Builder *builder, Operand value);
void build_print_byte(Builder *builder, Operand value);
void build_print_text(Builder *builder, Operand text);
/* The next byte, or 0 at the end. */
Operand build_read_byte(Builder *builder);
/* Passes over all but digits, and reads those and one byte more. The number wraps to `type`. */
Operand build_read_number(Builder *builder, NumberType type, Operand *number);
/* Drops the newline, carriage returns and what does not fit. */
Operand build_read_line(Builder *builder, Operand text);

/* Balanced Brainfuck, with '!', '?', '~' and '#', on distinct variables of one byte in a row. */
void build_raw(Builder *builder, const Operand *variables, size_t count, const char *code,
               size_t length);
/* In a checked build, stops the run with this message if the condition is 0. */
void build_check(Builder *builder, Operand condition, const char *message);
void build_breakpoint(Builder *builder);

/*
 * Functions. One may be called as soon as it is declared, and is defined once, outside all blocks.
 * It may use variables that were made outside all scopes, once their declarations have run. One
 * that recurses must not have arrays or texts of its own. A result of 0 bytes is none; a missing
 * result is 0. One without a name is a routine of the compiler's own: it is hidden from debuggers,
 * and may be defined anywhere.
 */
FunctionId build_declaration(Builder *builder, const char *name, NumberType result,
                             const NumberType *parameters, size_t count);
/* Starts a scope. Fills in a variable for each parameter. */
void build_function(Builder *builder, FunctionId id, Operand *parameters);
void build_end_function(Builder *builder);
/* NO_OPERAND stands for no result, here and in the next. */
void build_return(Builder *builder, Operand value);
Operand build_call(Builder *builder, FunctionId id, const Operand *arguments);

#endif
