/* Reads and writes that outlast signals, short counts and non-blocking descriptors. */
#ifndef COMMON_IO_H
#define COMMON_IO_H

#include <stdbool.h>
#include <sys/types.h>

#include "common/buffer.h"

/* As read(2), but waits rather than failing with EINTR or EAGAIN. */
ssize_t read_some(int descriptor, void *bytes, size_t room);

/* False, with errno set, if not every byte was written. */
bool write_fully(int descriptor, const void *bytes, size_t length);

/*
 * Appends a file's bytes; "-" is standard input. False, with errno set, if it cannot be read. It is
 * fatal for the buffer to pass MAX_TEXT.
 */
bool read_file(const char *path, Buffer *bytes);

/* Fatal if the source, with the file at this path, has more than MAX_TEXT bytes. */
void check_source_size(const char *path, unsigned long long size);

/* What messages call the file at this path. */
const char *file_title(const char *path);

#endif
