/* Takes operations in order, drops the loops that cannot run, and has the rest written. */
#ifndef BFPP_GENERATE_H
#define BFPP_GENERATE_H

#include "cmd/bf-from-bfpp/emit/write.h"

typedef struct {
	BfppWriter writer;
	CellValues values;
	ARRAY(BfppOp) nest; /* the loop that is still open */
	size_t depth;       /* of that nest */
	ARRAY(LoopUse *) dropped;
	size_t snapshots_shown;
	ARRAY(BfppStatement) statements;
	size_t statements_passed;
} BfppGenerator;

void generate(BfppGenerator *generator, const BfppOp *op);
/* Completes the code, and warns of the loops that were always dropped. */
void generate_end(BfppGenerator *generator);

#endif
