/*
 * Safe recursion. MAX_NESTING levels do not fit an ordinary C stack, so recursive work runs on a
 * stack of its own, and asks at each level whether it may go deeper.
 */
#ifndef FRONTEND_NESTING_H
#define FRONTEND_NESTING_H

#include "common/source/diag.h"

typedef struct {
	Diag *diag;
	uintptr_t base; /* where the stack starts */
	size_t room;
} Stack;

/* Roughly how far the calling thread's stack has grown. */
uintptr_t stack_position(void);

/* Fills in `stack`, calls work(state) on it and waits for it to return. */
void run_on_deep_stack(Stack *stack, Diag *diag, void (*work)(void *state), void *state);

/*
 * Fatal, at the given place, if `depth` is past the limit or the stack is nearly used up. `what` is
 * a plural such as "macro calls".
 */
void check_nesting(const Stack *stack, size_t depth, const char *what, Span span, const Call *call);

#endif
