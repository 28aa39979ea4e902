/* Sorting by number. To sort other things, pack each as `rank << 32 | index`. */
#ifndef CONTAINERS_SORT_H
#define CONTAINERS_SORT_H

#include <stddef.h>
#include <stdint.h>

/* Into ascending order. `keys` may not be NULL, even if there are none. */
void sort_keys(uint64_t *keys, size_t count);

#endif
