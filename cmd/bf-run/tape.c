#include "cmd/bf-run/tape.h"

#include <sys/mman.h>

#include "common/base/complain.h"
#include "common/base/pages.h"

/* Under a cap on address space the tape shrinks, but not below this. */
enum { LEAST_REACH = 1 << 15 };

static bool try_mapping(Tape *tape, uint64_t usable_bytes, uint64_t guard_bytes)
{
	if (usable_bytes + guard_bytes > SIZE_MAX / 4)
		return false;
	size_t usable = round_up_to_pages((size_t)usable_bytes);
	size_t guard = round_up_to_pages((size_t)guard_bytes);

	tape->mapping_size = 2 * (usable + guard);
	tape->mapping = map_pages(tape->mapping_size, PROT_NONE, PROT_READ | PROT_WRITE);
	if (!tape->mapping)
		return false;
	tape->start = tape->mapping + guard + usable;
	if (mprotect(tape->start - usable, 2 * usable, PROT_READ | PROT_WRITE) == 0)
		return true;
	tape_close(tape);
	return false;
}

Tape tape_open(const Machine *machine, uint64_t slack, uint64_t guard)
{
	Tape tape = {.reach = machine->reach ? machine->reach : DEFAULT_REACH};
	uint64_t width = machine->cell_bits / 8;

	while (!try_mapping(&tape, (tape.reach + 1 + slack) * width, guard * width)) {
		if (tape.reach <= LEAST_REACH)
			fatal(STATUS_BAD_INPUT, "out of memory for the tape");
		tape.reach /= 2;
		tape.cut_short = true;
	}
	return tape;
}

void tape_close(Tape *tape)
{
	munmap(tape->mapping, tape->mapping_size);
	tape->mapping = NULL;
}
