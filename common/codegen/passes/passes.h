/* The passes between the type check and code generation, in the order that they run. */
#ifndef CODEGEN_PASSES_PASSES_H
#define CODEGEN_PASSES_PASSES_H

#include "common/codegen/program.h"

/* Uses what is known of each value to simplify instructions, branches and loops. */
void fold(Program *program);
/* Turns each OP_IF_EQUAL into an OP_IF with its branches exchanged. */
void orient_branches(Program *program);
/* Removes what cannot affect input, output or whether the program ends. */
void prune(Program *program);

/* Two moments belong to each instruction: the way into it, and the instruction itself. */
static inline uint32_t moment_before(size_t at)
{
	return (uint32_t)(2 * at + 1);
}

static inline uint32_t moment_of(size_t at)
{
	return (uint32_t)(2 * at + 2);
}

typedef struct {
	uint32_t first, last; /* moments; `first` is 0 if its initial zero may be read */
	uint32_t last_set;    /* the moment of the last instruction that sets all of it */
	bool pinned;          /* too costly to follow: it counts as live everywhere */
} Life;

/* A variable whose value is left unread by going on to the instruction `at`. */
typedef struct {
	Operand variable;
	uint32_t next; /* 1 + the index of another for the same instruction, or 0 */
} Drop;

typedef struct {
	Life *lives; /* by operand */
	ARRAY(Drop) drops;
	uint32_t *first_drop; /* by instruction and one past them, as `next` above */
} Liveness;

/* Also sets `last_a`, `last_b` and `unused` in each instruction. */
Liveness find_liveness(Program *program);
void release_liveness(Liveness *liveness);

/* Whether the code between two brackets at most sets to zero a variable other than `except`. */
bool is_hollow(const Program *program, size_t after, size_t before, Operand except);

#endif
