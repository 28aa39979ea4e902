/* The door to the code generator: a front end fills in a Program, and this does the rest. */
#ifndef CODEGEN_CODEGEN_H
#define CODEGEN_CODEGEN_H

#include "common/codegen/program.h"
#include "common/tool/output.h"

/* Appends the program's code and a newline to the output, and releases the program. */
void codegen_finish(Program *program, Output *output);

#endif
