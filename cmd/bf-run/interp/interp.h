/* The portable engine: an interpreter of the IR. */
#ifndef RUN_INTERP_INTERP_H
#define RUN_INTERP_INTERP_H

#include "cmd/bf-run/run.h"
#include "common/ir/ir.h"

Status interp_run(const Ir *ir, Run *run);

#endif
