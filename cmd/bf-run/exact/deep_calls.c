#include "cmd/bf-run/exact/deep_calls.h"

/* Calls are packed and unpacked a batch at a time, from just above the outermost few. */
enum { AT_EACH_END = 16, BATCH = 256 };
/* A number is seven bits to a byte, the lowest last. All bytes but its first have this bit. */
enum { CONTINUES = 0x80 };

static uint32_t frames_of(const DeepCalls *calls, const DebugEvent *call)
{
	return calls->chains->inlined[call->origin.call].depth + 1;
}

static void push_number(DeepCalls *calls, size_t number)
{
	if (number >= CONTINUES)
		push_number(calls, number / CONTINUES);
	PUSH(calls->packed, (uint8_t)(number < CONTINUES ? number : number | CONTINUES));
}

static size_t pop_number(DeepCalls *calls)
{
	size_t byte = POP(calls->packed);

	return byte < CONTINUES ? byte : pop_number(calls) * CONTINUES + byte - CONTINUES;
}

static void pack(DeepCalls *calls)
{
	ShadowStack *live = &calls->chains->live;
	LiveCall *batch = live->items + AT_EACH_END;

	for (size_t i = 0; i < BATCH; i++) {
		push_number(calls, (size_t)(batch[i].event - calls->events->items));
		calls->frames += frames_of(calls, batch[i].event);
	}
	live->count -= BATCH;
	memmove(batch, batch + BATCH, (live->count - AT_EACH_END) * sizeof *batch);
}

/* The stack has the room, since it held these calls before. */
static void unpack(DeepCalls *calls)
{
	ShadowStack *live = &calls->chains->live;
	LiveCall *batch = live->items + AT_EACH_END;

	memmove(batch + BATCH, batch, (live->count - AT_EACH_END) * sizeof *batch);
	live->count += BATCH;
	for (size_t i = BATCH; i--;) {
		batch[i] = (LiveCall){&calls->events->items[pop_number(calls)],
		                      batch[i + 1].depth - frames_of(calls, batch[i + 1].event), 0};
		calls->frames -= frames_of(calls, batch[i].event);
	}
}

void deep_calls_follow(DeepCalls *calls, const DebugEvent *event)
{
	call_chains_follow(calls->chains, event);
	if (calls->chains->live.count == 2 * (size_t)(AT_EACH_END + BATCH))
		pack(calls);
	else if (calls->chains->live.count == 2 * (size_t)AT_EACH_END && calls->packed.count)
		unpack(calls);
}

void deep_calls_clear(DeepCalls *calls)
{
	calls->chains->live.count = calls->packed.count = 0;
	calls->frames = 0;
}
