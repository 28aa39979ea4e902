/* The file of -o. */
#ifndef BF_BUILD_SAVE_H
#define BF_BUILD_SAVE_H

#include <stdbool.h>

#include "common/base/buffer.h"

/* Whether writing to the first path would destroy the second, which may name standard input. */
bool would_overwrite(const char *path, const char *source_path);

/* A regular file is replaced in one step, and keeps its permissions. Failure is fatal. */
void save_code(const char *path, const Buffer *code);

#endif
