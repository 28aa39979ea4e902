/*
 * An offer tries the leaps that the loop has. If they gain little, it records some iterations and
 * looks for a new one. Most loops are too short for either to pay, so each has an account of the
 * time gained and spent, and backs off exponentially while that is not in credit. Time is reckoned
 * in blocks run.
 */
#include "common/exact/tiers/hot_loop.h"

#include "common/exact/tiers/interpret.h"
#include "common/exact/tiers/leap.h"
#include "common/exact/tiers/state.h"

enum {
	OFFER_COST = 16,
	SCAN_COST = 32,
	COST_PER_RECORDED = 32,
	MOST_CREDIT = 4096,
	GOOD_GAIN = 64
};
/* An interrupt is noticed only at an offer. */
enum { LONGEST_WAIT = 1 << 16 };
enum { MOST_LEAPS = 4 };

typedef struct {
	int32_t credit;
	int32_t wait;    /* iterations until the next try */
	int32_t backoff; /* the next wait, if tries go on not paying */
} Account;

typedef struct HotLoop {
	Account offers, recordings;
	int64_t granted;
	size_t leaps_found;
	Leap *leaps[MOST_LEAPS]; /* the latest */
} HotLoop;

static void settle(Account *account, uint64_t gain, int32_t cost)
{
	int32_t credit = account->credit + (int32_t)MIN(gain, MOST_CREDIT) - cost;

	account->credit = MAX(0, MIN(credit, MOST_CREDIT));
	account->wait = credit > 0 ? 0 : account->backoff;
	account->backoff =
	    credit > 0 ? account->backoff / 2 : MIN(2 * account->backoff + 1, LONGEST_WAIT);
}

static void keep_leap(ExactEngine *engine, HotLoop *loop, const Leap *leap)
{
	Leap **slot = &loop->leaps[loop->leaps_found++ % MOST_LEAPS];

	if (!*slot)
		*slot = ARENA_NEW(&engine->program->learnt, Leap);
	**slot = *leap;
}

/* Runs until the path, of one iteration or several, is one that a leap can repeat. */
static bool record(ExactEngine *engine, HotLoop *loop, uint64_t *gain)
{
	ExactBlock *top = engine->block, *after = top - 1 + top[-1].jump;
	int64_t start = engine->pointer;
	int32_t cost = COST_PER_RECORDED;
	bool can_go_on = true;
	uint64_t gained = 0;
	Path path;
	Leap leap;

	for (path.count = 0; path.count < LONGEST_PATH && engine->block != after;) {
		ExactBlock *block = engine->block;
		PathStep step = {block, engine->pointer - start, block->runs, false};

		if (block->terminator > ENDS_SCAN || !(can_go_on = interpret_block(engine)))
			break;
		step.times = block->runs - step.times;
		step.ends_at_zero = !engine_cell(engine, engine->pointer);
		path.steps[path.count++] = step;
		if (engine->block != top)
			continue;
		if (engine->pointer != start)
			break;
		cost += COST_PER_RECORDED * (int32_t)path.count;
		if (!leap_plan(engine, &path, &leap))
			continue;
		gained = leap_take(engine, &leap);
		if (gained && leap.is_reusable)
			keep_leap(engine, loop, &leap);
		break;
	}
	settle(&loop->recordings, gained, cost);
	*gain += gained;
	return can_go_on;
}

static bool try_leaps(ExactEngine *engine, HotLoop *loop, uint64_t *gain)
{
	const ExactBlock *top = engine->block;

	for (size_t i = 0; i < MOST_LEAPS && loop->leaps[i] && engine->block == top; i++)
		*gain += leap_take(engine, loop->leaps[i]);
	if (engine->block != top || *gain >= GOOD_GAIN)
		return true;
	loop->recordings.wait -= loop->offers.wait + 1;
	return loop->recordings.wait >= 0 || record(engine, loop, gain);
}

bool hot_loop_offer(ExactEngine *engine)
{
	ExactBlock *top = engine->block;
	uint64_t gain = 0;
	bool can_go_on;

	if (is_interrupted(engine))
		return false;
	if (!top->hot)
		top->hot = ARENA_NEW(&engine->program->learnt, HotLoop);
	HotLoop *loop = top->hot;
	if (is_loop_of_one_block(top)) {
		uint64_t runs = top->runs;

		can_go_on = interpret_block(engine);
		gain = top->runs - runs;
	} else {
		can_go_on = try_leaps(engine, loop, &gain);
	}
	settle(&loop->offers, gain, top->terminator == ENDS_SCAN ? SCAN_COST : OFFER_COST);
	loop->granted += loop->offers.wait - top->countdown;
	top->countdown = loop->offers.wait;
	return can_go_on;
}

int64_t hot_loop_granted(const ExactBlock *top)
{
	return top->hot ? top->hot->granted : 0;
}
