/*
 * Which slots are in which registers. The point is latency: a value that goes through memory takes
 * several cycles to come back, so values stay in registers if they are read soon or in the next
 * round of the loop. A temporary reaches its home on the stack only if it is pushed out.
 */
#include "cmd/bf-run/x86/compiler.h"

enum { SOON = 12, TEMPORARY_SEARCH = 128, LOOP_SEARCH = 64, MOST_CARRIED = 7 };

static uint32_t bit_of(unsigned which)
{
	return UINT32_C(1) << which;
}

Operand slot_home(const Compiler *compiler, Slot slot)
{
	if (is_temporary(slot))
		return in_memory(RSP, 4 * (slot - FIRST_TEMPORARY));
	return in_memory((Register)POINTER, (slot - compiler->bias) * (int32_t)compiler->width);
}

Register cache_find(const Cache *cache, Slot slot)
{
	for (unsigned which = FIRST_CACHED; cache->held >> which; which++)
		if (cache->slots[which] == slot && cache->held & bit_of(which))
			return (Register)which;
	return NO_REGISTER;
}

void cache_forget(Cache *cache, Slot slot)
{
	cache->held &= ~bit_of(cache_find(cache, slot));
}

static void cache_hold(Cache *cache, Register which, Slot slot)
{
	cache_forget(cache, slot);
	cache->slots[which] = slot;
	cache->held |= bit_of(which);
}

void cache_shift(Cache *cache, int32_t distance)
{
	for (unsigned which = FIRST_CACHED; cache->held >> which; which++) {
		if (is_temporary(cache->slots[which]))
			cache->held &= ~bit_of(which);
		else if (cache->held & bit_of(which))
			cache->slots[which] -= distance;
	}
}

void cache_intersect(Cache *cache, const Cache *other)
{
	cache->held &= other->held;
	for (unsigned which = FIRST_CACHED; cache->held >> which; which++)
		if (cache->slots[which] != other->slots[which])
			cache->held &= ~bit_of(which);
}

static bool reads(const Op *op, Slot slot)
{
	return (op->target == slot && op_reads_target(op)) ||
	       (op->left == slot && op_reads_left(op)) || (op->right == slot && op_reads_right(op));
}

static bool writes(const Op *op, Slot slot)
{
	return op->target == slot && op_writes_target(op);
}

/* Exact for a temporary, unless it errs towards yes. */
static bool is_read_from(const Compiler *compiler, const Op *op, Slot slot)
{
	int left = is_temporary(slot) ? TEMPORARY_SEARCH : SOON;

	for (; op < compiler->end && left; op++, left--) {
		if (reads(op, slot))
			return true;
		if (writes(op, slot) || op->kind == OP_SCAN || op->kind == OP_END_LOOP ||
		    (is_temporary(slot) && !op_is_arithmetic(op)))
			return false;
		if (op->kind == OP_MOVE)
			slot -= op->distance;
		/* Such a block soon loses the registers, so the path around it decides. */
		if (op->kind == OP_IF && op->moves && !reads(op + 1, slot))
			op = compiler->job->ir->ops.items + op->partner;
	}
	return is_temporary(slot) && !left;
}

static Register carrier_of(const Compiler *compiler, Slot slot)
{
	if (is_temporary(slot))
		return NO_REGISTER;
	return cache_find(&compiler->carried, slot - compiler->carried_by);
}

bool is_wanted(const Compiler *compiler, Slot slot)
{
	return carrier_of(compiler, slot) != NO_REGISTER ||
	       is_read_from(compiler, compiler->op + 1, slot);
}

static Register choose_register(Compiler *compiler, Slot slot)
{
	const Cache *cache = &compiler->cache;
	uint32_t reserved = compiler->locked | compiler->carried.held;
	Register carrier = carrier_of(compiler, slot);

	if (carrier != NO_REGISTER && !(compiler->locked & bit_of(carrier)) &&
	    !(cache->held & bit_of(carrier) &&
	      is_read_from(compiler, compiler->op, cache->slots[carrier])))
		return carrier;
	for (unsigned which = FIRST_CACHED; which < NO_REGISTER; which++)
		if (!((cache->held | reserved) & bit_of(which)))
			return (Register)which;
	/* In turn, but passing over values that are still wanted while there is a choice. */
	for (unsigned tries = 0;; tries++) {
		unsigned which =
		    FIRST_CACHED + compiler->next_victim++ % (NO_REGISTER - FIRST_CACHED);

		if (!(reserved & bit_of(which)) &&
		    (tries >= NO_REGISTER ||
		     !is_read_from(compiler, compiler->op, cache->slots[which])))
			return (Register)which;
	}
}

