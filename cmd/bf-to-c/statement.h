/* An op other than a constant write as a line of C, in terms of the files in lib/. */
#ifndef BF_TO_C_STATEMENT_H
#define BF_TO_C_STATEMENT_H

#include "common/ir/ir.h"

void write_statement(Buffer *text, const Op *op, uint32_t mask);

#endif
