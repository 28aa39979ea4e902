/* The words of other languages, and what a structured program has in their place. */
#ifndef FRONTEND_HABITS_H
#define FRONTEND_HABITS_H

#include "common/source/diag.h"

typedef struct {
	const char *words; /* separated by spaces */
	enum {
		HABIT_ANYWHERE,
		HABIT_IF_CALLED,
		HABIT_IN_LIBRARY,
		HABIT_IN_STD,
		HABIT_MISPLACED
	} when;
	const char *mend;
} Habit;

/* NULL if there is none. */
const Habit *find_habit(const char *word, size_t length, bool is_called);
void report_habit(Diag *diag, Span span, const Habit *habit);
/* For a name that is not declared, though one near it is. */
void report_misspelling(Diag *diag, Span span, const char *name, const char *meant);

#endif
