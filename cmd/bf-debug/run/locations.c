#include "cmd/bf-debug/run/locations.h"

#include "cmd/bf-debug/run/statements.h"

static uint32_t line_in(Timeline *timeline, const DebugEvent *event, const char *file)
{
	if (!is_statement(event->point.kind))
		return 0;
	Place place = event_place(timeline->chains.source, event);

	return strcmp(place.line.file, file) == 0 ? place.line.number : 0;
}

static uint32_t first_line_with_code(Timeline *timeline, const char *file, uint32_t from)
{
	uint32_t first = 0;

	for (size_t i = 0; i < timeline->events.count; i++) {
		uint32_t line = line_in(timeline, &timeline->events.items[i], file);

		if (line >= from && (!first || line < first))
			first = line;
	}
	return first;
}

typedef struct {
	bool is_on_line;     /* its last statement was */
	uint32_t first_byte; /* 1 + the byte of its first statement on the line, or 0 */
} LineVisit;

/*
 * A line with several statements stops at its first, and wherever a loop comes back into it. A
 * compiler may put other lines between them, as it orders the branches of an `if`.
 */
EventList locate_line(Timeline *timeline, const char *file, uint32_t *line)
{
	LineVisit *visits =
	    allocate(timeline->chains.source->origins.calls.count + 1, sizeof *visits);
	EventList list = {0};

	*line = first_line_with_code(timeline, file, *line);
	for (uint32_t i = 0; *line && i < timeline->events.count; i++) {
		const DebugEvent *event = &timeline->events.items[i];
		LineVisit *visit = &visits[timeline->chains.inlined[event->origin.call].visible];
		bool on_line = line_in(timeline, event, file) == *line;
		bool goes_on = visit->is_on_line || (!timeline->is_inferred && visit->first_byte &&
		                                     event->origin.byte >= visit->first_byte);

		if (on_line && (!goes_on || event->point.kind != NOTE_STATEMENT))
			PUSH(list, i);
		if (on_line && !visit->first_byte)
			visit->first_byte = event->origin.byte + 1;
		if (is_statement(event->point.kind))
			visit->is_on_line = on_line;
	}
	release(visits);
	return list;
}

/* 1 + the byte of the line that this code comes from, directly or through calls; or else 0. */
static uint32_t byte_in(Source *source, Origin *origin, Offset at, const char *file, uint32_t line)
{
	for (;;) {
		Place place = origin->line ? origin_place(&source->origins, *origin)
		                           : source_place(source, at);

		if (place.line.number == line && strcmp(place.line.file, file) == 0)
			return place.byte + 1;
		if (!origin->line || !origin->call ||
		    !origin_call(&source->origins, *origin)->site.line)
			return 0;
		*origin = origin_call(&source->origins, *origin)->site;
	}
}

/* Each time that code from the first place at or after the byte starts, which is updated. */
static EventList locate_commands(Timeline *timeline, const char *file, uint32_t line,
                                 uint32_t *byte)
{
	Source *source = timeline->chains.source;
	uint32_t best = UINT32_MAX, last = 0, last_call = 0;
	EventList list = {0};

	for (Offset at = next_command(&source->text, 0); at < source->text.count;
	     at = next_command(&source->text, at + 1)) {
		Origin origin = origins_at(&source->origins, at);
		uint32_t found = byte_in(source, &origin, at, file, line);

		if (found > *byte && found < best) {
			best = found;
			list.count = 0;
		}
		if (found == best && (found != last || origin.call != last_call))
			PUSH(list, at);
		last = found;
		last_call = origin.call;
	}
	*byte = best - 1;
	return list;
}

/* The statements at the last place at or before the byte, or else at the line's first. */
static EventList locate_statements(Timeline *timeline, const char *file, uint32_t line,
                                   uint32_t *byte)
{
	uint32_t best = UINT32_MAX;
	EventList list = {0};

	for (uint32_t i = 0; i < timeline->events.count; i++) {
		const DebugEvent *event = &timeline->events.items[i];
		uint32_t found = event->origin.byte;

		if (line_in(timeline, event, file) != line)
			continue;
		if (best > *byte ? found < best : found > best && found <= *byte) {
			best = found;
			list.count = 0;
		}
		if (found == best)
			PUSH(list, i);
	}
	*byte = best;
	return list;
}

