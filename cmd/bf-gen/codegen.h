/*
 * The door to the code generator. Each gen_* turns a statement of bf-il(5) into instructions, and
 * trusts that the reader has checked it. Names and calls must last until gen_finish.
 */
#ifndef BF_GEN_CODEGEN_H
#define BF_GEN_CODEGEN_H

#include "common/il/il.h"
#include "common/tool/output.h"

typedef struct PassChoice PassChoice;
typedef struct ModuleBuilder ModuleBuilder;

ModuleBuilder *gen_start(Output *output, CodegenOptions options);
/* Appends the code and a newline to the output. Call it only if there was no error. */
void gen_finish(ModuleBuilder *builder, const PassChoice *choice);

void gen_origin(ModuleBuilder *builder, Span span, Call *call);
void gen_statement(ModuleBuilder *builder);

Operand gen_constant(ModuleBuilder *builder, Integer value);
Operand gen_value(ModuleBuilder *builder, Operand variable);
Operand gen_wrapped(ModuleBuilder *builder, NumberType type, Operand value);
Operand gen_operation(ModuleBuilder *builder, Operation operation, Operand left, Operand right);

Operand gen_number(ModuleBuilder *builder, NumberType type);
Operand gen_like(ModuleBuilder *builder, Operand value);
NumberType gen_type_of(const ModuleBuilder *builder, Operand variable);
Operand gen_choice(ModuleBuilder *builder);
/* Stores to a choice. */
void gen_choose(ModuleBuilder *builder, Operand choice, Operand value);
Operand gen_counter(ModuleBuilder *builder, uint32_t most);
Operand gen_array(ModuleBuilder *builder, NumberType type, uint32_t rows, uint32_t columns);
Operand gen_text(ModuleBuilder *builder, uint32_t size);
/* `literals` must last until the end. */
Operand gen_text_table(ModuleBuilder *builder, uint32_t count, uint32_t size,
                       const Operand *literals, size_t given, bool is_constant);
void gen_same_item(ModuleBuilder *builder, uint32_t count, const Operand *arrays, size_t fields);
void gen_clear(ModuleBuilder *builder, Operand variable);
void gen_store(ModuleBuilder *builder, Operand variable, Operand value);

void gen_name(ModuleBuilder *builder, Operand operand, const char *name, Display display,
              uint32_t id);
void gen_scope(ModuleBuilder *builder);
void gen_end_scope(ModuleBuilder *builder);

Operand gen_index(ModuleBuilder *builder, Operand array, Operand row, Operand column);
void gen_within(ModuleBuilder *builder, Operand index, Operand limit, const char *message);
Operand gen_item(ModuleBuilder *builder, Operand array, Operand index);
void gen_store_item(ModuleBuilder *builder, Operand array, Operand index, Operand value);

void gen_copy_items(ModuleBuilder *builder, Operand array, Operand source);
void gen_print_string(ModuleBuilder *builder, Operand array);
void gen_read_string(ModuleBuilder *builder, Operand array);

Operand gen_literal(ModuleBuilder *builder, const char *bytes, size_t length);
Operand gen_text_at(ModuleBuilder *builder, Operand operand, Operand index);
void gen_set_length(ModuleBuilder *builder, Operand operand, Operand value);
Operand gen_text_less(ModuleBuilder *builder, Operand first, Operand second);
Operand gen_length(ModuleBuilder *builder, Operand text);
void gen_copy_text(ModuleBuilder *builder, Operand operand, Operand source);
void gen_append_text(ModuleBuilder *builder, Operand operand, Operand source);
void gen_append_byte(ModuleBuilder *builder, Operand operand, Operand value);
Operand gen_texts_equal(ModuleBuilder *builder, Operand first, Operand second);

void gen_if(ModuleBuilder *builder, Operand condition);
void gen_else(ModuleBuilder *builder);
void gen_loop(ModuleBuilder *builder);
void gen_while(ModuleBuilder *builder, Operand condition);
Operand gen_for(ModuleBuilder *builder, Operand first, Operand limit);
Operand gen_stepped_for(ModuleBuilder *builder, Operand first, Operand limit, Integer step);
void gen_end(ModuleBuilder *builder);
void gen_break(ModuleBuilder *builder);
void gen_continue(ModuleBuilder *builder);
void gen_exit(ModuleBuilder *builder);

void gen_print_number(ModuleBuilder *builder, Operand value);
void gen_print_byte(ModuleBuilder *builder, Operand value);
void gen_print_text(ModuleBuilder *builder, Operand operand);
Operand gen_read_raw(ModuleBuilder *builder);
Operand gen_read_byte(ModuleBuilder *builder, Operand *found);
Operand gen_read_number(ModuleBuilder *builder, NumberType type, Operand *number);
Operand gen_read_line(ModuleBuilder *builder, Operand operand);

void gen_raw(ModuleBuilder *builder, const Operand *variables, size_t count, const char *code,
             size_t length);
void gen_check(ModuleBuilder *builder, Operand condition, const char *message);
void gen_breakpoint(ModuleBuilder *builder);

FunctionId gen_declaration(ModuleBuilder *builder, const char *name, NumberType result,
                           const NumberType *parameters, size_t count);
void gen_function(ModuleBuilder *builder, FunctionId id, Operand *parameters);
void gen_end_function(ModuleBuilder *builder);
void gen_preserve(ModuleBuilder *builder, Operand variable);
void gen_return(ModuleBuilder *builder, Operand value);
Operand gen_call(ModuleBuilder *builder, FunctionId id, const Operand *arguments);

#endif
