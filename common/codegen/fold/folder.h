/* What the parts of the pass fold share. */
#ifndef CODEGEN_FOLDER_H
#define CODEGEN_FOLDER_H

#include "common/codegen/analysis/facts.h"
#include "common/codegen/analysis/survey.h"
#include "common/codegen/ir/emit.h"

/* A block that has been entered. */
typedef struct {
	bool kept;        /* its brackets are written out */
	bool froze;       /* the facts are frozen from here in */
	Instruction test; /* as a comparison, or an OP_COPY of its outcome */
	size_t trail_mark, saved_mark;
	size_t opened_at; /* in the new code */
} FoldedBlock;

/* What this pass has seen stored in a variable. */
typedef struct {
	Range range;
	bool seen;
	uint32_t fill; /* 1 + an OP_FILL in the new code that nothing has used yet, or 0 */
} Stored;

typedef struct {
	Module *module;
	Emitter emitter;
	Survey survey; /* of the old code */
	size_t old_variables;
	Facts facts;
	Stored *stored; /* by operand, for the old variables */
	Map holders;    /* from the hash of an expression to a variable that was set to it */
	ARRAY(FoldedBlock) blocks;
	size_t open_text;      /* 1 + the OP_PRINT_TEXT that more text can join, or 0 */
	size_t last_barrier;   /* 1 + the last bracket or call in the new code */
	uint32_t bracket_time; /* of the facts, at the last bracket in the new code */
	bool is_unrolling;
	size_t unrolling_work;
} Folder;

/* fold.c */
/* Returns the place of the last instruction that it has dealt with. */
size_t fold_instruction(Folder *folder, size_t at);
void write_out(Folder *folder, Instruction instruction);
/* Notes that a variable now holds something in this range, before wrapping. */
void record_write(Folder *folder, Operand variable, Range range, AvailableExpression definition);
/* The constant or earlier variable that an operand is known to equal, or itself. */
Operand resolve(Folder *folder, Operand operand);
/* Makes the instruction a copy, if a variable holds its result already. */
bool reuse_expression(Folder *folder, Instruction *instruction);
void fold_arithmetic(Folder *folder, Instruction instruction);
/* The exact result, as emit_value gives it, but folded. */
Operand fold_value(Folder *folder, Opcode op, Operand a, Operand b);

/* simplify.c: rewrites arithmetic into a cheaper form with the same result, if there is one. */
void simplify(Folder *folder, Instruction *instruction);

/* arrays.c: any instruction that is neither arithmetic nor a bracket. */
void fold_other(Folder *folder, Instruction instruction);

/* unroll.c: for a counted loop. False if it has to stay. */
bool unroll_constant_loop(Folder *folder, Block loop);

/* control.c: returns what fold_instruction does. */
size_t fold_bracket(Folder *folder, Instruction bracket, size_t at);

#endif