StopPoints locate_column(Timeline *timeline, const OriginLine *line, uint32_t *column)
{
	StopPoints points = {0};
	uint32_t byte = 0;

	for (uint32_t left = *column; --left && byte < line->length;)
		while (++byte < line->length && (line->text[byte] & 0xc0) == 0x80)
			continue;
	if (timeline->is_inferred)
		points.commands = locate_commands(timeline, line->file, line->number, &byte);
	else
		points.events = locate_statements(timeline, line->file, line->number, &byte);
	if (byte <= line->length)
		*column = (uint32_t)place_column((Place){*line, byte});
	return points;
}

typedef struct {
	Timeline *timeline;
	uint32_t *use_of_call; /* the innermost use of the macro that each call lies in */
	bool *found_use, *chosen;
} MacroSearch;

static void choose(MacroSearch *search, uint32_t use, size_t event)
{
	if (use && !search->found_use[use])
		search->found_use[use] = search->chosen[event] = true;
}

static void choose_first_statements(MacroSearch *search)
{
	const Timeline *timeline = search->timeline;

	for (size_t i = 0; i < timeline->events.count; i++) {
		const DebugEvent *event = &timeline->events.items[i];
		uint32_t use = search->use_of_call[event->origin.call];
		const InlinedCall *call = &timeline->chains.inlined[use];

		if (!call->of_library && (call->is_function_body ? event->point.kind == NOTE_ENTRY
		                                                 : is_statement(event->point.kind)))
			choose(search, use, i);
	}
}

/* A library's macro has no statements, so it stops at the last event before its code. */
static void choose_enclosing_statements(MacroSearch *search)
{
	const Timeline *timeline = search->timeline;
	const Buffer *text = timeline->engine.text;
	size_t next_event = 0, statement = SIZE_MAX;

	for (Offset at = next_command(text, 0); at < text->count; at = next_command(text, at + 1)) {
		for (; next_event < timeline->events.count &&
		       timeline->events.items[next_event].at <= at;
		     next_event++)
			if (!steers_the_run(timeline->events.items[next_event].point.kind))
				statement = next_event;
		if (statement != SIZE_MAX && text->items[at] != '<' && text->items[at] != '>')
			choose(search,
			       search->use_of_call[origins_at(&timeline->chains.source->origins, at)
			                               .call],
			       statement);
	}
}

static void choose_calling_statements(MacroSearch *search, const char *function)
{
	const DebugEvents *events = &search->timeline->events;
	size_t statement = SIZE_MAX;

	for (size_t i = 0; i < events->count; i++) {
		const DebugPoint *point = &events->items[i].point;

		if (is_statement(point->kind))
			statement = i;
		else if (point->kind == NOTE_CALL && statement != SIZE_MAX &&
		         strcmp(point->text, function) == 0)
			search->chosen[statement] = true;
	}
}

EventList locate_macro(Timeline *timeline, Nearest *nearest)
{
	const Origins *origins = &timeline->chains.source->origins;
	MacroSearch search = {
	    timeline,
	    allocate(origins->calls.count + 1, sizeof(uint32_t)),
	    allocate(origins->calls.count + 1, sizeof(bool)),
	    allocate(timeline->events.count, sizeof(bool)),
	};
	EventList list = {0};

	for (uint32_t i = 1; i <= origins->calls.count; i++) {
		const OriginCall *call = &origins->calls.items[i - 1];
		bool by_user = timeline->chains.inlined[i].entry == i;

		bool has_uses = !timeline->chains.inlined[i].is_function_body ||
		                !timeline->chains.inlined[i].of_library;

		search.use_of_call[i] =
		    by_user && has_uses && strcmp(call->name, nearest->word) == 0
		        ? i
		        : search.use_of_call[call->site.call];
		if (by_user)
			nearest_offer(nearest, call->name);
	}
	choose_first_statements(&search);
	choose_enclosing_statements(&search);
	if (is_library_function(&timeline->chains, nearest->word))
		choose_calling_statements(&search, nearest->word);
	for (uint32_t i = 0; i < timeline->events.count; i++)
		if (search.chosen[i])
			PUSH(list, i);
	release(search.use_of_call);
	release(search.found_use);
	release(search.chosen);
	return list;
}
