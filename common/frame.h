/*
 * The frames of lexically nested macros. Each points at the frame that its macro was defined in,
 * and has a shortcut that spans 1, 3, 7, ... levels, so any outer frame is a logarithmic walk away.
 */
#ifndef COMMON_FRAME_H
#define COMMON_FRAME_H

#include <stdint.h>

/* The outermost frame has level 0 and is its own shortcut. */
typedef struct Frame {
	const struct Frame *outer, *shortcut;
	uint32_t level;
	uint32_t first_slot; /* where its values start, on a stack that the tool keeps */
} Frame;

static inline Frame frame_inside(const Frame *outer, uint32_t first_slot)
{
	const Frame *far = outer->shortcut;
	uint32_t span = outer->level - far->level, next_span = far->level - far->shortcut->level;

	return (Frame){outer, span == next_span ? far->shortcut : outer, outer->level + 1,
	               first_slot};
}

static inline const Frame *frame_at(const Frame *frame, uint32_t level)
{
	while (frame->level > level)
		frame = frame->shortcut->level >= level ? frame->shortcut : frame->outer;
	return frame;
}

#endif
