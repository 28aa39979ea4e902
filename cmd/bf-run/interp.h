/* The portable engine: an interpreter of the IR. */
#ifndef BF_RUN_INTERP_H
#define BF_RUN_INTERP_H

#include "cmd/bf-run/run.h"
#include "common/ir.h"

Status interp_run(const Ir *ir, Run *run);

#endif
