/* Seeded random numbers that are the same on every system. */
#ifndef TESTS_RANDOM_H
#define TESTS_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
	uint64_t state; /* start it at the seed */
} Random;

uint32_t random_below(Random *random, uint32_t bound);
/* Both ends are possible. */
int random_between(Random *random, int least, int most);
bool random_chance(Random *random, unsigned percent);

#endif
