/*
 * Static links: the frames of lexically nested macros. Each points at the frame that its macro was
 * defined in, and has a shortcut that spans 1, 3, 7, ... levels, so any outer frame is a
 * logarithmic walk away.
 */
#ifndef FRONTEND_STATIC_LINK_H
#define FRONTEND_STATIC_LINK_H

#include <stdint.h>

/* The outermost frame has level 0 and is its own shortcut. */
typedef struct StaticLink {
	const struct StaticLink *outer, *shortcut;
	uint32_t level;
	uint32_t first_slot; /* where its values start, on a stack that the tool keeps */
} StaticLink;

static inline StaticLink link_inside(const StaticLink *outer, uint32_t first_slot)
{
	const StaticLink *far = outer->shortcut;
	uint32_t span = outer->level - far->level, next_span = far->level - far->shortcut->level;

	return (StaticLink){outer, span == next_span ? far->shortcut : outer, outer->level + 1,
	                    first_slot};
}

static inline const StaticLink *link_at(const StaticLink *frame, uint32_t level)
{
	while (frame->level > level)
		frame = frame->shortcut->level >= level ? frame->shortcut : frame->outer;
	return frame;
}

#endif
