/* What fold knows of each variable at the point that it has reached. */
#ifndef CODEGEN_PASSES_FACTS_H
#define CODEGEN_PASSES_FACTS_H

#include "common/codegen/program.h"

typedef struct {
	uint8_t least, most; /* of a value, or of every element */
	bool has_bytes;      /* an array is exactly these, then zeros */
	Span bytes;
} Fact;

typedef struct {
	Operand variable;
	Fact fact;
} Note;

typedef struct {
	ARRAY(Fact) current; /* by operand */
	ARRAY(Note) trail;   /* what each change replaced */
	ARRAY(Note) saved;   /* what first branches ended with */
	ARRAY(uint32_t) stamps;
	uint32_t stamp;
	bool frozen; /* nothing is learnt or forgotten */
} Facts;

#define ANY_VALUE ((Fact){.most = UINT8_MAX})

static inline Fact between(unsigned least, unsigned most)
{
	return (Fact){.least = (uint8_t)least, .most = (uint8_t)most};
}

static inline bool is_exact(Fact fact)
{
	return fact.least == fact.most;
}

Fact fact_of(Facts *facts, Operand operand);
void learn(Facts *facts, Operand variable, Fact fact);
Fact either(Fact one, Fact other);
/* Goes back to when the trail had this length. */
void undo_facts(Facts *facts, size_t mark);
/* The same, after adding what has changed to `saved`. */
void save_branch(Facts *facts, size_t mark);
/* Keeps what holds both now and in the branch that was saved from `saved_mark` on. */
void merge_branches(Facts *facts, size_t mark, size_t saved_mark);
/* Learns that `a op b` is `outcome`, for a comparison. */
void assume(Facts *facts, Opcode op, Operand a, Operand b, bool outcome);
void release_facts(Facts *facts);

/* simplify.c: for operations from OP_COPY to OP_AT_LEAST. */
Fact result_of(Opcode op, Fact a, Fact b);
/* Rewrites it into a cheaper one with the same result, if there is one. */
void simplify(Facts *facts, Instruction *instruction);
Opcode opposite_of(Opcode comparison);

/* trips.c: a loop whose test is a comparison of one stepped variable with a constant. */
typedef struct {
	Operand variable;
	unsigned trips;
	Fact inside; /* the variable as the body starts */
	uint8_t final;
} Trips;

bool count_trips(const Program *program, Facts *facts, Block loop, Trips *trips);

#endif
