/*
 * The bound on a compiler's work. Macros can double their work without making any code, so the
 * limit on code is not enough. Each byte of source and of code pays for some steps, which keeps
 * time linear; a budget holds the rest to a fixed number. What a step is, each tool says.
 */
#ifndef FRONTEND_BUDGET_H
#define FRONTEND_BUDGET_H

#include "common/base/bounds.h"
#include "common/source/diag.h"

typedef struct {
	Diag *diag;
	uint64_t free_steps; /* MAX_IDLE_STEPS, scaled by how slow the tool's steps are */
	uint64_t steps_per_byte;
	const Buffer *code; /* NULL if the work is done before any code is made */

	uint64_t spent, allowed;
} Budget;

/* Brings `allowed` up to date. Fatal, at the given place, if more than that is spent. */
void budget_review(Budget *budget, Span span, const Call *call);

static inline void budget_spend(Budget *budget, uint64_t steps, Span span, const Call *call)
{
	if ((budget->spent += steps) > budget->allowed)
		budget_review(budget, span, call);
}

#endif
