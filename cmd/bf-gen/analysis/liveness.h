/* Where each value is still wanted. */
#ifndef BF_GEN_LIVENESS_H
#define BF_GEN_LIVENESS_H

#include "cmd/bf-gen/ir/module.h"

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
	uint32_t first, last; /* moments; `last` is 0 if nothing names the variable */
	uint32_t last_set;    /* the moment of the last instruction that sets all of it */
	bool read_unset;      /* its first zero may be read */
	bool crosses_call;
	bool pinned; /* exposed, or too costly to follow: it counts as live everywhere */
} Life;

/* A list of variables for each instruction, linked through one array. */
typedef struct {
	Operand variable;
	uint32_t next; /* 1 + the index of another for the same instruction, or 0 */
} Listed;

typedef struct {
	ARRAY(Listed) entries;
	uint32_t *first; /* by instruction, as `next` above */
} VariableLists;

typedef struct {
	Life *lives;         /* by operand */
	VariableLists drops; /* those whose value is left unread by going on to the instruction */
	VariableLists saves; /* those that live through a call that is marked to save them */
} Liveness;

/* Also sets what is marked "from liveness" in each instruction. */
Liveness find_liveness(Module *module);
void release_liveness(Liveness *liveness);

/* Whether the code between two brackets at most sets to zero a variable other than `except`. */
bool is_hollow(const Module *module, size_t after, size_t before, Operand except);

#endif
