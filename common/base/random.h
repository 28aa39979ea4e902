/* Seeded random numbers that are the same on every system. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
	uint64_t state; /* start it at the seed */
} Random;

uint32_t random_below(Random *random, uint64_t bound);
/* The same, for code that counts in ints. */
int random_index(Random *random, int bound);
/* Both ends are possible. */
int random_between(Random *random, int least, int most);
bool random_chance(Random *random, unsigned percent);

#endif
