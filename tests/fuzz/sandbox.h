/*
 * Lets a tool's main() run many times in one process, by standing in for the ways it uses that
 * process.
 */
#ifndef TESTS_FUZZ_SANDBOX_H
#define TESTS_FUZZ_SANDBOX_H

#include "common/containers/buffer.h"

/*
 * Runs the tool with these space-separated arguments and this standard input. Returns its status.
 */
int run_tool(const char *arguments, const Buffer *input, Buffer *output);

/* Frees all that common/base/memory.h has handed out. */
void release_everything(void);

#endif
