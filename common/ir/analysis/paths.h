/* The ways through one round of a loop that end on the cell where they began. */
#ifndef IR_ANALYSIS_PATHS_H
#define IR_ANALYSIS_PATHS_H

#include "common/ir/passes/rules.h"

enum { MAX_CONDITIONS = 10, MAX_PATHS = 8 };

/* About the cells as they were when the round began. */
typedef struct {
	Sum value;
	bool is_zero;
} Condition;

typedef struct {
	uint32_t count;
	Condition items[MAX_CONDITIONS];
} Conditions;

typedef struct {
	Conditions conditions;
	Effect effect; /* tidy */
} Path;

typedef struct {
	uint32_t count;
	Path items[MAX_PATHS];
} Paths;

/* Finds some of them, for the loop that ends the rewriter's ops. */
void find_paths(Rewriter *rewriter, Paths *paths);

/* False if there is no room, or the condition cannot hold along with the others. */
bool conditions_add(Algebra *algebra, Conditions *conditions, Condition condition);

#endif
