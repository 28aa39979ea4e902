#ifndef RECALL_RECALL_H
#define RECALL_RECALL_H

#include "common/tool/output.h"

/* Copies the source to the output, with each '?' replaced by moves and without '!' and '~'. */
void resolve_recalls(Output *output);

#endif
