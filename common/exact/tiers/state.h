/* The engine's state, as each of its ways of running reads and changes it. */
#ifndef EXACT_TIERS_STATE_H
#define EXACT_TIERS_STATE_H

#include "common/exact/engine.h"
#include "common/exact/interrupt.h"

/* Inner loops are copied for each width, so that the tests of `bits` fold away. */
#ifdef __GNUC__
#define SPECIALIZED static inline __attribute__((always_inline))
#else
#define SPECIALIZED static inline
#endif

SPECIALIZED uint32_t load(const void *cells, int64_t number, unsigned bits)
{
	if (bits == 8)
		return ((const uint8_t *)cells)[number];
	return bits == 16 ? ((const uint16_t *)cells)[number] : ((const uint32_t *)cells)[number];
}

SPECIALIZED void store(void *cells, int64_t number, unsigned bits, uint32_t value)
{
	if (bits == 8)
		((uint8_t *)cells)[number] = (uint8_t)value;
	else if (bits == 16)
		((uint16_t *)cells)[number] = (uint16_t)value;
	else
		((uint32_t *)cells)[number] = value;
}

static inline void visit(ExactEngine *engine, int64_t first, int64_t last)
{
	engine->visited.first = MIN(engine->visited.first, first);
	engine->visited.last = MAX(engine->visited.last, last);
}

static inline bool stays_in(CellRange range, const ExactBlock *block, int64_t pointer)
{
	return pointer + block->leftmost >= range.first && pointer + block->rightmost <= range.last;
}

static inline void go_to_block(ExactEngine *engine, ExactBlock *block)
{
	engine->block = block;
	engine->at = block->start;
}

static inline bool is_interrupted(const ExactEngine *engine)
{
	return interrupt_pending && !engine->ignores_interrupts;
}

/* Whether every store must be looked at. */
static inline bool is_guarded(const ExactEngine *engine)
{
	return engine->halts_at_wrap || engine->watched_count;
}

static inline bool is_watched(const ExactEngine *engine, int64_t cell)
{
	for (size_t i = 0; i < engine->watched_count; i++)
		if (engine->watched_cells[i] == cell)
			return true;
	return false;
}

#endif
