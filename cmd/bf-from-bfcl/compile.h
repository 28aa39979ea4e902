#ifndef BFCL_COMPILE_H
#define BFCL_COMPILE_H

#include "common/il/writer.h"

/* Appends the code for all of the source, or leaves with status 1. */
void compile(Output *output, CodegenOptions options);

#endif
