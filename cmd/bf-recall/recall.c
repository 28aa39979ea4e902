/*
 * One pass that counts the moves written so far, as if each loop ran once. '!' makes the current
 * cell the home that '?' returns to. The count is only true while every loop ends where it began,
 * so the first loop that does not is remembered until a '?' relies on it or a '~' forgets it.
 */
#include "cmd/bf-recall/recall.h"

#define NO_LOOP UINT32_MAX

/* No count passes twice the limit on the size of the source, so 32 bits hold each. */
typedef struct {
	int32_t home;
	Offset drifting_loop;
} Anchor;

typedef struct {
	Anchor anchor;
	int32_t pointer;
} Push;

typedef struct {
	Offset at;
	int32_t pointer;
} Loop;

typedef struct {
	Output *output;
	int32_t pointer;
	Anchor anchor;
	ARRAY(Push) pushes;
	ARRAY(Loop) loops;
} Walk;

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

static void recall(Walk *walk, Offset at)
{
	Diag *diag = walk->output->diag;
	int32_t distance = walk->pointer - walk->anchor.home;
	uint32_t moves = (uint32_t)(distance < 0 ? -distance : distance);

	if (walk->anchor.drifting_loop != NO_LOOP) {
		diag_warning(diag, (Span){at, 1},
		             "this '?' may miss its cell: a loop before it moves the pointer");
		diag_note(diag, (Span){walk->anchor.drifting_loop, 1},
		          "this loop does not end where it began; put such code between '!' and "
		          "'~', and bring the pointer back yourself");
		hint_at_origins(diag);
		walk->anchor.drifting_loop = NO_LOOP;
	}
	output_check(walk->output, moves, (Span){at, 1}, NULL);
	put_moves(&walk->output->text, distance < 0 ? '>' : '<', moves);
	walk->pointer = walk->anchor.home;
}

static void push(Walk *walk)
{
	PUSH(walk->pushes, (Push){walk->anchor, walk->pointer});
	walk->anchor = (Anchor){walk->pointer, NO_LOOP};
}

static void pop(Walk *walk, Offset at)
{
	if (!walk->pushes.count) {
		diag_error(walk->output->diag, (Span){at, 1}, "this '~' has no '!' before it");
		hint_at_origins(walk->output->diag);
		return;
	}
	Push pushed = POP(walk->pushes);
	/* Past a drifting loop the count says nothing, and the author is trusted to be back. */
	if (walk->anchor.drifting_loop != NO_LOOP)
		walk->pointer = pushed.pointer;
	walk->anchor = pushed.anchor;
	/* Movement since the push is forgotten, so home moves along with it. */
	walk->anchor.home += walk->pointer - pushed.pointer;
}

/* Brackets without a partner are for the stage that needs a whole program to report. */
static void close_loop(Walk *walk)
{
	if (!walk->loops.count)
		return;
	Loop loop = POP(walk->loops);
	if (loop.pointer != walk->pointer && walk->anchor.drifting_loop == NO_LOOP)
		walk->anchor.drifting_loop = loop.at;
}

/* Taking commands out of a line must not leave it a marker. */
static void break_marker(Buffer *text)
{
	if (text->count && LAST(*text) == '#' &&
	    (text->count == 1 || text->items[text->count - 2] == '\n'))
		buffer_put(text, ' ');
}

static void obey(Walk *walk, char byte, Offset at)
{
	switch (byte) {
	case '?':
		recall(walk, at);
		return;
	case '!':
		push(walk);
		return;
	case '~':
		pop(walk, at);
		return;
	case '[':
		PUSH(walk->loops, (Loop){at, walk->pointer});
		break;
	case ']':
		close_loop(walk);
		break;
	default:
		break_marker(&walk->output->text);
	}
	buffer_put(&walk->output->text, byte);
}

/* Copies up to the next byte that needs obeying, or to `end`, and returns its offset. */
static Offset copy_plain(Walk *walk, const char *source, Offset at, Offset end)
{
	static const bool special[256] = {
	    ['?'] = true, ['!'] = true, ['~'] = true, ['['] = true, [']'] = true, ['@'] = true};
	static const signed char moves[256] = {['>'] = 1, ['<'] = -1};
	Buffer *text = &walk->output->text;
	int32_t pointer = walk->pointer;

	RESERVE(*text, end - at);
	char *next = text->items + text->count;
	for (; at < end && !special[(unsigned char)source[at]]; at++) {
		pointer += moves[(unsigned char)source[at]];
		*next++ = source[at];
	}
	text->count = (size_t)(next - text->items);
	walk->pointer = pointer;
	return at;
}

void resolve_recalls(Output *output)
{
	const Buffer *source = &output->diag->source->text;
	Walk walk = {.output = output, .anchor = {0, NO_LOOP}};

	for (Offset at = 0; at < source->count;) {
		Offset end = output_relay(output, at);

		while (at < end && (at = copy_plain(&walk, source->items, at, end)) < end) {
			obey(&walk, source->items[at], at);
			at++;
		}
	}
	release(walk.pushes.items);
	release(walk.loops.items);
}
