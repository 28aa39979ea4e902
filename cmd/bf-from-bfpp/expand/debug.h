/* What `debug` prints. Names are known during expansion and values only later, hence two steps. */
#ifndef BFPP_DEBUG_H
#define BFPP_DEBUG_H

#include "cmd/bf-from-bfpp/expand/activation.h"

const DebugSnapshot *take_snapshot(Activation *here, Span span);
void show_snapshot(Diag *diag, const DebugSnapshot *snapshot, const CellValues *values);

#endif
