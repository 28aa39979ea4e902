/*
 * The points of a program that matter to someone debugging it: the compiler's notes and each '#'.
 * An event happens whenever control arrives at its command. Several may share one, in order.
 */
#ifndef EXACT_EVENTS_H
#define EXACT_EVENTS_H

#include "common/source/source.h"

typedef struct {
	Offset at;      /* the command that it comes before, or the end of the text */
	Offset written; /* where it stands in the text, which is its place if it has no origin */
	Origin origin;
	DebugPoint point;
	bool is_hash; /* a '#', which counts as a statement */
} DebugEvent;

typedef ARRAY(DebugEvent) DebugEvents;

DebugEvents collect_events(const Source *source, bool with_hashes);
/* The index of the first event whose command is at or after `at`. */
size_t first_event_from(const DebugEvents *events, Offset at);
/* For build_blocks: stops at each '#' and each event that steers the run. The caller frees them. */
bool *steering_stops(const DebugEvents *events, const Buffer *text);
Place event_place(Source *source, const DebugEvent *event);

static inline bool is_statement(NoteKind kind)
{
	return kind == NOTE_STATEMENT || kind == NOTE_ITERATION || kind == NOTE_ENTRY;
}

/* Whether a run that ignored such an event would go wrong. */
static inline bool steers_the_run(NoteKind kind)
{
	return kind == NOTE_CALL || kind == NOTE_RETURN || kind == NOTE_FAILURE;
}

#endif
