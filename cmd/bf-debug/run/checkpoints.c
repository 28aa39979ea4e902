/*
 * When there are too many checkpoints, the one goes that leaves the smallest gap for its distance
 * from the present. The gaps thus grow exponentially into the past: going back a little costs
 * little, and going back far costs a fraction of the distance.
 */
#include "cmd/bf-debug/run/checkpoints.h"

enum { MAX_CHECKPOINTS = 100, MAX_SAVED_BYTES = 64 << 20 };

static unsigned char *cells_of(const ExactEngine *engine, CellRange range, size_t *bytes)
{
	int64_t width = engine->cell_bits / 8;

	*bytes = (size_t)((range.last - range.first + 1) * width);
	return engine->cells + range.first * width;
}

static void copy_calls(ShadowStack *to, const ShadowStack *from)
{
	to->count = 0;
	for (size_t i = 0; i < from->count; i++)
		PUSH(*to, from->items[i]);
}

size_t checkpoint_bytes(const ExactEngine *engine, const ShadowStack *calls)
{
	size_t bytes;

	cells_of(engine, engine->visited, &bytes);
	return bytes + calls->count * sizeof *calls->items;
}

static void drop(Checkpoints *saved, size_t index)
{
	Checkpoint *dropped = &saved->items[index];

	release(dropped->cells.items);
	release(dropped->calls.items);
	memmove(dropped, dropped + 1, (--saved->count - index) * sizeof *dropped);
}

static bool has_room(const Checkpoints *saved, size_t bytes)
{
	for (size_t i = 0; i < saved->count; i++)
		bytes +=
		    saved->items[i].cells.count + saved->items[i].calls.count * sizeof(LiveCall);
	return saved->count < MAX_CHECKPOINTS && bytes <= MAX_SAVED_BYTES;
}

static size_t least_useful(const Checkpoints *saved, uint64_t now)
{
	size_t worst = 1;
	double lowest = 0;

	for (size_t i = 1; i < saved->count; i++) {
		uint64_t steps = saved->items[i].steps;
		uint64_t next = i + 1 < saved->count ? saved->items[i + 1].steps
		                : steps > now        ? steps
		                                     : now;
		double use = (double)(next - saved->items[i - 1].steps) /
		             (double)(steps > now ? steps - now : now - steps + 1);

		if (i == 1 || use < lowest) {
			lowest = use;
			worst = i;
		}
	}
	return worst;
}

void checkpoints_save(Checkpoints *saved, const ExactEngine *engine, IoPosition io,
                      const ShadowStack *calls)
{
	Checkpoint fresh = {engine->steps, engine->at, engine->pointer, engine->visited, .io = io};
	size_t bytes;
	const unsigned char *cells = cells_of(engine, engine->visited, &bytes);

	while (saved->count > 1 && !has_room(saved, checkpoint_bytes(engine, calls)))
		drop(saved, least_useful(saved, engine->steps));
	fresh.cells = (Buffer){memcpy(allocate(bytes, 1), cells, bytes), bytes, bytes};
	copy_calls(&fresh.calls, calls);

	size_t index = saved->count ? checkpoint_before(saved, engine->steps) + 1 : 0;
	RESERVE(*saved, 1);
	memmove(saved->items + index + 1, saved->items + index,
	        (saved->count++ - index) * sizeof fresh);
	saved->items[index] = fresh;
}

void checkpoint_restore(const Checkpoint *checkpoint, ExactEngine *engine, IoPosition *io,
                        ShadowStack *calls)
{
	size_t bytes;
	unsigned char *cells = cells_of(engine, engine->visited, &bytes);

	memset(cells, 0, bytes);
	cells = cells_of(engine, checkpoint->visited, &bytes);
	memcpy(cells, checkpoint->cells.items, bytes);
	engine->steps = checkpoint->steps;
	engine->pointer = checkpoint->pointer;
	engine->visited = checkpoint->visited;
	*io = checkpoint->io;
	copy_calls(calls, &checkpoint->calls);
}

size_t checkpoint_before(const Checkpoints *saved, uint64_t steps)
{
	size_t index = saved->count - 1;

	while (saved->items[index].steps > steps)
		index--;
	return index;
}

void checkpoints_drop_from(Checkpoints *saved, uint64_t steps)
{
	while (saved->count > 1 && LAST(*saved).steps >= steps)
		drop(saved, saved->count - 1);
}
