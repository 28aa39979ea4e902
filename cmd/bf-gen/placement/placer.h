/* The state of the search for a placement, and its steps for a single group. */
#ifndef BF_GEN_PLACER_H
#define BF_GEN_PLACER_H

#include "cmd/bf-gen/placement/interference.h"
#include "common/base/random.h"

typedef struct {
	int32_t low, high;
} Extent;

typedef struct {
	int32_t position;
	uint32_t weight;
} Pull;

typedef struct {
	uint32_t group;
	Site site;
} Lifted;

typedef struct {
	const Draft *draft;
	Interference graph;
	Site *sites;
	bool *placed;
	ARRAY(uint32_t) groups;
	ARRAY(Extent) barred;
	ARRAY(Pull) pulls;
	ARRAY(Lifted) lifted;
	uint64_t work;
	unsigned effort; /* what the budget of work is multiplied by */
	Random random;
	int32_t reach; /* from 0, or the variables of a long program would wander apart */
} Placer;

/* The position at which a group would have this tie of no length. */
int32_t pulled_to(const Placer *placer, const Tie *tie, bool mirrored);
/* The positions at which a group would overlap the other one. */
Extent barred_by(const Placer *placer, const Clash *clash, bool mirrored);
/*
 * Puts a group at its best free site. This and the next give the cost of its ties to placed groups.
 */
int64_t place_best(Placer *placer, uint32_t group);
int64_t cost_of(Placer *placer, uint32_t group);

#endif
