/* Places random drafts in both ways, and checks that no two cells in use at once overlap. */
#include <stdio.h>

#include "cmd/bf-gen/placement/interference.h"
#include "common/base/random.h"

enum { DRAFTS = 100, STEPS = 120, HELD = 12 };

static void scribble(Draft *draft, Random *random)
{
	Spot held[HELD] = {{0}};

	for (int step = 0; step < STEPS; step++) {
		Spot *spot = &held[random_below(random, HELD)],
		     other = held[random_below(random, HELD)];
		int offset = random_between(random, -5, 5);

		if (spot->cell) {
			free_cell(draft, *spot);
			*spot = NOWHERE;
			continue;
		}
		if (other.cell && offset && has_room(draft, other, offset, offset))
			*spot = claim_at(draft, shifted(other, offset), 1);
		else
			*spot = claim(draft,
			              random_chance(random, 80) ? 1 : 1 + random_below(random, 30));
		go(draft, *spot);
	}
}

static bool overlap(const Draft *draft, const Site *sites, uint32_t one, uint32_t other)
{
	const Cell *a = &draft->cells.items[one], *b = &draft->cells.items[other];

	if (a->freed < b->claimed || b->freed < a->claimed)
		return false;
	for (int32_t i = 0; i < (int32_t)a->width; i++)
		for (int32_t j = 0; j < (int32_t)b->width; j++)
			if (address_of(draft, sites, (Spot){one, i}) ==
			    address_of(draft, sites, (Spot){other, j}))
				return true;
	return false;
}

static bool is_sound(const Draft *draft, const Site *sites)
{
	for (uint32_t one = 1; one < draft->cells.count; one++)
		for (uint32_t other = 1; other < one; other++)
			if (overlap(draft, sites, one, other))
				return false;
	return true;
}

int main(void)
{
	for (unsigned seed = 0; seed < DRAFTS; seed++) {
		Draft draft = {0};

		scribble(&draft, &(Random){seed});
		Site *searched = place_groups(&draft, false);
		Site *in_order = allocate(draft.cells.count, sizeof *in_order);
		place_in_order(&draft, in_order);
		if (!is_sound(&draft, searched) || !is_sound(&draft, in_order)) {
			printf("cells overlap with seed %u\n", seed);
			return 1;
		}
		release(searched);
		release(in_order);
		release_draft(&draft);
	}
	return 0;
}
