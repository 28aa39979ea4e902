#include "cmd/bf-gen/generate/dispatch.h"

/* A counter must hold the cases to the end of its page, and those up to the target in another. */
enum { LARGEST_PAGE = 120 };

static bool may_start_case(const Module *module, size_t at)
{
	Opcode op = module->code.items[at].op;

	if (op == OP_CALL || op == OP_FUNCTION)
		return at > 0;
	return is_bracket(op) && block_kind(module, at) != OP_FUNCTION &&
	       block_at(module, at).has_calls;
}

unsigned count_address_digits(const Module *module)
{
	size_t cases = 0;
	unsigned digits = 1;

	for (size_t at = 0; at < module->code.count; at++)
		cases += may_start_case(module, at);
	for (size_t room = LARGEST_PAGE; room < cases; room *= LARGEST_PAGE)
		digits++;
	return digits;
}

/* If the code after `at` would only jump on, the instruction that it would jump to after; or 0. */
static size_t passes_on_to(const Module *module, const Liveness *liveness, size_t at)
{
	Opcode next = module->code.items[at + 1].op;

	if ((next != OP_ELSE && next != OP_END) || !may_start_case(module, at + 1) ||
	    liveness->drops.first[at + 1])
		return 0;
	Block block = block_at(module, at + 1);
	return block_kind(module, at + 1) == OP_LOOP ? block.open : block.close;
}

static uint64_t power(uint64_t base, unsigned exponent)
{
	return exponent ? base * power(base, exponent - 1) : 1;
}

Dispatcher plan_dispatch(const Module *module, const Liveness *liveness, Draft *draft)
{
	size_t count = module->code.count;
	Dispatcher plan = {module,
	                   draft,
	                   allocate(count, sizeof(uint32_t)),
	                   allocate(count, sizeof(bool)),
	                   allocate(module->functions.count, sizeof(uint32_t)),
	                   .radix = 1,
	                   .digits = module->address_digits,
	                   .current = NO_CASE};

	for (size_t at = 1; at < block_at(module, 0).close; at++)
		plan.last_in_main = may_start_case(module, at) ? at : plan.last_in_main;
	for (size_t at = 1; at < count; at++) {
		plan.starts_case[at] =
		    may_start_case(module, at) && !passes_on_to(module, liveness, at);
		if (plan.starts_case[at] && at != plan.last_in_main)
			plan.targets[at] = plan.cases++;
		if (module->code.items[at].op == OP_FUNCTION)
			plan.entries[module->code.items[at].function] = plan.targets[at];
	}
	plan.targets[plan.last_in_main] = plan.cases;
	for (size_t at = count; at--;)
		if (may_start_case(module, at) && !plan.starts_case[at])
			plan.targets[at] = plan.targets[passes_on_to(module, liveness, at)];
	while (power(plan.radix, plan.digits) < plan.cases)
		plan.radix++;
	return plan;
}

void release_dispatcher(Dispatcher *dispatcher)
{
	release(dispatcher->targets);
	release(dispatcher->starts_case);
	release(dispatcher->entries);
}

static bool is_top(const Dispatcher *dispatcher, unsigned digit)
{
	return digit + 1 == dispatcher->digits;
}

/* The number of the page that a case is in, among all pages of that level; level 0 is the case. */
static int page_of(const Dispatcher *dispatcher, uint32_t number, unsigned level)
{
	return (int)(number / power(dispatcher->radix, level));
}

/* The way out of the loop counts as a page after the last. */
static int digit_of(const Dispatcher *dispatcher, uint32_t number, unsigned digit)
{
	if (number == dispatcher->cases)
		return is_top(dispatcher, digit) ? page_of(dispatcher, number - 1, digit) + 1 : 0;
	return page_of(dispatcher, number, digit) % (int)dispatcher->radix;
}

/* How often a counter is still counted down before its next iteration starts. */
static int rest_of_iteration(const Dispatcher *dispatcher, unsigned digit)
{
	if (dispatcher->current == NO_CASE)
		return 0;
	int to_last = page_of(dispatcher, dispatcher->cases - 1, digit) -
	              page_of(dispatcher, dispatcher->current, digit);
	int to_full = (int)dispatcher->radix - 1 - digit_of(dispatcher, dispatcher->current, digit);

	return MIN(to_last, to_full) + is_top(dispatcher, digit);
}

/* A jump forward within a page leaves the counters of the pages around it alone. */
static int distance_to(const Dispatcher *dispatcher, uint32_t target, unsigned digit)
{
	uint32_t current = dispatcher->current;
	bool is_exit = target == dispatcher->cases;

	if (current != NO_CASE && target > current &&
	    (is_top(dispatcher, digit) ||
	     (!is_exit &&
	      page_of(dispatcher, target, digit + 1) == page_of(dispatcher, current, digit + 1))))
		return digit_of(dispatcher, target, digit) - digit_of(dispatcher, current, digit);
	return rest_of_iteration(dispatcher, digit) + digit_of(dispatcher, target, digit) + 1;
}

static void add_to_counter(Dispatcher *dispatcher, unsigned digit, int amount)
{
	Spot *counter = &dispatcher->counters[digit];

	if (!counter->cell)
		*counter = claim(dispatcher->draft, 3);
	add_constant_using(dispatcher->draft, *counter, amount, shifted(*counter, 1));
}

void jump_to(Dispatcher *dispatcher, uint32_t target)
{
	for (unsigned digit = 0; !dispatcher->has_jumped && digit < dispatcher->digits; digit++)
		add_to_counter(dispatcher, digit, distance_to(dispatcher, target, digit));
	dispatcher->has_jumped = true;
}

void redirect_jump(Dispatcher *dispatcher, uint32_t from, uint32_t to)
{
	for (unsigned digit = 0; digit < dispatcher->digits; digit++)
		add_to_counter(dispatcher, digit,
		               distance_to(dispatcher, to, digit) -
		                   distance_to(dispatcher, from, digit));
}

void add_address(Dispatcher *dispatcher, Spot cell, uint32_t target, unsigned digit)
{
	add_constant(dispatcher->draft, cell, digit_of(dispatcher, target, digit));
}

void jump_to_address(Dispatcher *dispatcher, Input address, unsigned digit)
{
	add_to_counter(dispatcher, digit, rest_of_iteration(dispatcher, digit) + 1);
	pour(dispatcher->draft, address, dispatcher->counters[digit], 1);
	dispatcher->has_jumped = true;
}

static void write_on_counter(Dispatcher *dispatcher, unsigned digit, const char *pattern)
{
	Spot counter = dispatcher->counters[digit];

	write_pattern(dispatcher->draft, pattern, "cfz", counter, shifted(counter, 1),
	              shifted(counter, 2));
}

void next_case(Dispatcher *dispatcher)
{
	uint32_t next = dispatcher->current + 1;
	unsigned top = dispatcher->digits - 1, levels = 1;

	while (levels <= top &&
	       (next == dispatcher->cases || !digit_of(dispatcher, next, levels - 1)))
		levels++;
	if (dispatcher->current == NO_CASE)
		write_on_counter(dispatcher, top, "c(");
	for (unsigned digit = 0; dispatcher->current != NO_CASE && digit < levels; digit++)
		write_on_counter(dispatcher, digit, "z)");
	if (next == dispatcher->cases)
		write_on_counter(dispatcher, top, "c-)");
	for (unsigned digit = levels; next != dispatcher->cases && digit--;)
		write_on_counter(dispatcher, digit, "c- f+ c(f-) z(=f -");
	dispatcher->current = next;
	dispatcher->has_jumped = false;
}
