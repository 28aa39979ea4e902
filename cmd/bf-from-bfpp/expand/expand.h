/* Turns statements into operations, and finds the mistakes that depend on where the cursor is. */
#ifndef BFPP_EXPAND_H
#define BFPP_EXPAND_H

#include "cmd/bf-from-bfpp/expand/activation.h"

void expander_start(BfppExpander *expander, BfppProgram *program, BfppGenerator *generator);
/* Expands a statement of the top level. */
void expand_statement(BfppExpander *expander, const BfppNode *node);
/* After the last of those. */
void expand_end(BfppExpander *expander);
/* Looks for mistakes in the body, and works out the function's exit. False if it has any. */
bool check_function(BfppExpander *expander, Function *function);

/* The two halves of the walk, in expand.c and inline.c. */
void expand_statements(Activation *here, const BfppNode *node);
void expand_run(Activation *here, const BfppNode *node);

#endif
