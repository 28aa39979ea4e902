/*
 * The passes. Each takes a linked whole program, which starts on a zeroed tape, and appends to an
 * empty one that prints, reads, shows and ends as the first does under every rule for the end of
 * input. The new one goes left of its start no further than the old. A pass that has nothing to
 * offer may return false. None promises that its result is shorter: the caller measures.
 */
#ifndef BF_OPT_PASSES_H
#define BF_OPT_PASSES_H

#include "cmd/bf-opt/program.h"

typedef bool Pass(const Program *from, Program *to);

Pass fold_known_values, fold_all_known_loops;      /* fold.c */
Pass drop_dead_stores;                             /* dead.c */
Pass reorder_work;                                 /* reorder.c */
Pass rotate_loops;                                 /* rotate.c */
Pass evaluate_prefix;                              /* evaluate.c */
Pass renumber_cells, renumber_lifetimes;           /* renumber.c */
Pass build_constants, build_constants_to_renumber; /* constants.c */
Pass respell_text;                                 /* text.c */

#endif
