/*
 * Off-by-one errors that are certain, as in "u8(a(3)) for(i; 0; 3; a(i + 1) = 0)": the loop has
 * constant bounds, nothing leaves it early, and no branch lies between it and the index.
 */
#include <inttypes.h>

#include "cmd/bf-lower/mistakes/mistakes.h"

/* Past this no array reaches, and sums of such numbers cannot overflow. */
enum { FAR = 1 << 30 };

static int64_t within_reach(Integer value)
{
	int64_t number = integer_clamp(value);

	return MAX(-FAR, MIN(number, FAR));
}

bool plan_sweep(SbfParser *parser, const SyntaxNode *loop)
{
	if (!loop->symbol || !loop->first->is_known || !loop->last->is_known)
		return false;
	int64_t first = within_reach(loop->first->number), step = within_reach(loop->number);
	int64_t last = within_reach(loop->last->number) - (step < 0 ? -1 : 1);

	if (step < 0 ? last > first : last < first)
		return false;
	last -= (last - first) % step;
	loop->symbol->sweep = (Sweep){true, MIN(first, last), MAX(first, last),
	                              parser->flow.branches, parser->overruns.count};
	return true;
}

void end_sweep(SbfParser *parser, const SbfSymbol *counter, bool may_end_early)
{
	size_t kept = counter->sweep.overruns;

	for (size_t i = kept; i < parser->overruns.count && !may_end_early; i++) {
		Overrun found = parser->overruns.items[i];

		if (found.counter != counter)
			parser->overruns.items[kept++] = found;
		else
			diag_warning(parser->diag, found.index,
			             "this index is out of range when '%s' is %" PRId64
			             ": '%s' is numbered from 0 to %" PRIu32,
			             counter->spelling, found.value, found.whole, found.size - 1);
	}
	parser->overruns.count = kept;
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

void warn_of_overrun(SbfParser *parser, const SyntaxNode *index, const char *whole, uint32_t size)
{
	int64_t offset;
	const SbfSymbol *counter = counter_in(index, &offset);

	if (parser->is_checked || !counter || counter->sweep.branches != parser->flow.branches)
		return;
	int64_t value =
	    counter->sweep.first + offset < 0 ? counter->sweep.first : counter->sweep.last;

	if (value + offset < 0 || value + offset >= size)
		PUSH(parser->overruns, (Overrun){index->start, counter, value, whole, size});
}
