#ifndef BF_GEN_GENERATE_H
#define BF_GEN_GENERATE_H

#include "cmd/bf-gen/ir/module.h"
#include "cmd/bf-gen/placement/draft.h"

/* Arrays that are interleaved with each other. */
typedef struct {
	Operand leader; /* one of them, which stands for all */
	int size;
} Bundle;

/* By operand, with a size of 0 for most. NULL if no array is in another's way. */
Bundle *bundle_arrays(Module *module);
/* The module has been split into bytes, oriented and linked. `bundles` may be NULL. */
void generate(Module *module, const Bundle *bundles, Draft *draft);

#endif
