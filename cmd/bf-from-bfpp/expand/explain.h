/* The errors that expansion finds, with notes on their causes. */
#ifndef BFPP_EXPLAIN_H
#define BFPP_EXPLAIN_H

#include "cmd/bf-from-bfpp/expand/activation.h"

/* A variable that is not in force. */
void explain_missing(Activation *here, Identifier word, uint32_t slot);
/* A stable loop that began at `start` in `frame`, and has ended somewhere else. */
void explain_unstable(Activation *here, Span loop, uint32_t region, Location start);
void explain_wrong_type(Activation *here, const RunStatement *run, uint32_t index,
                        const BfppType *type);

#endif
