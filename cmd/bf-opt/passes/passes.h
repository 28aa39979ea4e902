/*
 * The passes. Each takes a linked whole program, which starts on a zeroed tape, and appends to an
 * empty one that prints, reads, shows and ends as the first does under every rule for the end of
 * input. The new one goes left of its start no further than the old. A pass that has nothing to
 * offer may return false. None promises that its result is shorter: the caller measures.
 */
#ifndef OPT_PASSES_PASSES_H
#define OPT_PASSES_PASSES_H

#include "cmd/bf-opt/program.h"

/*
 * The step weight for new code inside so many loops that may repeat. Size comes first, but a loop
 * that wraps around can take thousands of steps to save one command.
 */
static inline unsigned step_weight_inside(int loops)
{
	return loops ? SIZE_WEIGHT / 50 : SIZE_WEIGHT / 500;
}

typedef bool Pass(const Program *from, Program *to);

/* fold.c: the second also folds loops where that pays only once constants are built again. */
Pass fold_known_values, fold_all_known_loops;
/* dead.c, reorder.c, rotate.c, forward.c, text.c */
Pass drop_dead_stores, reorder_work, rotate_loops, forward_transfers, respell_text;
/* evaluate.c: the first replaces the start of the program; the second, whatever looks shorter. */
Pass evaluate_prefix, evaluate_stretches;
/* renumber.c */
Pass renumber_cells, renumber_lifetimes;
/* constants.c: the second counts on renumber_lifetimes to bring its scratch cells near. */
Pass build_constants, build_constants_to_renumber;

#endif
