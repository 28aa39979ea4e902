/* What the parts of split_into_bytes share. */
#ifndef BF_GEN_SPLITTER_H
#define BF_GEN_SPLITTER_H

#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/bits/vector.h"

/* A byte whose range is narrowed while one instruction is written. */
typedef struct {
	Operand byte;
	Range range;
} Narrowed;

typedef struct {
	Module *module;
	Emitter emitter;
	uint8_t *widths;
	Operand *first_bytes; /* by operand: the first of its bytes, which are numbered in a row */
	ARRAY(Narrowed) narrowed;
	DefUse def_use;
	uint32_t *columns; /* by operand: where an array starts in the rows of its table */
} ByteSplitter;

/* split.c */
Bits vector_for(const ByteSplitter *splitter, Operand variable, Range range);
Number number_of(ByteSplitter *splitter, const Instruction *user, bool second);
Number first_operand(ByteSplitter *splitter, const Instruction *instruction);
Number second_operand(ByteSplitter *splitter, const Instruction *instruction);
void assign(ByteSplitter *splitter, Operand to, Number result);
Instruction *pass_on(ByteSplitter *splitter, const Instruction *model, Operand to, Operand a,
                     Operand b);

/* split_arrays.c */
void lay_out_tables(ByteSplitter *splitter, size_t variables);
void split_fetch(ByteSplitter *splitter, const Instruction *fetch);
void split_store(ByteSplitter *splitter, const Instruction *store);
void split_advance(ByteSplitter *splitter, const Instruction *advance);
void split_fill(ByteSplitter *splitter, const Instruction *fill);
void split_trail(ByteSplitter *splitter, const Instruction *sweep);
bool counts_in_item(const ByteSplitter *splitter, const Instruction *fetch);
void count_in_item(ByteSplitter *splitter, const Instruction *fetch);

/* split_bits.c: returns how many instructions it has dealt with. */
size_t split_in_bits(ByteSplitter *splitter, const Instruction *instruction);

#endif
