/* Writes new instructions, either as a whole new code or as insertions into the module's. */
#ifndef BF_GEN_EMIT_H
#define BF_GEN_EMIT_H

#include "cmd/bf-gen/ir/module.h"

typedef struct {
	Module *module;
	Code code;
	uint32_t place;
	uint32_t position;      /* for insert_emitted */
	ARRAY(bool) lacks_else; /* for each block that is open */
} Emitter;

/* The result is valid until the next instruction is written. */
Instruction *emit(Emitter *emitter, Opcode op, Operand to, Operand a, Operand b);
/* Passes an instruction on as it is. */
Instruction *emit_again(Emitter *emitter, Instruction instruction);
/* The exact result of arithmetic, as a constant or in a new variable. */
Operand emit_value(Emitter *emitter, Opcode op, Operand a, Operand b);
/* The same, wrapped to a type. */
Operand emit_wrapped(Emitter *emitter, NumberType type, Opcode op, Operand a, Operand b);
/* A new variable of one byte that starts as `value`, and that the code keeps at most `most`. */
Operand emit_scratch(Emitter *emitter, Operand value, int64_t most);

/* Each block is closed by emit_end, which adds an OP_ELSE if that is missing. */
void emit_if(Emitter *emitter, Opcode op, Operand a, Operand b);
void emit_else(Emitter *emitter);
void emit_loop(Emitter *emitter);
void emit_while(Emitter *emitter, Operand condition);
/* Opens a loop that counts the variable down to zero, one before each run of the body. */
void emit_countdown(Emitter *emitter, Operand counter);
/* Opens a loop that runs once for each number from `first` up to just below `limit`. */
void emit_counted_loop(Emitter *emitter, Operand first, Operand limit);
void emit_end(Emitter *emitter);

/* What is written next is to go before the instruction `at`, and takes that one's place. */
void emit_before(Emitter *emitter, size_t at);
void emit_after(Emitter *emitter, size_t at);

/* Each of these finishes the emitter, and links the module's code. */
void insert_emitted(Emitter *emitter);
void replace_by_emitted(Emitter *emitter);

#endif
