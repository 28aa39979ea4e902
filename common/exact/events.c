#include "common/exact/events.h"

#include "common/exact/blocks.h"

typedef struct {
	const Source *source;
	DebugEvents events;
	Offset command; /* the first at or after the last event */
} EventCollector;

static Offset command_after(EventCollector *collector, Offset at)
{
	if (at > collector->command)
		collector->command = next_command(&collector->source->text, at);
	return collector->command;
}

/* A '#' sees the variables of the event before it, if only moves lie between the two. */
static void inherit_scope(const Buffer *text, const DebugEvent *before, DebugEvent *hash)
{
	int64_t pointer = before->point.pointer;

	for (Offset at = before->at; at < hash->at; at = next_command(text, at + 1)) {
		if (text->items[at] != '<' && text->items[at] != '>')
			return;
		pointer += text->items[at] == '>' ? 1 : -1;
	}
	hash->point.scope = before->point.scope;
	hash->point.pointer = pointer;
}

static void add_hash(EventCollector *collector, Offset at)
{
	DebugEvent hash = {command_after(collector, at),
	                   at,
	                   origins_at(&collector->source->origins, at),
	                   {.kind = NOTE_STATEMENT},
	                   true};
	DebugEvent *before = collector->events.count ? &LAST(collector->events) : NULL;

	if (before)
		inherit_scope(&collector->source->text, before, &hash);
	bool is_that_statement =
	    before && before->at == hash.at && is_statement(before->point.kind) &&
	    !before->is_hash &&
	    (hash.origin.line ? before->origin.line == hash.origin.line : before->written == at);
	if (is_that_statement) {
		hash.point = before->point;
		*before = hash;
	} else {
		PUSH(collector->events, hash);
	}
}

static void add_hashes(EventCollector *collector, Offset start, Offset end)
{
	for (Offset at = start; at < end; at++)
		if (collector->source->text.items[at] == '#')
			add_hash(collector, at);
}

DebugEvents collect_events(const Source *source, bool with_hashes)
{
	EventCollector collector = {source, .command = next_command(&source->text, 0)};
	Offset scanned = 0;

	for (size_t i = 0; i < source->origins.notes.count; i++) {
		const DebugNote *note = &source->origins.notes.items[i];

		if (with_hashes)
			add_hashes(&collector, scanned, note->at);
		scanned = note->at;
		Offset command = command_after(&collector, note->at);
		PUSH(collector.events,
		     (DebugEvent){command, note->at, note->origin, note->point, false});
	}
	if (with_hashes)
		add_hashes(&collector, scanned, (Offset)source->text.count);
	return collector.events;
}

size_t first_event_from(const DebugEvents *events, Offset at)
{
	return at ? COUNT_UP_TO(*events, at - 1) : 0;
}

bool *steering_stops(const DebugEvents *events, const Buffer *text)
{
	bool *stops = allocate(text->count + 1, sizeof *stops);

	for (size_t i = 0; i < events->count; i++) {
		const DebugEvent *event = &events->items[i];

		stops[event->at] |= event->is_hash || steers_the_run(event->point.kind);
	}
	return stops;
}

Place event_place(Source *source, const DebugEvent *event)
{
	return event->origin.line ? origin_place(&source->origins, event->origin)
	                          : source_place(source, event->written);
}
