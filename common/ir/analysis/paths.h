/* The ways through one iteration of a loop that end on the cell where they began. */
#ifndef IR_ANALYSIS_PATHS_H
#define IR_ANALYSIS_PATHS_H

#include "common/ir/passes/rewrite.h"

enum { MAX_CONDITIONS = 16, MAX_PATHS = 8 };

/* About the cells as they were when the iteration began. */
typedef struct {
	Sum value;
	bool is_zero;
} PathCondition;

typedef struct {
	uint32_t count;
	PathCondition items[MAX_CONDITIONS];
} PathConditions;

typedef struct {
	PathConditions conditions;
	Effect effect; /* pruned */
} LoopPath;

/* Where to fork at an OP_NONZERO, which is a branch that if-conversion has made into a value. */
typedef enum { FORK_IF_CHANGING, FORK_ALWAYS } Forking;

typedef struct {
	bool skipped_a_fork; /* so FORK_ALWAYS would find other paths */
	uint32_t count;
	LoopPath items[MAX_PATHS];
} LoopPaths;

/* Finds some that have no input or output, for the loop that ends the rewriter's ops. */
void find_paths(BlockRewriter *rewriter, Forking forking, LoopPaths *paths);

/* False if there is no room, or the condition cannot hold along with the others. */
bool conditions_add(Algebra *algebra, PathConditions *conditions, PathCondition condition);

#endif
