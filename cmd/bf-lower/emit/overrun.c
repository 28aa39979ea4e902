/*
 * Off-by-one errors that are certain, as in "u8(a(3)) for(i; 0; 3; a(i + 1) = 0)": the loop has
 * constant bounds, nothing leaves it early, and no branch lies between it and the index.
 */
#include <inttypes.h>

#include "cmd/bf-lower/emit/emitter.h"

/* Past this no array reaches, and sums of such numbers cannot overflow. */
enum { FAR = 1 << 30 };

static int64_t within_reach(Integer value)
{
	int64_t number = integer_clamp(value);

	return MAX(-FAR, MIN(number, FAR));
}

bool plan_sweep(Lowering *lowering, const SyntaxNode *loop, Operand first, Operand limit)
{
	Integer from, to;

	if (!loop->symbol || loop->may_end_early ||
	    !constant_value(lowering, loop->first, first, &from) ||
	    !constant_value(lowering, loop->first->next, limit, &to) || !integer_less(from, to))
		return false;
	loop->symbol->sweep =
	    (Sweep){true, within_reach(from), within_reach(to) - 1, lowering->branches};
	return true;
}

/* The counter in "i", "i + 1" or "i - 1", and what is added to it; otherwise NULL. */
static const SbfSymbol *counter_in(const SyntaxNode *index, int64_t *offset)
{
	*offset = 0;
	if (index->kind == NODE_BINARY && index->last->kind == NODE_NUMBER &&
	    (keyword_of(index) == KEYWORD_PLUS || keyword_of(index) == KEYWORD_MINUS)) {
		*offset = within_reach(index->last->number);
		*offset *= keyword_of(index) == KEYWORD_PLUS ? 1 : -1;
		index = index->first;
	}
	return index->kind == NODE_VARIABLE && index->symbol->sweep.is_known ? index->symbol : NULL;
}

void warn_of_overrun(Lowering *lowering, const SyntaxNode *index, const char *whole, uint32_t size)
{
	int64_t offset;
	const SbfSymbol *counter = counter_in(index, &offset);

	if (lowering->is_checked || !counter || counter->sweep.branches != lowering->branches)
		return;
	int64_t value =
	    counter->sweep.first + offset < 0 ? counter->sweep.first : counter->sweep.last;

	if (value + offset < 0 || value + offset >= size)
		diag_warning(lowering->reader->diag, index->start,
		             "this index is out of range when '%s' is %" PRId64
		             ": '%s' is numbered from 0 to %" PRIu32,
		             counter->spelling, value, whole, size - 1);
}
