/* Reads and writes that outlast signals, short counts and non-blocking descriptors. */
#ifndef BASE_DESCRIPTOR_H
#define BASE_DESCRIPTOR_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

/* As read(2), but waits rather than failing with EINTR or EAGAIN. */
ssize_t read_some(int descriptor, void *bytes, size_t room);

/* False, with errno set, if not every byte was written. */
bool write_fully(int descriptor, const void *bytes, size_t length);
/*
 * The same, but after a failure a regular file gets its old length and offset back, since a part of
 * a program is often a valid program.
 */
bool write_or_take_back(int descriptor, const void *bytes, size_t length);

/* The descriptor that a path such as /dev/stderr or /dev/fd/3 stands for; -1 for any other path. */
int named_descriptor(const char *path);

#endif
