/* What propagation knows of each variable at the point that it has reached. */
#ifndef BF_GEN_FACTS_H
#define BF_GEN_FACTS_H

#include "cmd/bf-gen/ir/module.h"

/* An available expression: the variable was set to "a op b" at this time. */
typedef struct {
	Opcode op; /* OP_NOTHING if there is none; OP_FILL for an array that holds just `bytes` */
	Operand a, b;
	Span bytes;
	bool wraps;
} AvailableExpression;

typedef struct {
	Range range; /* of a value, or of every item */
	AvailableExpression definition;
	uint32_t time; /* 0 if nothing is known but the variable's own range */
} Fact;

typedef struct {
	Fact fact;
	uint32_t written_at, stamp;
} Knowledge;

typedef struct {
	Operand variable;
	Fact fact;
} SavedFact;

typedef struct {
	const Module *module;
	ARRAY(Knowledge) current; /* by operand */
	ARRAY(SavedFact) trail;   /* what each change replaced */
	ARRAY(SavedFact) saved;   /* what first branches ended with */
	uint32_t time, stamp;
	uint32_t exposed_at; /* when a call or a debugger last had the chance to change things */
	bool frozen;         /* nothing is learnt */
} Facts;

Range known_range(Facts *facts, Operand operand);
/* Only one that still holds, because neither of its operands has been written since. */
AvailableExpression known_definition(Facts *facts, Operand operand);
/* How long ago the definition was made, counted in writes. */
uint32_t age_of(Facts *facts, Operand variable);

void note_write(Facts *facts, Operand variable, Range range, AvailableExpression definition);
void forget(Facts *facts, Operand variable);
void forget_exposed(Facts *facts);
void narrow_range(Facts *facts, Operand operand, Range range);
/* Learns that a comparison is true. */
void assume(Facts *facts, Opcode op, Operand a, Operand b);

/* Goes back to when the trail had this length. */
void undo_facts(Facts *facts, size_t mark);
/* The same, after adding what has changed to `saved`. */
void save_branch(Facts *facts, size_t mark);
/* Keeps what holds both now and in the branch that was saved from `saved_mark` on. */
void merge_branches(Facts *facts, size_t mark, size_t saved_mark);
void release_facts(Facts *facts);

#endif
