/*
 * A thread is the only portable way to get a stack of a chosen size. Its pages cost when touched.
 */
#include "common/frontend/nesting.h"

#include <pthread.h>
#include <sys/resource.h>

#include "common/base/complain.h"

/* The spare part is for the leaves of the recursion, and for printing the refusal. */
enum { LARGEST_STACK = 1 << 30, SPARE = 1 << 20 };

typedef struct {
	Stack *stack;
	void (*work)(void *state);
	void *state;
} Job;

static void *start(void *argument)
{
	const Job *job = argument;

	job->stack->base = stack_position();
	job->work(job->state);
	return NULL;
}

/* Under a cap on memory, most of it is left for the heap. A thread's stack counts as data. */
static size_t affordable_size(void)
{
	static const int resources[] = {
	    RLIMIT_DATA,
#ifdef RLIMIT_AS
	    RLIMIT_AS,
#endif
	};
	size_t size = LARGEST_STACK;
	struct rlimit cap;

	for (size_t i = 0; i < COUNT_OF(resources); i++)
		if (getrlimit(resources[i], &cap) == 0 && cap.rlim_cur != RLIM_INFINITY &&
		    (uintmax_t)cap.rlim_cur / 4 < size)
			size = (size_t)(cap.rlim_cur / 4);
	return size;
}

void run_on_deep_stack(Stack *stack, Diag *diag, void (*work)(void *state), void *state)
{
	Job job = {stack, work, state};
	pthread_attr_t attributes;
	pthread_t thread;

	if (pthread_attr_init(&attributes) != 0)
		fatal(STATUS_BAD_INPUT, "out of memory");
	for (size_t size = affordable_size() / SPARE * SPARE; size > SPARE; size /= 2) {
		*stack = (Stack){.diag = diag, .room = size - SPARE};
		if (pthread_attr_setstacksize(&attributes, size) == 0 &&
		    pthread_create(&thread, &attributes, start, &job) == 0) {
			pthread_join(thread, NULL);
			pthread_attr_destroy(&attributes);
			return;
		}
	}
	fatal(STATUS_BAD_INPUT, "out of memory for a stack");
}
