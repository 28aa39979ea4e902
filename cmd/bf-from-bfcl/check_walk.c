/*
 * A loop over the elements of an array can be written in three ways, and only after its body is it
 * known which are correct. So the set-up for each is written first, and prune removes the rest.
 *
 * - A short array that the body leaves alone becomes a queue of variables, which shift.
 * - If the body does not need the array's cursor, that fetches each element.
 * - Otherwise each is fetched by its index.
 */
#include "cmd/bf-from-bfcl/check.h"

enum { LONGEST_QUEUE = 2, LONGEST_CONSTANT_QUEUE = 6 };

Operand start_counting(Checker *checker, size_t times)
{
	Operand counter = put_result(checker, OP_COPY, (Operand)times, 0);

	put(checker, OP_LOOP, 0, 0, 0);
	put(checker, OP_WHILE, 0, counter, 0);
	return counter;
}

void end_counting(Checker *checker, Operand counter)
{
	put(checker, OP_SUBTRACT, counter, counter, 1);
	put(checker, OP_END_LOOP, 0, 0, 0);
}

Walk start_walk(Checker *checker, Operand array)
{
	Operand size = checker->program->shapes.items[array].size;
	Walk walk = {.array = array, .before = checker->history.items[array]};

	walk.index = put_result(checker, OP_COPY, 0, 0);
	walk.item = new_single(checker);
	walk.queued = size <= (walk.before.holds_constant ? LONGEST_CONSTANT_QUEUE : LONGEST_QUEUE);
	/* The queue is the item and the variables that are numbered right after it. */
	for (Operand i = 0; walk.queued && i < size; i++)
		put(checker, OP_LOAD, i ? new_single(checker) : walk.item, array, i);
	walk.counter = start_counting(checker, size);
	walk.fetch_at = put(checker, OP_NOTHING, 0, 0, 0);
	return walk;
}

void end_walk(Checker *checker, const Walk *walk)
{
	Operand size = checker->program->shapes.items[walk->array].size;
	History *now = &checker->history.items[walk->array];
	Instruction *fetch = &checker->program->code.items[walk->fetch_at];

	if (walk->queued && now->writes == walk->before.writes) {
		for (Operand i = 0; i < size; i++)
			put(checker, OP_COPY, walk->item + i, i + 1 < size ? walk->item + i + 1 : 0,
			    0);
		end_counting(checker, walk->counter);
	} else if (now->walks++ == walk->before.walks) {
		*fetch = instruction_here(checker, OP_NEXT, walk->item, walk->array, 0);
		end_counting(checker, walk->counter);
		put(checker, OP_REWIND, walk->array, 0, 0);
	} else {
		*fetch = instruction_here(checker, OP_LOAD, walk->item, walk->array, walk->index);
		put(checker, OP_ADD, walk->index, walk->index, 1);
		end_counting(checker, walk->counter);
	}
}
