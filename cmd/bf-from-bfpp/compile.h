/* The phases in order: parse, then define, expand and generate one statement at a time. */
#ifndef BFPP_COMPILE_H
#define BFPP_COMPILE_H

#include "cmd/bf-from-bfpp/syntax/include.h"
#include "common/tool/tool.h"

/* Compiles the tool's operands into its output. */
void compile(Tool *tool, Includes *includes);

#endif
