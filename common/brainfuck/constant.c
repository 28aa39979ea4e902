/*
 * A constant is written in one of three shapes: a plain run of '+' or '-'; a product, where the
 * scratch cell counts the turns of a loop that adds to the target; or, for large numbers in wide
 * cells, Horner's rule, which multiplies the number back and forth between the two cells. Each
 * shape is priced with either cell cleared first or not, and the lowest score wins. Only the
 * product needs a search, and that is cached.
 */
#include "common/brainfuck/constant.h"

#include "common/base/map.h"

enum { MOST_CACHED = 1 << 18, LEAST_BASE = 3, GREATEST_BASE = 16, NEARBY = 8 };

/* `nudge [ step > factor < ] > rest`; no product is worth writing if `turns` is 0. */
typedef struct {
	int32_t nudge, step, factor, rest;
	uint32_t turns;
} Product;

typedef struct {
	uint32_t amount, counter, distance;
	uint16_t cell_bits, step_weight;
} Question;

typedef struct {
	Question question;
	Product product;
} Answer;

typedef struct ProductCache {
	Map numbers; /* from a question's hash to an answer, counted from 1 */
	ARRAY(Answer) answers;
} ProductCache;

typedef struct {
	Question question;
	Product best;
	uint64_t score;
} ProductSearch;

typedef struct {
	enum { PLAIN, PRODUCT, HORNER } shape;
	bool clears_target, clears_scratch;
	int64_t amount; /* what is left to add after any clearing */
	Product product;
	int base, loops;
} Recipe;

typedef struct {
	Constants *constants;
	const ConstantGoal *goal;
	Recipe best;
	uint64_t score;
} RecipeSearch;

static void offer_product(ProductSearch *search, int64_t nudge, int64_t step, uint32_t turns,
                          int64_t factor)
{
	const Question *question = &search->question;
	int64_t rest = nearest_amount(question->amount - factor * turns, question->cell_bits);
	uint64_t once = (uint64_t)(llabs(nudge) + llabs(rest));
	uint64_t body = (uint64_t)(llabs(step) + llabs(factor));
	Cost cost = {once + body, once + turns * (body + 2 * (uint64_t)question->distance + 1)};
	uint64_t score = cost_score(cost, question->step_weight);

	if (score < search->score) {
		search->score = score;
		search->best =
		    (Product){(int32_t)nudge, (int32_t)step, (int32_t)factor, (int32_t)rest, turns};
	}
}

/* Whatever else it runs, a product runs at least as many '+' or '-' as the plain sum. */
static bool could_win(const ProductSearch *search, int64_t size, int64_t other_steps)
{
	int64_t steps = llabs(nearest_amount(search->question.amount, 8)) + other_steps;

	return cost_score((Cost){(uint64_t)size, (uint64_t)steps}, search->question.step_weight) <
	       search->score;
}

/* 0, 1, -1, 2, -2 and so on. */
static int64_t next_outward(int64_t number)
{
	return number > 0 ? -number : 1 - number;
}

/* Any step may wrap around to a useful number of turns, and any factor to a useful sum. */
static void try_factors(ProductSearch *search, int64_t nudge, int64_t step)
{
	uint32_t turns = loop_turns(search->question.counter + nudge, step, 8);
	int64_t size = llabs(nudge) + llabs(step);
	int64_t steps = turns * (llabs(step) + 2 * (int64_t)search->question.distance + 1);

	for (int64_t factor = 1; turns && could_win(search, size + llabs(factor), steps);
	     factor = next_outward(factor))
		offer_product(search, nudge, step, turns, factor);
}

static void search_narrow(ProductSearch *search)
{
	for (int64_t nudge = 0; could_win(search, llabs(nudge) + 2, 0); nudge = next_outward(nudge))
		for (int64_t step = 1; could_win(search, llabs(nudge) + llabs(step) + 1, 0);
		     step = next_outward(step))
			try_factors(search, nudge, step);
}

static void offer_quotients(ProductSearch *search, int64_t nudge)
{
	unsigned bits = search->question.cell_bits;
	int64_t counter = nearest_amount(search->question.counter + nudge, bits);
	int64_t amount = nearest_amount(search->question.amount, bits), turns = llabs(counter);

	for (int64_t extra = -1; turns && extra <= 1; extra++)
		if (amount / turns + extra)
			offer_product(search, nudge, counter < 0 ? 1 : -1, (uint32_t)turns,
			              amount / turns + extra);
}

static void search_wide(ProductSearch *search)
{
	int64_t amount = llabs(nearest_amount(search->question.amount, search->question.cell_bits));

	for (int64_t nudge = 0; llabs(nudge) <= NEARBY || nudge * nudge <= 2 * amount;
	     nudge = next_outward(nudge))
		offer_quotients(search, nudge);
}

/* Where the answer belongs. It may hold the answer to another question, or to none. */
static Answer *answer_slot(Constants *constants, Question question)
{
	uint64_t rules = (uint64_t)question.distance << 24 | (uint64_t)question.step_weight << 8 |
	                 question.cell_bits;
	uint64_t hash = ((uint64_t)question.amount << 32 | question.counter) +
	                rules * UINT64_C(0x9e3779b97f4a7c15);

	if (constants->cache && constants->cache->answers.count == MOST_CACHED)
		constants_release(constants);
	if (!constants->cache)
		constants->cache = NEW(ProductCache);
	ProductCache *cache = constants->cache;
	uint32_t *number = map_slot(&cache->numbers, hash);
	if (!*number) {
		PUSH(cache->answers, (Answer){0});
		*number = (uint32_t)cache->answers.count;
	}
	return &cache->answers.items[*number - 1];
}

