/* An index as an affine sum, which tells whether two accesses can share a cursor. */
#ifndef BF_GEN_POSITION_H
#define BF_GEN_POSITION_H

#include "cmd/bf-gen/analysis/def_use.h"

enum { MOST_TERMS = 2 };

typedef struct {
	Operand variable;
	int64_t scale;
	Range range; /* at the access; never negative */
} IndexTerm;

/* The cursor goes to the sum of the terms and `base`, and the item lies `offset` from there. */
typedef struct {
	IndexTerm terms[MOST_TERMS]; /* the smallest scale first */
	size_t term_count;
	int64_t base, offset;
} CursorPosition;

/* Those that run along a trail. */
static inline bool is_sweep(Opcode op)
{
	return op == OP_PRINT_ITEMS || op == OP_FILL_TRAIL || op == OP_READ_TRAIL;
}

enum { MENDING_LENGTH = 5 };

/* Whether these are "t += 1;  if t { t -= 1 }", which turns the 255 that ends some inputs into 0.
 */
bool mends_end_of_input(const Instruction *code, Operand byte);

/* Whether the instruction is an access that needs the cursor. */
bool needs_cursor(const Module *module, const Instruction *instruction);
CursorPosition position_of(const DefUse *def_use, size_t at);
/* Whether the two differ only in their offsets. */
bool is_same_cursor(const CursorPosition *one, const CursorPosition *other);

#endif
