/* Linked before common/, so these take the place of its memory.c, leave.c and deep_stack.c. */
#include "tests/fuzz/sandbox.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "common/base/descriptor.h"
#include "common/base/leave.h"
#include "common/frontend/nesting.h"

/* The fuzzing build gives each tool's main this name. */
int tool_main(int argc, char **argv);

typedef struct Block {
	struct Block *previous, *next;
} Block;

static Block blocks = {&blocks, &blocks};
static jmp_buf way_out;
static int exit_status;

static void *track(Block *block)
{
	if (!block)
		abort();
	*block = (Block){&blocks, blocks.next};
	blocks.next = block->next->previous = block;
	return block + 1;
}

static Block *untrack(void *memory)
{
	if (!memory)
		return NULL;
	Block *block = (Block *)memory - 1;
	block->previous->next = block->next;
	block->next->previous = block->previous;
	return block;
}

void *allocate(size_t count, size_t size)
{
	return track(calloc(1, sizeof(Block) + count * size));
}

void *reallocate(void *block, size_t count, size_t size)
{
	return track(realloc(untrack(block), sizeof(Block) + count * size));
}

void *array_grow(void *items, size_t *capacity, size_t needed, size_t size)
{
	*capacity = needed > 2 * *capacity ? needed : 2 * *capacity;
	return reallocate(items, *capacity, size);
}

void release(void *block)
{
	free(untrack(block));
}

void release_everything(void)
{
	while (blocks.next != &blocks)
		release(blocks.next + 1);
}

void leave(Status status)
{
	leave_unmarked(status);
}

void mark_failures(bool wanted)
{
	(void)wanted;
}

void leave_unmarked(Status status)
{
	exit_status = (int)status;
	longjmp(way_out, 1);
}

void run_on_deep_stack(Stack *stack, Diag *diag, void (*work)(void *state), void *state)
{
	*stack = (Stack){diag, stack_position(), 6 << 20};
	work(state);
}

static void empty_file(int descriptor)
{
	if (ftruncate(descriptor, 0) != 0 || lseek(descriptor, 0, SEEK_SET) != 0)
		abort();
}

static void redirect_once(void)
{
	static bool redirected;

	for (int descriptor = STDIN_FILENO; !redirected && descriptor <= STDOUT_FILENO;
	     descriptor++) {
		FILE *file = tmpfile();

		if (!file || dup2(fileno(file), descriptor) < 0)
			abort();
	}
	redirected = true;
}

static int call_main(int argc, char **argv)
{
	if (setjmp(way_out) == 0)
		exit_status = tool_main(argc, argv);
	return exit_status;
}

int run_tool(const char *arguments, const Buffer *input, Buffer *output)
{
	ARRAY(char *) words = {0};
	Buffer line = {0};

	buffer_printf(&line, "tool %s", arguments);
	for (char *word = strtok(buffer_string(&line), " "); word; word = strtok(NULL, " "))
		PUSH(words, word);
	PUSH(words, NULL);
	redirect_once();
	empty_file(STDIN_FILENO);
	empty_file(STDOUT_FILENO);
	if (!write_fully(STDIN_FILENO, input->items, input->count) ||
	    lseek(STDIN_FILENO, 0, SEEK_SET))
		abort();
	int status = call_main((int)words.count - 1, words.items);

	off_t length = lseek(STDOUT_FILENO, 0, SEEK_END);
	RESERVE(*output, (size_t)length + 1);
	output->count = (size_t)length;
	if (pread(STDOUT_FILENO, output->items, output->count, 0) != length)
		abort();
	return status;
}
