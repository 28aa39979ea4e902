/* Whole files, read under the limit on source size. */
#ifndef SOURCE_FILE_H
#define SOURCE_FILE_H

#include <stdbool.h>
#include <sys/types.h>

#include "common/containers/buffer.h"

/* In the environment, the file that the pipeline's output will replace. No stage reads it. */
#define OUTPUT_VARIABLE "BF_OUTPUT"

/*
 * In the environment, an editor's text that stands in for files: a line "descriptor path" for each.
 * The descriptors are open on regular files.
 */
#define UNSAVED_VARIABLE "BF_UNSAVED"

/*
 * Appends a file's bytes; "-" is standard input. False, with errno set, if it cannot be read. It is
 * fatal for the buffer to pass MAX_TEXT.
 */
bool read_file(const char *path, Buffer *bytes);

/* Fatal if the source, with the file at this path, has more than MAX_TEXT bytes. */
void check_source_size(const char *path, unsigned long long size);

/* Whether two names, or a name and a descriptor, lead to one file. */
bool same_file(const char *path, const char *other_path);
bool is_open_as(const char *path, int descriptor);
/* Whether writing to `path` would destroy what is read from `input_path`, which may be "-". */
bool would_overwrite(const char *path, const char *input_path);

/* What messages call the file at this path. */
const char *file_title(const char *path);

#endif
