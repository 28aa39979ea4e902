/* What -g tells a debugger: where statements start, and which symbols name cells. */
#ifndef BFMACRO_STATEMENTS_H
#define BFMACRO_STATEMENTS_H

#include "cmd/bf-from-bfmacro/pointer.h"

/* A note that is right only if the loops around it, past the first `anchored`, are balanced. */
typedef struct {
	size_t note, anchored;
} TentativeNote;

/* Set the first two and zero the rest. */
typedef struct {
	Output *output;
	const PointerTracker *pointer;
	ARRAY(TentativeNote) tentative;
	ARRAY(size_t) loop_starts; /* in `tentative`, for each open loop */
	size_t anchored;           /* this many outer loops have had an 'at' in them */
	size_t loops_at_last_note;
	ARRAY(const BfmacroArgument *) cells;
	Map is_cell; /* by Name */
} Annotator;

/* How far the statements of one body, or of the top level, have come. */
typedef struct {
	const char *line;
	bool after_call;
} BodyProgress;

void mark_statement(Annotator *annotator, BodyProgress *body, const Statement *statement,
                    Call *call);
/* For the argument of a 'to', or of an 'at' if `anchors`. */
void mark_cell(Annotator *annotator, const BfmacroArgument *argument, bool anchors);
/* After the tracker has seen the bracket. */
void mark_bracket(Annotator *annotator, char bracket);
void mark_end(Annotator *annotator);

#endif
