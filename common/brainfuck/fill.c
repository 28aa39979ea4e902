#include "common/brainfuck/fill.h"

#include <stdlib.h>

enum { MOST_ITERATIONS = 24 };

int32_t fill_share(int32_t amount, int iterations)
{
	int64_t below = amount / iterations, above = below + (amount < 0 ? -1 : 1);

	/* The larger share is itself one command longer. */
	return (int32_t)(1 + llabs(amount - above * iterations) < llabs(amount - below * iterations)
	                     ? above
	                     : below);
}

int fill_iterations(const int32_t *amounts, size_t count, int64_t overhead)
{
	int64_t least = 0;
	int best = 0;

	for (size_t i = 0; i < count; i++)
		least += llabs(amounts[i]);
	for (int iterations = 2; iterations <= MOST_ITERATIONS; iterations++) {
		int64_t size = overhead + iterations;

		for (size_t i = 0; i < count; i++) {
			int64_t share = fill_share(amounts[i], iterations);

			size += llabs(share) + llabs(amounts[i] - share * iterations);
		}
		if (size < least) {
			least = size;
			best = iterations;
		}
	}
	return best;
}
