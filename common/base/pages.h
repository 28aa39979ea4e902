/* Fresh zeroed pages from the system, which cost memory only once they are touched. */
#ifndef BASE_PAGES_H
#define BASE_PAGES_H

#include <stddef.h>

size_t round_up_to_pages(size_t bytes);

/* NULL if the system refuses. The protections are those for mmap(2) and a later mprotect(2). */
unsigned char *map_pages(size_t bytes, int protection, int later_protection);

#endif
