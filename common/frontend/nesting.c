#include "common/frontend/nesting.h"

#include "common/base/bounds.h"

uintptr_t stack_position(void)
{
#ifdef __GNUC__
	/* A sanitizer may keep local variables off the stack. */
	return (uintptr_t)__builtin_frame_address(0);
#else
	volatile char here = 0;
	return (uintptr_t)&here;
#endif
}

void check_nesting(const Stack *stack, size_t depth, const char *what, Span span, const Call *call)
{
	uintptr_t here = stack_position();
	size_t used = here < stack->base ? stack->base - here : here - stack->base;

	if (depth > MAX_NESTING)
		diag_fatal(stack->diag, span, call, "%s nest deeper than the limit of %d levels",
		           what, MAX_NESTING);
	if (used > stack->room)
		diag_fatal(
		    stack->diag, span, call,
		    "out of memory: %s nest too deep for it, short of the limit of %d levels", what,
		    MAX_NESTING);
}
