/* The file of -o. */
#ifndef BF_BUILD_SAVE_H
#define BF_BUILD_SAVE_H

#include "common/base/buffer.h"
#include "common/tool/options.h"

/* It is bad usage for the file to be one of the operands. */
void refuse_to_overwrite_sources(const char *path, const Options *options);

/* A regular file is replaced in one step, and keeps its permissions. Failure is fatal. */
void save_code(const char *path, const Buffer *code);

#endif
