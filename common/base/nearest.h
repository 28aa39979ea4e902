/* Finds the known name closest to a misspelt one: start with {.word = w}, then offer each name. */
#ifndef BASE_NEAREST_H
#define BASE_NEAREST_H

#include <stddef.h>

typedef struct {
	const char *word;
	const char *best; /* NULL until a name is close enough to suggest */
	size_t distance;
} Nearest;

void nearest_offer(Nearest *nearest, const char *name);

#endif
