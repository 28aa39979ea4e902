/*
 * The frames of a stopped run, and their variables. Nothing is known here of how a program keeps
 * its stack: a caller's scope is that of its last statement, and its own variables, which a call
 * may put away, are read from the tape as it was before that call. Both moments are reached by
 * replay.
 */
#ifndef DEBUG_FRAMES_H
#define DEBUG_FRAMES_H

#include "cmd/bf-debug/run/control.h"

/* The tape at an earlier moment. Only its visited cells are there. */
typedef struct {
	ExactEngine engine;
	Buffer cells;
} TapeCopy;

/* Start with {control}. */
typedef struct {
	RunControl *control;
	size_t level; /* of the selected frame; 0 is the innermost */

	bool is_known; /* the rest, is up to date */
	FrameVariables variables;
	bool is_inside_statement; /* so that they are as they were before it */
	size_t live_calls;        /* those of the timeline that lead to the frame */
	size_t event;             /* of the frame's last statement */
	TapeCopy at_statement, at_call;

	bool *is_global; /* made once, for `variables` */
} Frames;

size_t count_frames(const Timeline *timeline);
/* There must be such a frame. */
StackFrame frame_at(const Timeline *timeline, size_t level);

/* Call it also whenever the run has moved or changed. */
void select_frame(Frames *frames, size_t level);
/* Those of the selected frame. NULL if finding them takes more than about `most_steps`. */
const FrameVariables *frame_variables(Frames *frames, uint64_t most_steps);

/* These want the variables to have been found. */
bool is_argument(Frames *frames, const SourceVariable *variable);
/* Changes the cell with this byte of a number of the frame. */
void store_byte(Frames *frames, StoredValue number, size_t byte, uint32_t value);

#endif
