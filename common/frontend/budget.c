#include "common/frontend/budget.h"

#include <inttypes.h>

void budget_review(Budget *budget, Span span, const Call *call)
{
	uint64_t bytes = budget->diag->source->text.count;

	if (budget->code)
		bytes += budget->code->count;
	budget->allowed = budget->free_steps + bytes * budget->steps_per_byte;
	if (budget->spent <= budget->allowed)
		return;
	diag_fatal(budget->diag, span, call,
	           "the expansion passes the limit of %" PRIu64 " steps%s",
	           budget->code ? budget->free_steps : budget->allowed,
	           budget->code ? " that yield no code" : "");
}
