/*
 * The bank holds vectors: numbers with a cell for each bit. Row i has bit i of them all, so one
 * short loop that walks along the rows adds, compares or shifts any two, in steps that do not
 * depend on their values. With vectors of 8 and of 16 bits:
 *
 *	          b   8  16   c   t   a
 *	row -1        0   0
 *	row 0     1   1   1   0   0   0
 *	row 7     0   1   1   0   0   1
 *	row 8     0   0   1   0   0   1
 *
 * Each width has a lane, which is 1 in just its rows, and so ends a walk at either end. The column
 * c sums up a row, and t is scratch. Spots always count as if the pointer's row were row 0.
 */
#ifndef BF_GEN_BANK_H
#define BF_GEN_BANK_H

#include "cmd/bf-gen/sequences/sequence.h"
#include "common/base/integer.h"

enum { MOST_LANES = 32 };

typedef struct {
	Spot sum; /* c in row 0 */
	int stride;
	int lanes[MOST_LANES]; /* by width in bytes: the lane's distance from c, or 0 */
} Bank;

/* An operand of a walk. */
typedef struct {
	Spot column;   /* NOWHERE for a constant */
	unsigned rows; /* of a vector; it is zero above them */
	Integer value; /* of a constant */
	bool last;     /* it must be left zero */
} Vector;

/* Once, before any other. */
void write_lanes(Draft *draft, const Bank *bank);
void write_clear_vector(Draft *draft, const Bank *bank, Vector vector);

/* In these, `to` is zero, or else the column of an operand that is used up. */
void write_vector_shift(Draft *draft, const Bank *bank, Spot to, Vector a, int shift,
                        unsigned rows);
/* `to` is a column; or for a comparison, a cell outside the bank that gets 1 if it holds. */
void write_walk(Draft *draft, const Bank *bank, Opcode op, Spot to, Vector a, Vector b,
                unsigned rows);

/* These add to a cell outside the bank: bit `rows - 1`, or the number in that many low bits. */
void write_vector_sign(Draft *draft, const Bank *bank, Spot result, Vector a, unsigned rows);
void write_vector_out(Draft *draft, const Bank *bank, Spot result, Vector a, unsigned rows);
/* Sets the bits of a byte, in rows that are zero. */
void write_vector_in(Draft *draft, const Bank *bank, Vector to, Input byte);

#endif
