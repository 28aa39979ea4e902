/* The levels of bf-opt. */
#ifndef OPT_OPTIMIZE_H
#define OPT_OPTIMIZE_H

#include "common/containers/buffer.h"

/* Shortens `code`, which holds only commands and '#', with balanced brackets. `level` is 1 to 3. */
void optimize(Buffer *code, unsigned level, unsigned cell_bits);

#endif
