/*
 * Writes the intermediate language. A front end walks its program in the order of execution and
 * calls build_*, each of which is a statement of bf-il(5). That page says what they mean, and what
 * bf-gen refuses.
 *
 *	Operand n = build_number(builder, (NumberType){2, false});	n.1 = number u16
 *	build_store(builder, n, build_operation(builder, ADD_TO, n, 7));	t2 = add n.1 7
 *									store n.1 t2
 *
 * A front end need not optimize: copies, constants and values that nothing uses cost no code.
 */
#ifndef IL_WRITER_H
#define IL_WRITER_H

#include "common/il/il.h"
#include "common/tool/output.h"

typedef struct Builder Builder;

Builder *codegen_start(Output *output, CodegenOptions options);
/* Appends the program's text to the output. Call it only if there was no error. */
void codegen_finish(Builder *builder);
/* Replaces that text by what the bf-gen in `home`, or else on the PATH, makes of it. */
void run_generator(Output *output, const char *home, bool lists);

/* What is built next is blamed on this place. `call` must last until the end. */
void build_origin(Builder *builder, Span span, Call *call);
void build_statement(Builder *builder);

Operand build_constant(Builder *builder, Integer value);
/* Operations on constants give constants. */
bool constant_of(const Builder *builder, Operand operand, Integer *value);
Operand build_literal(Builder *builder, const char *bytes, size_t length);
Operand build_value(Builder *builder, Operand variable);
Operand build_wrapped(Builder *builder, NumberType type, Operand value);
Operand build_operation(Builder *builder, Operation operation, Operand left, Operand right);

Operand build_number(Builder *builder, NumberType type);
Operand build_like(Builder *builder, Operand value);
Operand build_choice(Builder *builder);
Operand build_counter(Builder *builder, uint32_t most);
Operand build_array(Builder *builder, NumberType type, uint32_t rows, uint32_t columns);
/* Rewrites the declaration of an array whose size is settled only by its first use. */
void build_resize(Builder *builder, Operand array, uint32_t columns);
Operand build_text(Builder *builder, uint32_t size);
/* The first texts start as these literals. The table is written as a constant if nothing changes
 * it. */
Operand build_text_table(Builder *builder, uint32_t count, uint32_t size, const Operand *literals,
                         size_t given);
void build_same_item(Builder *builder, uint32_t count, const Operand *arrays, size_t fields);
/* While this is on, declarations go to the start of the program, and so make global variables. */
void build_static(Builder *builder, bool is_on);
void build_clear(Builder *builder, Operand variable);
void build_store(Builder *builder, Operand variable, Operand value);
void build_name(Builder *builder, Operand variable, const char *name, Display display);
void build_scope(Builder *builder);
void build_end_scope(Builder *builder);

Operand build_index(Builder *builder, Operand array, Operand row, Operand column);
void build_within(Builder *builder, Operand index, Operand limit, const char *message);
Operand build_item(Builder *builder, Operand array, Operand index);
void build_store_item(Builder *builder, Operand array, Operand index, Operand value);
void build_copy_items(Builder *builder, Operand array, Operand source);

Operand build_text_at(Builder *builder, Operand table, Operand index);
Operand build_length(Builder *builder, Operand text);
void build_set_length(Builder *builder, Operand text, Operand value);
void build_copy_text(Builder *builder, Operand text, Operand source);
void build_append_text(Builder *builder, Operand text, Operand source);
void build_append_byte(Builder *builder, Operand text, Operand value);
Operand build_texts_equal(Builder *builder, Operand one, Operand other);
Operand build_text_less(Builder *builder, Operand one, Operand other);

void build_if(Builder *builder, Operand condition);
void build_else(Builder *builder);
void build_loop(Builder *builder);
void build_while(Builder *builder, Operand condition);
Operand build_for(Builder *builder, Operand first, Operand limit);
Operand build_stepped_for(Builder *builder, Operand first, Operand limit, Integer step);
void build_end(Builder *builder);
void build_break(Builder *builder);
void build_continue(Builder *builder);
void build_exit(Builder *builder);

void build_print_number(Builder *builder, Operand value);
void build_print_byte(Builder *builder, Operand value);
void build_print_text(Builder *builder, Operand text);
void build_print_string(Builder *builder, Operand array);
Operand build_read_raw(Builder *builder);
/* `found` may be NULL. */
Operand build_read_byte(Builder *builder, Operand *found);
/* These two give whether there was something to read. */
Operand build_read_number(Builder *builder, NumberType type, Operand *number);
Operand build_read_line(Builder *builder, Operand text);
void build_read_string(Builder *builder, Operand array);

void build_raw(Builder *builder, const Operand *variables, size_t count, const char *code,
               size_t length);
void build_check(Builder *builder, Operand condition, const char *message);
void build_breakpoint(Builder *builder);

/* `name` may be NULL, and a result of 0 bytes is none. */
FunctionId build_declaration(Builder *builder, const char *name, NumberType result,
                             const NumberType *parameters, size_t count);
/* Fills in a variable for each parameter. */
void build_function(Builder *builder, FunctionId id, Operand *parameters);
void build_end_function(Builder *builder);
void build_preserve(Builder *builder, Operand variable);
/* NO_OPERAND stands for no result, here and in the next. */
void build_return(Builder *builder, Operand value);
Operand build_call(Builder *builder, FunctionId id, const Operand *arguments);

#endif
