/* What the parts of the pass propagate share. */
#ifndef BF_GEN_PROPAGATOR_H
#define BF_GEN_PROPAGATOR_H

#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/analysis/facts.h"
#include "cmd/bf-gen/ir/emit.h"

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
	DefUse def_use; /* of the old code */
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
} Propagator;

/* propagate.c */
/* Returns the place of the last instruction that it has dealt with. */
size_t fold_instruction(Propagator *pass, size_t at);
void write_out(Propagator *pass, Instruction instruction);
/* Notes that a variable now holds something in this range, before wrapping. */
void record_write(Propagator *pass, Operand variable, Range range, AvailableExpression definition);
/* The constant or earlier variable that an operand is known to equal, or itself. */
Operand resolve(Propagator *pass, Operand operand);
/* Makes the instruction a copy, if a variable holds its result already. */
bool reuse_expression(Propagator *pass, Instruction *instruction);
void fold_arithmetic(Propagator *pass, Instruction instruction);
/* The exact result, as emit_value gives it, but folded. */
Operand fold_value(Propagator *pass, Opcode op, Operand a, Operand b);

/* simplify.c: rewrites arithmetic into a cheaper form with the same result, if there is one. */
void simplify(Propagator *pass, Instruction *instruction);

/* arrays.c: any instruction that is neither arithmetic nor a bracket. */
void fold_other(Propagator *pass, Instruction instruction);

/* unroll.c: for a counted loop. False if it has to stay. */
bool unroll_constant_loop(Propagator *pass, Block loop);

/* control.c: returns what fold_instruction does. */
size_t fold_bracket(Propagator *pass, Instruction bracket, size_t at);

#endif
