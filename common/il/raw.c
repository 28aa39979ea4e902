/*
 * The pointer is followed as bf-recall follows it, to refuse code that strays from its cells. After
 * a loop that does not end where it began, such as "[>]", it is unknown and the author is trusted.
 */
#include "common/il/raw.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "common/containers/array.h"

typedef struct {
	size_t at;
	int64_t pointer, home;
	bool is_known;
} RawState;

typedef struct {
	RawState now;
	ARRAY(RawState) loops, pushes; /* at each open '[' and '!' */
} RawTrail;

static void pop_home(RawState *now, RawState push)
{
	if (!now->is_known)
		now->pointer = push.pointer;
	now->home = push.home + now->pointer - push.pointer;
	now->is_known = push.is_known;
}

static const char *follow_command(RawTrail *trail, char command, int64_t cells)
{
	RawState *now = &trail->now;

	if (!command || !strchr("+-.,[]<>!?~#", command))
		return "this is not Brainfuck";
	if (strchr("+-.,[]", command) && now->is_known &&
	    (now->pointer < 0 || now->pointer >= cells))
		return "this is outside the cells of this 'raw'; list a u8 for each cell";
	if (command == ']' && !trail->loops.count)
		return "this ']' has no '[' before it in its 'raw'";
	if (command == '~' && !trail->pushes.count)
		return "this '~' has no '!' before it in its 'raw'";
	if (command == '?' && !now->is_known)
		return "this '?' would miss its cell, since a loop before it moves the pointer; "
		       "put that loop between '!' and '~'";
	if (command == '<' || command == '>')
		now->pointer += command == '>' ? 1 : -1;
	else if (command == '[')
		PUSH(trail->loops, *now);
	else if (command == ']')
		now->is_known &= POP(trail->loops).pointer == now->pointer;
	else if (command == '?')
		now->pointer = now->home;
	else if (command == '~')
		pop_home(now, POP(trail->pushes));
	if (command == '!') {
		PUSH(trail->pushes, *now);
		now->home = now->pointer;
	}
	return NULL;
}

const char *raw_fault(const char *code, size_t length, size_t cells, size_t *at)
{
	RawTrail trail = {.now.is_known = true};
	const char *fault = NULL;

	for (; !fault && trail.now.at < length; trail.now.at += !fault)
		fault = follow_command(&trail, code[trail.now.at], (int64_t)cells);
	*at = trail.now.at;
	if (!fault && trail.loops.count) {
		*at = LAST(trail.loops).at;
		fault = "this '[' is never closed in its 'raw'";
	} else if (!fault && trail.pushes.count) {
		*at = LAST(trail.pushes).at;
		fault = "this '!' has no '~' after it in its 'raw'";
	} else if (!fault && trail.now.is_known && trail.now.pointer) {
		fault = "the code of a 'raw' must end on its first variable; end it with '?'";
	}
	release(trail.loops.items);
	release(trail.pushes.items);
	return fault;
}
