/*
 * A constant is written in one of three shapes:
 *
 *	a sum       ++++++
 *	a product   >++++[-<+++++>]<+                    21, with the scratch cell as the counter
 *	Horner      ++++[->++++++++<]>+[-<++++++++>]<    (4 * 8 + 1) * 8, for large numbers
 *
 * Each shape is priced with either cell cleared first or not, and the lowest score wins. Only the
 * product needs a search, and that is cached.
 */
#include "common/brainfuck/constant.h"

#include "common/containers/map.h"

enum { MOST_CACHED = 1 << 18, LEAST_BASE = 3, GREATEST_BASE = 16, NEARBY = 8 };

/* `preset [ step > factor < ] > rest`; no product is worth writing if `iterations` is 0. */
typedef struct {
	int32_t preset, step, factor, rest;
	uint32_t iterations;
} ProductLoop;

typedef struct {
	uint32_t amount, counter, distance;
	uint16_t cell_bits, step_weight;
} ProductKey;

typedef struct {
	ProductKey key;
	ProductLoop product;
} CachedProduct;

typedef struct ProductCache {
	Map numbers; /* from a key's hash to an entry, counted from 1 */
	ARRAY(CachedProduct) entries;
} ProductCache;

typedef struct {
	ProductKey key;
	ProductLoop best;
	uint64_t score;
} ProductSearch;

typedef struct {
	enum { PLAIN, PRODUCT, HORNER } shape;
	bool clears_target, clears_scratch;
	int64_t amount; /* what is left to add after any clearing */
	ProductLoop product;
	int base, loops;
} ConstantPlan;

typedef struct {
	Constants *constants;
	const ConstantGoal *goal;
	ConstantPlan best;
	uint64_t score;
} ConstantSearch;

static void offer_product(ProductSearch *search, int64_t preset, int64_t step, uint32_t iterations,
                          int64_t factor)
{
	const ProductKey *key = &search->key;
	int64_t rest = nearest_amount(key->amount - factor * iterations, key->cell_bits);
	uint64_t once = (uint64_t)(llabs(preset) + llabs(rest));
	uint64_t body = (uint64_t)(llabs(step) + llabs(factor));
	Cost cost = {once + body, once + iterations * (body + 2 * (uint64_t)key->distance + 1)};
	uint64_t score = cost_score(cost, key->step_weight);

	if (score < search->score) {
		search->score = score;
		search->best = (ProductLoop){(int32_t)preset, (int32_t)step, (int32_t)factor,
		                             (int32_t)rest, iterations};
	}
}

/* A lower bound, for pruning: a product runs at least as many '+' or '-' as the plain sum. */
static bool could_win(const ProductSearch *search, int64_t size, int64_t other_steps)
{
	int64_t steps = llabs(nearest_amount(search->key.amount, 8)) + other_steps;

	return cost_score((Cost){(uint64_t)size, (uint64_t)steps}, search->key.step_weight) <
	       search->score;
}

/* 0, 1, -1, 2, -2 and so on. */
static int64_t next_outward(int64_t number)
{
	return number > 0 ? -number : 1 - number;
}

/* Any step may wrap around to a useful number of iterations, and any factor to a useful sum. */
static void try_factors(ProductSearch *search, int64_t preset, int64_t step)
{
	uint32_t iterations = loop_iterations(search->key.counter + preset, step, 8);
	int64_t size = llabs(preset) + llabs(step);
	int64_t steps = iterations * (llabs(step) + 2 * (int64_t)search->key.distance + 1);

	for (int64_t factor = 1; iterations && could_win(search, size + llabs(factor), steps);
	     factor = next_outward(factor))
		offer_product(search, preset, step, iterations, factor);
}

static void search_narrow(ProductSearch *search)
{
	for (int64_t preset = 0; could_win(search, llabs(preset) + 2, 0);
	     preset = next_outward(preset))
		for (int64_t step = 1; could_win(search, llabs(preset) + llabs(step) + 1, 0);
		     step = next_outward(step))
			try_factors(search, preset, step);
}

