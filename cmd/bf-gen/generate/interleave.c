/*
 * Array interleaving. The working cells have two sides, or one if there is a stack, so a further
 * array lies beyond another, and each use of it crosses that one several times. The arrays of a
 * side can instead form a bundle, in which they take turns cell by cell:
 *
 *	work  a0 a1 a2 ...  b0 b1 b2 ...      becomes      work  a0 b0 a1 b1 a2 b2 ...
 *
 * That stretches every move inside them, so the most used get the smallest bundle.
 */
#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/analysis/liveness.h"
#include "cmd/bf-gen/generate/generate.h"
#include "common/containers/sort.h"

/* A shorter array is in nobody's way. */
enum { SHORTEST_BUNDLED = 8, LARGEST_BUNDLE = 8 };

typedef ARRAY(uint64_t) RankedArrays; /* uses << 32 | array, in rising order */

static bool overlap(Life one, Life other)
{
	return one.pinned || other.pinned || (one.first <= other.last && other.first <= one.last);
}

/* The long arrays that are in use together with the busiest one. */
static RankedArrays rank_arrays(Module *module)
{
	DefUse def_use = find_def_use(module);
	Liveness liveness = find_liveness(module);
	RankedArrays ranked = {0};
	size_t kept = 0;

	RESERVE(ranked, 1);
	for (Operand array = FIRST_VARIABLE; array < module->variables.count; array++)
		if (variable_of(module, array)->is_array &&
		    !variable_of(module, array)->is_vector && !table_of(module, array) &&
		    !(module->slides &&
		      (liveness.lives[array].pinned || liveness.lives[array].crosses_call)) &&
		    variable_of(module, array)->length >= SHORTEST_BUNDLED &&
		    mentions_of(&def_use, array).count)
			PUSH(ranked, (uint64_t)mentions_of(&def_use, array).count << 32 | array);
	sort_keys(ranked.items, ranked.count);
	for (size_t i = 0; i < ranked.count; i++)
		if (overlap(liveness.lives[(Operand)ranked.items[i]],
		            liveness.lives[(Operand)LAST(ranked)]))
			ranked.items[kept++] = ranked.items[i];
	ranked.count = kept;
	release_liveness(&liveness);
	release_def_use(&def_use);
	return ranked;
}

Bundle *bundle_arrays(Module *module)
{
	RankedArrays ranked = rank_arrays(module);
	size_t left = module->stack || module->slides ? 1 : 2; /* bundles to make */
	Bundle *bundles =
	    ranked.count > left ? allocate(module->variables.count, sizeof *bundles) : NULL;

	left = MAX(left, (ranked.count + LARGEST_BUNDLE - 1) / LARGEST_BUNDLE);
	for (; bundles && left; left--) {
		Bundle bundle = {(Operand)LAST(ranked), (int)(ranked.count / left)};

		for (int i = 0; i < bundle.size; i++)
			bundles[(Operand)POP(ranked)] = bundle;
	}
	release(ranked.items);
	return bundles;
}
