/* The file of -o. */
#ifndef BF_BUILD_SAVE_H
#define BF_BUILD_SAVE_H

#include "common/containers/buffer.h"

/* A regular file is replaced in one step, and keeps its permissions. Failure is fatal. */
void save_code(const char *path, const Buffer *code);

#endif