static Product best_product(Constants *constants, int64_t amount, uint32_t counter,
                            int64_t distance)
{
	unsigned bits = constants->cell_bits, weight = constants->step_weight;
	Question question = {(uint32_t)amount & cell_mask(bits), counter & cell_mask(bits),
	                     weight ? (uint32_t)distance : 0, (uint16_t)bits, (uint16_t)weight};
	Answer *answer = answer_slot(constants, question);

	if (memcmp(&answer->question, &question, sizeof question) != 0) {
		uint64_t plain = (uint64_t)llabs(amount);
		ProductSearch search = {question,
		                        .score = cost_score((Cost){plain, plain}, weight)};

		(bits == 8 ? search_narrow : search_wide)(&search);
		*answer = (Answer){question, search.best};
	}
	return answer->product;
}

/* A loop on the current cell that adds to another. */
static void write_transfer(Pen *pen, int64_t to, int64_t step, int64_t factor, uint64_t turns)
{
	int64_t from = pen->at;
	uint64_t opened = pen_open(pen);

	pen_add(pen, step);
	pen_move(pen, to);
	pen_add(pen, factor);
	pen_move(pen, from);
	pen_close(pen, opened, turns);
}

/* The target is visited once if that is enough: before the loop or after it, as travel decides. */
static void write_product(Pen *pen, const ConstantGoal *goal, const Recipe *recipe)
{
	const Product *product = &recipe->product;
	int64_t scratch = goal->scratch_at, end = goal->end;
	int64_t before = llabs(pen->at) + (goal->ends_anywhere ? 0 : llabs(end - scratch));
	int64_t after = llabs(pen->at - scratch) + (goal->ends_anywhere ? 0 : llabs(end));
	bool rest_first = recipe->clears_target || before < after;

	if (rest_first)
		pen_add_at(pen, 0, product->rest);
	pen_move(pen, scratch);
	if (recipe->clears_scratch)
		pen_clear(pen, goal->scratch);
	pen_add(pen, product->nudge);
	write_transfer(pen, 0, product->step, product->factor, product->turns);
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

static Constant write_recipe(const Constants *constants, const ConstantGoal *goal,
                             const Recipe *recipe, Buffer *code)
{
	Pen pen = {code, constants->cell_bits, goal->start, {0, 0}};

	if (recipe->clears_target) {
		pen_move(&pen, 0);
		pen_clear(&pen, goal->target);
	}
	if (recipe->shape == PRODUCT) {
		write_product(&pen, goal, recipe);
	} else if (recipe->shape == HORNER) {
		if (recipe->clears_scratch) {
			pen_move(&pen, goal->scratch_at);
			pen_clear(&pen, goal->scratch);
		}
		write_horner(&pen, recipe->amount, recipe->base, recipe->loops, 0,
		             goal->scratch_at);
	} else {
		pen_add_at(&pen, 0, recipe->amount);
	}
	if (!goal->ends_anywhere)
		pen_move(&pen, goal->end);
	return (Constant){pen.cost, pen.at, recipe->shape != PLAIN};
}

static void offer_recipe(RecipeSearch *search, const Recipe *recipe)
{
	Cost cost = write_recipe(search->constants, search->goal, recipe, NULL).cost;
	uint64_t score = cost_score(cost, search->constants->step_weight);

	if (score < search->score) {
		search->score = score;
		search->best = *recipe;
	}
}

static void offer_loops(RecipeSearch *search, Recipe recipe, uint32_t counter)
{
	const ConstantGoal *goal = search->goal;
	bool from_zero = recipe.clears_target || (goal->target.known && !goal->target.value);

	recipe.shape = PRODUCT;
	recipe.product =
	    best_product(search->constants, recipe.amount, counter, llabs(goal->scratch_at));
	if (recipe.product.turns)
		offer_recipe(search, &recipe);
	if (!from_zero || counter || llabs(recipe.amount) < 256)
		return;
	recipe.shape = HORNER;
	for (recipe.base = LEAST_BASE; recipe.base <= GREATEST_BASE; recipe.base++) {
		int64_t left = llabs(recipe.amount) / recipe.base;

		for (recipe.loops = 2; (left /= recipe.base) != 0; recipe.loops++)
			if (left / 2 < GREATEST_BASE)
				offer_recipe(search, &recipe);
	}
}

static void offer_shapes(RecipeSearch *search, bool clears_target, int64_t amount)
{
	enum { SMALLEST_LOOP = 5 };
	const ConstantGoal *goal = search->goal;
	Recipe recipe = {.clears_target = clears_target,
	                 .amount = nearest_amount(amount, search->constants->cell_bits)};

	offer_recipe(search, &recipe);
	if (!goal->scratch_at || llabs(recipe.amount) <= SMALLEST_LOOP)
		return;
	if (goal->scratch.known)
		offer_loops(search, recipe, goal->scratch.value);
	recipe.clears_scratch = true;
	if (!goal->scratch.known || goal->scratch.value)
		offer_loops(search, recipe, 0);
}

Constant constant_emit(Constants *constants, const ConstantGoal *goal, Buffer *code)
{
	RecipeSearch search = {constants, goal, .score = UINT64_MAX};
	Content target = goal->target;
	int64_t amount = goal->amount;

	if (!goal->sets || target.known)
		offer_shapes(&search, false, goal->sets ? amount - target.value : amount);
	if (target.known ? target.value != 0 : goal->sets)
		offer_shapes(&search, true, goal->sets ? amount : amount + target.value);
	return write_recipe(constants, goal, &search.best, code);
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
	release(constants->cache->answers.items);
	release(constants->cache);
	constants->cache = NULL;
}