static void offer_quotients(ProductSearch *search, int64_t preset)
{
	unsigned bits = search->key.cell_bits;
	int64_t counter = nearest_amount(search->key.counter + preset, bits);
	int64_t amount = nearest_amount(search->key.amount, bits), iterations = llabs(counter);

	for (int64_t extra = -1; iterations && extra <= 1; extra++)
		if (amount / iterations + extra)
			offer_product(search, preset, counter < 0 ? 1 : -1, (uint32_t)iterations,
			              amount / iterations + extra);
}

static void search_wide(ProductSearch *search)
{
	int64_t amount = llabs(nearest_amount(search->key.amount, search->key.cell_bits));

	for (int64_t preset = 0; llabs(preset) <= NEARBY || preset * preset <= 2 * amount;
	     preset = next_outward(preset))
		offer_quotients(search, preset);
}

/* The key's entry. It may be empty, or hold another key with the same hash. */
static CachedProduct *cache_slot(Constants *constants, ProductKey key)
{
	uint64_t rules =
	    (uint64_t)key.distance << 24 | (uint64_t)key.step_weight << 8 | key.cell_bits;
	uint64_t hash =
	    ((uint64_t)key.amount << 32 | key.counter) + rules * UINT64_C(0x9e3779b97f4a7c15);

	if (constants->cache && constants->cache->entries.count == MOST_CACHED)
		constants_release(constants);
	if (!constants->cache)
		constants->cache = NEW(ProductCache);
	ProductCache *cache = constants->cache;
	uint32_t *number = map_slot(&cache->numbers, hash);
	if (!*number) {
		PUSH(cache->entries, (CachedProduct){0});
		*number = (uint32_t)cache->entries.count;
	}
	return &cache->entries.items[*number - 1];
}

static ProductLoop best_product(Constants *constants, int64_t amount, uint32_t counter,
                                int64_t distance)
{
	unsigned bits = constants->cell_bits, weight = constants->step_weight;
	ProductKey key = {(uint32_t)amount & cell_mask(bits), counter & cell_mask(bits),
	                  weight ? (uint32_t)distance : 0, (uint16_t)bits, (uint16_t)weight};
	CachedProduct *entry = cache_slot(constants, key);

	if (memcmp(&entry->key, &key, sizeof key) != 0) {
		uint64_t plain = (uint64_t)llabs(amount);
		ProductSearch search = {key, .score = cost_score((Cost){plain, plain}, weight)};

		(bits == 8 ? search_narrow : search_wide)(&search);
		*entry = (CachedProduct){key, search.best};
	}
	return entry->product;
}

/* A loop on the current cell that adds to another. */
static void write_transfer(Pen *pen, int64_t to, int64_t step, int64_t factor, uint64_t iterations)
{
	int64_t from = pen->at;
	uint64_t opened = pen_open(pen);

	pen_add(pen, step);
	pen_move(pen, to);
	pen_add(pen, factor);
	pen_move(pen, from);
	pen_close(pen, opened, iterations);
}

/* The target is visited once if that is enough: before the loop or after it, as travel decides. */
static void write_product(Pen *pen, const ConstantGoal *goal, const ConstantPlan *plan)
{
	const ProductLoop *product = &plan->product;
	int64_t scratch = goal->scratch_at, end = goal->end;
	int64_t before = llabs(pen->at) + (goal->ends_anywhere ? 0 : llabs(end - scratch));
	int64_t after = llabs(pen->at - scratch) + (goal->ends_anywhere ? 0 : llabs(end));
	bool rest_first = plan->clears_target || before < after;

	if (rest_first)
		pen_add_at(pen, 0, product->rest);
	pen_move(pen, scratch);
	if (plan->clears_scratch)
		pen_clear(pen, goal->scratch);
	pen_add(pen, product->preset);
	write_transfer(pen, 0, product->step, product->factor, product->iterations);
	if (!rest_first)
		pen_add_at(pen, 0, product->rest);
}

