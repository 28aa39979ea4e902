/* One operation of the IR as a line of C, in terms of lib/runtime.h. */
#ifndef BF_TO_C_STATEMENT_H
#define BF_TO_C_STATEMENT_H

#include "common/ir/ir.h"

void write_statement(Buffer *text, const Op *op, uint32_t mask);

#endif
