/* SplitMix64. */
#include "common/base/random.h"

uint32_t random_below(Random *random, uint64_t bound)
{
	uint64_t bits = random->state += UINT64_C(0x9e3779b97f4a7c15);

	bits = (bits ^ bits >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
	bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
	return (uint32_t)((bits ^ bits >> 31) % bound);
}

int random_index(Random *random, int bound)
{
	return (int)random_below(random, (size_t)bound);
}

int random_between(Random *random, int least, int most)
{
	return least + random_index(random, most - least + 1);
}

bool random_chance(Random *random, unsigned percent)
{
	return random_below(random, 100) < percent;
}