/* Leaves `number` in the cell `here`. Both cells start as zero. */
static void write_horner(Pen *pen, int64_t number, int base, int loops, int64_t here, int64_t other)
{
	int64_t quotient = loops ? (llabs(number) + base / 2) / base : 0;
	int64_t factor = number < 0 ? -base : base;

	if (quotient) {
		write_horner(pen, quotient, base, loops - 1, other, here);
		pen_move(pen, other);
		write_transfer(pen, here, -1, factor, (uint64_t)quotient);
	}
	pen_add_at(pen, here, number - quotient * factor);
}

static Constant write_plan(const Constants *constants, const ConstantGoal *goal,
                           const ConstantPlan *plan, Buffer *code)
{
	Pen pen = {code, constants->cell_bits, goal->start, {0, 0}};

	if (plan->clears_target) {
		pen_move(&pen, 0);
		pen_clear(&pen, goal->target);
	}
	if (plan->shape == PRODUCT) {
		write_product(&pen, goal, plan);
	} else if (plan->shape == HORNER) {
		if (plan->clears_scratch) {
			pen_move(&pen, goal->scratch_at);
			pen_clear(&pen, goal->scratch);
		}
		write_horner(&pen, plan->amount, plan->base, plan->loops, 0, goal->scratch_at);
	} else {
		pen_add_at(&pen, 0, plan->amount);
	}
	if (!goal->ends_anywhere)
		pen_move(&pen, goal->end);
	return (Constant){pen.cost, pen.at, plan->shape != PLAIN};
}

static void offer_plan(ConstantSearch *search, const ConstantPlan *plan)
{
	Cost cost = write_plan(search->constants, search->goal, plan, NULL).cost;
	uint64_t score = cost_score(cost, search->constants->step_weight);

	if (score < search->score) {
		search->score = score;
		search->best = *plan;
	}
}

static void offer_loops(ConstantSearch *search, ConstantPlan plan, uint32_t counter)
{
	const ConstantGoal *goal = search->goal;
	bool from_zero = plan.clears_target || (goal->target.known && !goal->target.value);

	plan.shape = PRODUCT;
	plan.product =
	    best_product(search->constants, plan.amount, counter, llabs(goal->scratch_at));
	if (plan.product.iterations)
		offer_plan(search, &plan);
	if (!from_zero || counter || llabs(plan.amount) < 256)
		return;
	plan.shape = HORNER;
	for (plan.base = LEAST_BASE; plan.base <= GREATEST_BASE; plan.base++) {
		int64_t left = llabs(plan.amount) / plan.base;

		for (plan.loops = 2; (left /= plan.base) != 0; plan.loops++)
			if (left / 2 < GREATEST_BASE)
				offer_plan(search, &plan);
	}
}

static void offer_shapes(ConstantSearch *search, bool clears_target, int64_t amount)
{
	enum { SMALLEST_LOOP = 5 };
	const ConstantGoal *goal = search->goal;
	ConstantPlan plan = {.clears_target = clears_target,
	                     .amount = nearest_amount(amount, search->constants->cell_bits)};

	offer_plan(search, &plan);
	if (!goal->scratch_at || llabs(plan.amount) <= SMALLEST_LOOP)
		return;
	if (goal->scratch.known)
		offer_loops(search, plan, goal->scratch.value);
	plan.clears_scratch = true;
	if (!goal->scratch.known || goal->scratch.value)
		offer_loops(search, plan, 0);
}

Constant constant_emit(Constants *constants, const ConstantGoal *goal, Buffer *code)
{
	ConstantSearch search = {constants, goal, .score = UINT64_MAX};
	Content target = goal->target;
	int64_t amount = goal->amount;

	if (!goal->sets || target.known)
		offer_shapes(&search, false, goal->sets ? amount - target.value : amount);
	if (target.known ? target.value != 0 : goal->sets)
		offer_shapes(&search, true, goal->sets ? amount : amount + target.value);
	return write_plan(constants, goal, &search.best, code);
}

Constant constant_price(Constants *constants, const ConstantGoal *goal)
{
	return constant_emit(constants, goal, NULL);
}

void constants_release(Constants *constants)
{
	if (!constants->cache)
		return;
	map_release(&constants->cache->numbers);
	release(constants->cache->entries.items);
	release(constants->cache);
	constants->cache = NULL;
}
