/*
 * The passes. Each takes a linked whole program, which starts on a zeroed tape, and appends to an
 * empty one. Under every rule for the end of input, the new program has the same input, output, '#'
 * dumps and termination, and goes no further left than the old. A pass that finds nothing to do may
 * return false. None promises that its result is shorter: the caller measures.
 */
#ifndef OPT_PASSES_PASSES_H
#define OPT_PASSES_PASSES_H

#include "cmd/bf-opt/program.h"

typedef bool SizePass(const CellProgram *from, CellProgram *to);

/* known_loops.c. The second also evaluates loops where that pays only once constants are built
 * again. */
SizePass simplify_known_loops, evaluate_all_known_loops;
/* dead_stores.c, reorder.c, rotate.c, forward.c */
SizePass drop_dead_stores, reorder_operations, rotate_loops, forward_transfers;
/* partial_evaluation.c, renumber.c, constants.c */
SizePass evaluate_prefix, renumber_lifetimes, build_constants;

#endif
