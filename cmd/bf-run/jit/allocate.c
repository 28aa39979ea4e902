/*
 * Local register allocation by next use. The aim is latency: a value that goes through memory takes
 * several cycles to come back, so it gets a register if it is read soon or in the next iteration of
 * the loop. In "p[1] += 2; p[2] += p[1]" p[1] gets one, and p[2] is updated in memory. A temporary
 * is spilled to the stack only if it is evicted while live.
 */
#include "cmd/bf-run/jit/allocate.h"

enum { SOON = 12, TEMPORARY_SEARCH = 128 };

/*
 * Liveness at `op`, by looking ahead. For a cell it is a guess, and only reads that come soon
 * count. For a temporary it must be safe, so one that outlasts the search counts as live.
 */
static bool is_read_from(const JitCompiler *compiler, const Op *op, Slot slot)
{
	int left = is_temporary(slot) ? TEMPORARY_SEARCH : SOON;

	for (; op < compiler->end && left; op++, left--) {
		if (op_reads_slot(op, slot))
			return true;
		if (op_writes_slot(op, slot) || op->kind == OP_SCAN || op->kind == OP_END_LOOP ||
		    (is_temporary(slot) && !op_is_arithmetic(op)))
			return false;
		if (op->kind == OP_MOVE)
			slot -= op->distance;
		/* A block that moves soon empties the cache, so follow the path around it. */
		if (op->kind == OP_IF && op->moves && !op_reads_slot(op + 1, slot))
			op = compiler->job->ir->ops.items + op->partner;
	}
	return is_temporary(slot) && !left;
}

bool is_wanted(const JitCompiler *compiler, Slot slot)
{
	return carrier_of(compiler, slot) != NO_REGISTER ||
	       is_read_from(compiler, compiler->op + 1, slot);
}

static Register choose_register(JitCompiler *compiler, Slot slot)
{
	const RegisterCache *cache = &compiler->cache;
	uint32_t reserved = compiler->locked | compiler->carried.held;
	Register carrier = carrier_of(compiler, slot);

	if (carrier != NO_REGISTER && !(compiler->locked & register_bit(carrier)) &&
	    !(cache->held & register_bit(carrier) &&
	      is_read_from(compiler, compiler->op, cache->slots[carrier])))
		return carrier;
	for (Register which = FIRST_CACHED; which < NO_REGISTER; which++)
		if (!((cache->held | reserved) & register_bit(which)))
			return which;
	/* Evict round-robin, sparing live values while there is a choice. */
	for (unsigned tries = 0;; tries++) {
		Register which =
		    FIRST_CACHED + compiler->next_victim++ % (NO_REGISTER - FIRST_CACHED);

		if (!(reserved & register_bit(which)) &&
		    (tries >= NO_REGISTER ||
		     !is_read_from(compiler, compiler->op, cache->slots[which])))
			return which;
	}
}

void write_back(JitCompiler *compiler, uint32_t registers)
{
	uint32_t stored = registers & compiler->dirty & compiler->cache.held;

	for (Register which = FIRST_CACHED; stored >> which; which++)
		if (stored & register_bit(which))
			compiler->backend->store(compiler, compiler->cache.slots[which], which);
	compiler->dirty &= ~registers;
}

Register cache_claim(JitCompiler *compiler, Slot slot)
{
	RegisterCache *cache = &compiler->cache;
	Register which = cache_find(cache, slot);

	if (which == NO_REGISTER) {
		which = choose_register(compiler, slot);
		Slot evicted = cache->slots[which];
		if (cache->held & register_bit(which) && is_temporary(evicted) &&
		    is_read_from(compiler, compiler->op, evicted))
			compiler->backend->store(compiler, evicted, which);
		write_back(compiler, register_bit(which));
		cache_hold(cache, which, slot);
	}
	compiler->locked |= register_bit(which);
	return which;
}

Register cache_fetch(JitCompiler *compiler, Slot slot, Register scratch)
{
	Register which = cache_find(&compiler->cache, slot);

	if (which == NO_REGISTER) {
		which = is_wanted(compiler, slot) ? cache_claim(compiler, slot) : scratch;
		compiler->backend->load(compiler, which, slot);
	}
	compiler->locked |= register_bit(which);
	return which;
}

static bool belongs_in_register(const JitCompiler *compiler, Slot slot)
{
	return is_temporary(slot) || is_wanted(compiler, slot);
}

Register result_register(JitCompiler *compiler, Slot target)
{
	if (belongs_in_register(compiler, target))
		return cache_claim(compiler, target);
	cache_forget(&compiler->cache, target);
	return SCRATCH;
}

Register updated_register(JitCompiler *compiler, Slot target)
{
	Register which = cache_find(&compiler->cache, target);

	if (which != NO_REGISTER)
		return cache_claim(compiler, target);
	if (!belongs_in_register(compiler, target))
		return NO_REGISTER;
	which = cache_claim(compiler, target);
	compiler->backend->load(compiler, which, target);
	return which;
}

void write_through(JitCompiler *compiler, Register result)
{
	const Op *op = compiler->op, *next = op + 1;

	/* A dead store: the next op updates the same register, and stores that. */
	if (result != SCRATCH && next < compiler->end && next->target == op->target &&
	    (next->kind == OP_ADD || next->kind == OP_ADD_SCALED))
		return;
	if (is_temporary(op->target))
		return;
	if (compiler->sunk & register_bit(carrier_of(compiler, op->target))) {
		compiler->dirty |= register_bit(result);
		return;
	}
	compiler->dirty &= ~register_bit(result);
	compiler->backend->store(compiler, op->target, result);
}

static void load_into(JitCompiler *compiler, Register which, Slot slot)
{
	Register now = cache_find(&compiler->cache, slot);

	if (now == which)
		return;
	write_back(compiler, register_bit(which));
	if (now == NO_REGISTER)
		compiler->backend->load(compiler, which, slot);
	else
		compiler->backend->copy(compiler, which, now);
	if (compiler->dirty & register_bit(now))
		compiler->dirty ^= register_bit(now) | register_bit(which);
	cache_hold(&compiler->cache, which, slot);
}

void load_all(JitCompiler *compiler, const RegisterCache *other)
{
	for (Register which = FIRST_CACHED; other->held >> which; which++)
		if (other->held & register_bit(which))
			load_into(compiler, which, other->slots[which]);
}

void load_wanted(JitCompiler *compiler, const RegisterCache *other)
{
	for (Register which = FIRST_CACHED; other->held >> which; which++)
		if (other->held & register_bit(which) && is_wanted(compiler, other->slots[which]))
			load_into(compiler, which, other->slots[which]);
}