Register cache_claim(Compiler *compiler, Slot slot)
{
	Cache *cache = &compiler->cache;
	Register which = cache_find(cache, slot);

	if (which == NO_REGISTER) {
		which = choose_register(compiler, slot);
		Slot evicted = cache->slots[which];
		if (cache->held & bit_of(which) && is_temporary(evicted) &&
		    is_read_from(compiler, compiler->op, evicted))
			x86_op(compiler->code, 4, MOV_TO, which, slot_home(compiler, evicted));
		cache_hold(cache, which, slot);
	}
	compiler->locked |= bit_of(which);
	return which;
}

Register cache_fetch(Compiler *compiler, Slot slot, Register scratch)
{
	Register which = cache_find(&compiler->cache, slot);

	if (which == NO_REGISTER) {
		which = is_wanted(compiler, slot) ? cache_claim(compiler, slot) : scratch;
		x86_load(compiler->code, compiler->width, which, slot_home(compiler, slot));
	}
	compiler->locked |= bit_of(which);
	return which;
}

/* Whether the next round reads, before it writes it, a cell that this round wrote. */
static bool is_carried(const Op *first, const Op *end, Slot written, int32_t distance, Slot counter)
{
	if (written - distance == counter)
		return true;
	for (const Op *op = first; op < end; op++) {
		if (reads(op, written - distance))
			return true;
		if (writes(op, written - distance))
			return false;
	}
	return false;
}

static void carry(Compiler *compiler, Slot slot)
{
	Cache *carried = &compiler->carried;
	Register which = cache_find(&compiler->cache, slot);

	if (which == NO_REGISTER || carried->held & bit_of(which))
		for (which = R15; carried->held & bit_of(which);)
			which--;
	cache_hold(carried, which, slot);
}

void choose_carried(Compiler *compiler)
{
	const Op *loop = compiler->op, *first = loop + 1;
	const Op *end = compiler->job->ir->ops.items + loop->partner;
	int32_t distance = end[-1].kind == OP_MOVE ? (--end)->distance : 0;
	unsigned count = 0;

	compiler->carried.held = 0;
	compiler->carried_by = distance;
	if (end - first > LOOP_SEARCH)
		return;
	for (const Op *op = first; op < end; op++)
		if (op->kind == OP_MOVE || op->kind == OP_SCAN)
			return;
	for (const Op *op = first; op < end && count < MOST_CARRIED; op++) {
		if (op_writes_target(op) && !is_temporary(op->target) &&
		    carrier_of(compiler, op->target) == NO_REGISTER &&
		    is_carried(first, end, op->target, distance, loop->target)) {
			carry(compiler, op->target - distance);
			count++;
		}
	}
}

static void load_into(Compiler *compiler, Register which, Slot slot)
{
	Register now = cache_find(&compiler->cache, slot);

	if (now == NO_REGISTER)
		x86_load(compiler->code, compiler->width, which, slot_home(compiler, slot));
	else if (now != which)
		x86_op(compiler->code, 4, MOV_FROM, which, in_register(now));
	cache_hold(&compiler->cache, which, slot);
}

void load_carried(Compiler *compiler)
{
	const Cache *carried = &compiler->carried;

	for (unsigned which = FIRST_CACHED; carried->held >> which; which++)
		if (carried->held & bit_of(which))
			load_into(compiler, (Register)which, carried->slots[which]);
}

void load_wanted(Compiler *compiler, const Cache *other)
{
	for (unsigned which = FIRST_CACHED; other->held >> which; which++)
		if (other->held & bit_of(which) && is_wanted(compiler, other->slots[which]))
			load_into(compiler, (Register)which, other->slots[which]);
}
