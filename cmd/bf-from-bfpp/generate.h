/* Takes operations in order, drops the loops that cannot run, and has the rest written. */
#ifndef BFPP_GENERATE_H
#define BFPP_GENERATE_H

#include "cmd/bf-from-bfpp/write.h"

typedef struct {
	Writer writer;
	Values values;
	ARRAY(Op) nest; /* the loop that is still open */
	size_t depth;   /* of that nest */
	ARRAY(LoopUse *) dropped;
	size_t snapshots_shown;
} Generator;

void generate(Generator *generator, const Op *op);
/* Completes the code, and warns of the loops that were always dropped. */
void generate_end(Generator *generator);

#endif
