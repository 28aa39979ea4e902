/* What the sequences that work through a cursor share. */
#ifndef BF_GEN_CURSOR_H
#define BF_GEN_CURSOR_H

#include "cmd/bf-gen/sequences/array.h"

/* What each unit of a number does out at the cursor. */
typedef struct {
	Spot array;
	int item; /* that it adds `amount` to, unless it moves the cursor by that */
	bool moves, is_quick;
	int32_t amount;
} Errand;

void go_to_cursor(Draft *draft, Spot array);
Spot scratch_for(const Draft *draft, Spot array, int item);
void move_cursor(Draft *draft, Spot array, int32_t flags);
void send_digits(Draft *draft, Errand errand, Input count, unsigned radix, unsigned more);

#endif
