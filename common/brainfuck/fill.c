#include "common/brainfuck/fill.h"

#include <stdlib.h>

enum { MOST_TURNS = 24 };

int32_t fill_share(int32_t amount, int turns)
{
	int64_t below = amount / turns, above = below + (amount < 0 ? -1 : 1);

	/* The larger share is itself one command longer. */
	return (int32_t)(1 + llabs(amount - above * turns) < llabs(amount - below * turns) ? above
	                                                                                   : below);
}

int fill_turns(const int32_t *amounts, size_t count, int64_t overhead)
{
	int64_t least = 0;
	int best = 0;

	for (size_t i = 0; i < count; i++)
		least += llabs(amounts[i]);
	for (int turns = 2; turns <= MOST_TURNS; turns++) {
		int64_t size = overhead + turns;

		for (size_t i = 0; i < count; i++) {
			int64_t share = fill_share(amounts[i], turns);

			size += llabs(share) + llabs(amounts[i] - share * turns);
		}
		if (size < least) {
			least = size;
			best = turns;
		}
	}
	return best;
}
