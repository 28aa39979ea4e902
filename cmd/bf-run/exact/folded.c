/*
 * Folded stacks, as flame-graph tools read them: a line for each chain of calls, with its names
 * joined by ';', a space and its own steps. Code without origins has its source line as its chain.
 */
#include <inttypes.h>

#include "cmd/bf-run/exact/profile.h"
#include "common/base/bounds.h"
#include "common/base/unicode.h"

#define ROOT "top-level"

/* A name must not end its frame or its line. */
static void push_frame(Buffer *path, const char *name)
{
	buffer_put(path, ';');
	for (size_t length = strlen(name); length;) {
		Character next = utf8_decode(name, length);

		if (!next.valid || next.code == ';' || unicode_is_space(next.code) ||
		    unicode_is_control(next.code))
			buffer_put(path, '_');
		else
			buffer_append(path, name, next.length);
		name += next.length;
		length -= next.length;
	}
}

static void pop_frame(Buffer *path)
{
	while (POP(*path) != ';')
		continue;
}

static void put_stack(Buffer *folded, const Buffer *path, uint64_t steps)
{
	if (!steps || folded->count > MAX_TEXT)
		return;
	buffer_append(folded, path->items, path->count);
	buffer_printf(folded, " %" PRIu64 "\n", steps);
}

bool fold_stacks(const Profile *profile, Buffer *folded)
{
	Buffer path = {0};
	uint64_t top_level_steps = profile->contexts.items[0].own.steps;

	buffer_puts(&path, ROOT);
	for (size_t i = 0; i < profile->lines.count; i++) {
		const LineProfile *line = &profile->lines.items[i];

		if (line->marked)
			continue;
		push_frame(&path, line->line.file);
		buffer_printf(&path, ":%" PRIu32, line->line.number);
		put_stack(folded, &path, line->cost.steps);
		pop_frame(&path);
		top_level_steps -= line->cost.steps;
	}
	put_stack(folded, &path, top_level_steps);
	for (ContextWalk walk = {0}; walk_contexts(profile, &walk);) {
		const CallContext *context = &profile->contexts.items[walk.context];

		if (walk.leaving) {
			pop_frame(&path);
		} else {
			push_frame(&path, names_text(&profile->names, context->name));
			put_stack(folded, &path, context->own.steps);
		}
	}
	release(path.items);
	return folded->count <= MAX_TEXT;
}
