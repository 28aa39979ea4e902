/* The rules for the Brainfuck of a 'raw', which front ends check too, for better messages. */
#ifndef IL_RAW_H
#define IL_RAW_H

#include <stddef.h>

/* What is wrong with code for so many cells, or NULL. `at` is `length` for a fault of the whole. */
const char *raw_fault(const char *code, size_t length, size_t cells, size_t *at);

#endif
