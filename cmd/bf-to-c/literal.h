/* Constant output as a C statement with a string literal, in terms of lib/literals.h. */
#ifndef BF_TO_C_LITERAL_H
#define BF_TO_C_LITERAL_H

#include "common/containers/buffer.h"

/* The size of print_hex's buffer. It also keeps a literal within C99's 4,095 characters. */
enum { LONGEST_LITERAL = 1024 };

/* The statement starts where `text` ends; its further lines are indented by `depth` + 1 tabs. */
void write_literal(Buffer *text, const char *bytes, size_t length, size_t depth);

#endif
