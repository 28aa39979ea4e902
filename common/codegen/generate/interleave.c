/*
 * Array interleaving. The working cells have two sides, or one if there is a stack, so a further
 * array lies beyond another, and each use of it crosses that one several times. Two arrays can
 * instead share one side, each on every second cell:
 *
 *	work  a0 a1 a2 ...  b0 b1 b2 ...      becomes      work  a0 b0 a1 b1 a2 b2 ...
 *
 * That doubles every move inside both, so the least used are paired first.
 */
#include "common/codegen/analysis/liveness.h"
#include "common/codegen/analysis/survey.h"
#include "common/codegen/generate/generate.h"
#include "common/containers/sort.h"

/* A shorter array is in nobody's way. */
enum { SHORTEST_PAIRED = 8 };

static bool overlap(Life one, Life other)
{
	return one.pinned || other.pinned || (one.first <= other.last && other.first <= one.last);
}

Operand *pair_arrays(Module *module)
{
	Survey survey = survey_code(module);
	Liveness liveness = find_liveness(module);
	ARRAY(uint64_t) keys = {0}; /* uses << 32 | array */
	Operand *partners = NULL;
	size_t kept = 0;

	RESERVE(keys, 1);
	for (Operand array = FIRST_VARIABLE; array < module->variables.count; array++)
		if (variable_of(module, array)->is_array &&
		    variable_of(module, array)->length >= SHORTEST_PAIRED &&
		    mentions_of(&survey, array).count)
			PUSH(keys, (uint64_t)mentions_of(&survey, array).count << 32 | array);
	sort_keys(keys.items, keys.count);
	for (size_t i = 0; i < keys.count; i++)
		if (overlap(liveness.lives[(Operand)keys.items[i]],
		            liveness.lives[(Operand)LAST(keys)]))
			keys.items[kept++] = keys.items[i];

	size_t sides = module->stack ? 1 : 2;
	for (size_t pairs = 0; kept - pairs > sides && 2 * pairs + 1 < kept; pairs++) {
		Operand one = (Operand)keys.items[2 * pairs],
		        other = (Operand)keys.items[2 * pairs + 1];

		partners =
		    partners ? partners : allocate(module->variables.count, sizeof *partners);
		partners[one] = other;
		partners[other] = one;
	}
	release(keys.items);
	release_liveness(&liveness);
	release_survey(&survey);
	return partners;
}
