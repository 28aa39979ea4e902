/*
 * Symbolic values. A Sum is a constant plus multiples of atoms; an atom is what a cell held at
 * the start, or a function of Sums. Equal formulas are stored alike, so they can be compared and
 * cancelled. Everything is bounded: a formula that outgrows its room sets `failed`, after which
 * results mean nothing and the caller gives up.
 */
#ifndef IR_ANALYSIS_ALGEBRA_H
#define IR_ANALYSIS_ALGEBRA_H

#include "common/ir/ir.h"

enum { MAX_TERMS = 7, MAX_ATOMS = 64 };

/* One bit for each atom. */
typedef uint64_t AtomSet;

typedef struct {
	uint32_t atom, factor;
} SumTerm;

typedef struct {
	uint32_t constant, count;
	SumTerm terms[MAX_TERMS]; /* in order of atom; no factor is zero */
} Sum;

/* The other kinds of atom are OP_NONZERO to OP_QUOTIENT. */
#define ATOM_CELL OP_COPY

typedef struct {
	OpKind kind;
	Slot cell;
	Sum left, right;   /* of atoms with lower numbers */
	AtomSet cells;     /* the cell atoms that it depends on */
	AtomSet zeroed_by; /* if any of these is zero, so is it */
} Atom;

typedef struct {
	uint32_t mask, count;
	bool failed;
	Atom atoms[MAX_ATOMS];
} Algebra;

static inline void algebra_start(Algebra *algebra, uint32_t mask)
{
	algebra->mask = mask;
	algebra->count = 0;
	algebra->failed = false;
}

static inline Sum sum_constant(const Algebra *algebra, uint32_t constant)
{
	return (Sum){.constant = constant & algebra->mask};
}

static inline bool sum_is_zero(const Sum *sum)
{
	return !sum->count && !sum->constant;
}

static inline Sum sum_plus(const Algebra *algebra, Sum sum, uint32_t constant)
{
	sum.constant = (sum.constant + constant) & algebra->mask;
	return sum;
}

Sum sum_cell(Algebra *algebra, Slot cell);
/* total += factor * addend, which is not the same object. In place, since a Sum is slow to copy. */
void sum_accumulate(Algebra *algebra, Sum *total, uint32_t factor, const Sum *addend);

/* a + factor * b */
static inline Sum sum_add(Algebra *algebra, Sum a, uint32_t factor, Sum b)
{
	sum_accumulate(algebra, &a, factor, &b);
	return a;
}

Sum sum_subtract(Algebra *algebra, Sum a, Sum b);
Sum sum_scale(Algebra *algebra, uint32_t factor, Sum sum);
/* An operation from OP_NONZERO to OP_QUOTIENT; those of one operand ignore `right`. */
Sum sum_apply(Algebra *algebra, OpKind kind, Sum left, Sum right);
/* `value` if `condition` is not zero, or else 0. */
Sum sum_when(Algebra *algebra, Sum condition, Sum value);

/* A multiple of `sum` that is zero exactly when it is, and the same for every such multiple. */
Sum sum_as_test(Algebra *algebra, Sum sum);
bool sum_equal(const Sum *a, const Sum *b);
/* Whether it is just what `cell` held at the start. */
bool sum_is_cell(const Algebra *algebra, const Sum *sum, Slot cell);
AtomSet sum_cells(const Algebra *algebra, const Sum *sum);

#endif
