/* The passes over a module. schedule.c has the order that they run in. */
#ifndef BF_GEN_PASSES_H
#define BF_GEN_PASSES_H

#include "cmd/bf-gen/ir/module.h"

/* Turns break and return into flags and conditions. */
void structure_exits(Module *module);
/* Uses what is known of each value to simplify instructions, branches and loops. */
void propagate(Module *module);
/* Removes what cannot affect input, output or whether the program ends. */
void prune(Module *module);
/* Builds a value in the variable that it would be copied to. */
void coalesce(Module *module);
/* Stores a constant only just before it is needed. */
void sink_constants(Module *module);
/* Joins a test of a flag to the test that set the flag. */
void thread_conditions(Module *module);
/* Makes one loop of several reads or prints of numbers in a row. */
void roll_runs(Module *module);
/* Copies in the functions that are not worth a call, and drops those that nothing calls. */
void inline_functions(Module *module);

/* Replaces the remainder of a stepped variable by a counter that wraps. */
void reduce_remainders(Module *module);
/* Replaces an index that is a stepped variable taken from a limit by one that steps down. */
void reduce_differences(Module *module);
/* Moves costly arithmetic out of the loops that do not change its operands. */
void hoist_invariants(Module *module);
/* Puts a quotient and the remainder of the same operands side by side, to be made together. */
void pair_divisions(Module *module);

/* Writes out each OP_COPY_ITEMS as a loop. */
void expand_array_copies(Module *module);
/* Looks up small constant tables by code, so that they are never stored. */
void unstore_tables(Module *module);
/* Makes one routine of a large operation that is used often. */
void share_operations(Module *module);
/* Makes one instruction of a loop that fills, reads or prints the start of an array. */
void find_sweeps(Module *module);
/* Lays long arrays in rows of several bytes. */
void choose_tables(Module *module);
/* Decides how many steps a command is worth, for the passes that choose between forms. */
void set_exchange_rate(Module *module);
/* Makes one routine of many accesses to a table. */
void share_accesses(Module *module);
/* Turns indexes into moves of a cursor, which stays out for as long as it can. */
void place_cursors(Module *module);
/* Writes out each OP_SEEK, and keeps count of where the cursor is. */
void expand_seeks(Module *module);
/* Says in what base each number goes to or from a cursor. */
void choose_digits(Module *module);
/* Picks the item within a row of a folded table. */
void select_folded_items(Module *module);
/* Does simple work on items where they lie, rather than fetching them. */
void work_on_items(Module *module);

/* Marks the numbers that are to be held, and the instructions to be done, in bits. */
void choose_bits(Module *module);
/* Builds a vector in the one that it would be copied to. */
void coalesce_vectors(Module *module);

/* Makes an array that dies in branches live on until they join. */
void keep_arrays_to_joins(Module *module);

/* Turns each OP_IF_EQUAL into an OP_IF with its branches exchanged. */
void orient_branches(Module *module);
/* Makes one comparison of a lower and an upper bound. */
void fuse_range_checks(Module *module);
/* Tests one value against several constants by counting one copy down. */
void chain_tests(Module *module);
/* Moves busy variables along with the work, where very many others are in the way. */
void split_live_ranges(Module *module);
/* Gives mailboxes their registers, and adds return addresses. */
void link_calls(Module *module);
/* Reads and writes mailboxes directly, where a variable would only pass the value on. */
void forward_mailboxes(Module *module);
/* Saves what a call would overwrite. */
void save_around_calls(Module *module);

#endif
