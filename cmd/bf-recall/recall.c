/*
 * One pass that tracks the pointer by counting moves, as if each loop ran once. '!' makes the
 * current cell the home that '?' returns to, and '~' restores the home before it: ">>!>?~?" becomes
 * ">>><<<". The count is only true while every loop is balanced, so the first one that is not is
 * remembered, until a '?' relies on it, which gets a warning, or a '~' forgets it.
 */
#include "cmd/bf-recall/recall.h"

#define NO_LOOP UINT32_MAX

/* No count passes twice the limit on the size of the source, so 32 bits hold each. */
typedef struct {
	int32_t home;
	Offset unbalanced_loop;
} RecallBase;

typedef struct {
	RecallBase base;
	int32_t pointer;
} SavedBase;

typedef struct {
	Offset at;
	int32_t pointer;
} RecallLoop;

typedef struct {
	Output *output;
	int32_t pointer;
	RecallBase base;
	ARRAY(SavedBase) saved;
	ARRAY(RecallLoop) loops;
} RecallState;

/* Without origins, a message can only quote the line as the macros left it. */
static void hint_at_origins(Diag *diag)
{
	if (diag->shown == 1 && !diag->source->origins.marks.count)
		diag_hint(diag, "after 'bf-expand -g', messages show the source and its calls");
}

/* Most moves are short, and filling a fixed size is quicker than filling their own. */
static void put_moves(Buffer *text, char move, size_t count)
{
	enum { BLOCK = 16 };

	RESERVE(*text, count + BLOCK);
	char *start = text->items + text->count;
	text->count += count;
	memset(start, move, BLOCK);
	if (count > BLOCK)
		memset(start, move, count);
}

static void recall(RecallState *state, Offset at)
{
	Diag *diag = state->output->diag;
	int32_t distance = state->pointer - state->base.home;
	uint32_t moves = (uint32_t)(distance < 0 ? -distance : distance);

	if (state->base.unbalanced_loop != NO_LOOP) {
		diag_warning(diag, (Span){at, 1},
		             "this '?' may miss its cell: a loop before it moves the pointer");
		diag_note(diag, (Span){state->base.unbalanced_loop, 1},
		          "this loop does not end where it began; put such code between '!' and "
		          "'~', and bring the pointer back yourself");
		hint_at_origins(diag);
		state->base.unbalanced_loop = NO_LOOP;
	}
	output_check(state->output, moves, (Span){at, 1}, NULL);
	put_moves(&state->output->text, distance < 0 ? '>' : '<', moves);
	state->pointer = state->base.home;
}

static void push(RecallState *state)
{
	PUSH(state->saved, (SavedBase){state->base, state->pointer});
	state->base = (RecallBase){state->pointer, NO_LOOP};
}

static void pop(RecallState *state, Offset at)
{
	if (!state->saved.count) {
		diag_error(state->output->diag, (Span){at, 1}, "this '~' has no '!' before it");
		hint_at_origins(state->output->diag);
		return;
	}
	SavedBase pushed = POP(state->saved);
	/* Past an unbalanced loop the count says nothing, and the author is trusted to be back. */
	if (state->base.unbalanced_loop != NO_LOOP)
		state->pointer = pushed.pointer;
	state->base = pushed.base;
	/* Movement since the push is forgotten, so home moves along with it. */
	state->base.home += state->pointer - pushed.pointer;
}

/* Brackets without a partner are for the stage that needs a whole program to report. */
static void close_loop(RecallState *state)
{
	if (!state->loops.count)
		return;
	RecallLoop loop = POP(state->loops);
	if (loop.pointer != state->pointer && state->base.unbalanced_loop == NO_LOOP)
		state->base.unbalanced_loop = loop.at;
}

/* Taking commands out of a line must not leave it a marker. */
static void break_marker(Buffer *text)
{
	if (text->count && LAST(*text) == '#' &&
	    (text->count == 1 || text->items[text->count - 2] == '\n'))
		buffer_put(text, ' ');
}

static void handle_command(RecallState *state, char byte, Offset at)
{
	switch (byte) {
	case '?':
		recall(state, at);
		return;
	case '!':
		push(state);
		return;
	case '~':
		pop(state, at);
		return;
	case '[':
		PUSH(state->loops, (RecallLoop){at, state->pointer});
		break;
	case ']':
		close_loop(state);
		break;
	default:
		break_marker(&state->output->text);
	}
	buffer_put(&state->output->text, byte);
}

/* Copies up to the next byte that handle_command must see, or to `end`, and returns its offset. */
static Offset copy_plain(RecallState *state, const char *source, Offset at, Offset end)
{
	static const bool special[256] = {
	    ['?'] = true, ['!'] = true, ['~'] = true, ['['] = true, [']'] = true, ['@'] = true};
	static const signed char moves[256] = {['>'] = 1, ['<'] = -1};
	Buffer *text = &state->output->text;
	int32_t pointer = state->pointer;

	RESERVE(*text, end - at);
	char *next = text->items + text->count;
	for (; at < end && !special[(unsigned char)source[at]]; at++) {
		pointer += moves[(unsigned char)source[at]];
		*next++ = source[at];
	}
	text->count = (size_t)(next - text->items);
	state->pointer = pointer;
	return at;
}

void resolve_recalls(Output *output)
{
	const Buffer *source = &output->diag->source->text;
	RecallState state = {.output = output, .base = {0, NO_LOOP}};

	for (Offset at = 0; at < source->count;) {
		Offset end = output_relay(output, at);

		while (at < end && (at = copy_plain(&state, source->items, at, end)) < end) {
			handle_command(&state, source->items[at], at);
			at++;
		}
	}
	release(state.saved.items);
	release(state.loops.items);
}
