/*
 * Raw Brainfuck and macro programs have no statements of their own, so these are inferred: one
 * starts wherever control can arrive from another source line, or from another call.
 *
 * In every language, a call of a macro also gets a statement in the caller, at the same command as
 * the first one inside. That is where `next` can step over it and `step` can go in.
 */
#include "cmd/bf-debug/run/statements.h"

#include "common/exact/blocks.h"

/* Commands with equal keys belong to one statement if they follow each other. */
typedef struct {
	const char *line; /* its text, which no other line shares */
	uint32_t call;
} LineKey;

typedef struct {
	Offset at;
	LineKey key;
	size_t notes_before;
} OpenBracket;

typedef struct {
	const CallChains *chains;
	Source *source;
	ARRAY(OpenBracket) open;
	bool *started;          /* by call */
	const char **last_line; /* by call */
	LineKey key;
	bool jump_target; /* the next command can be reached from another line */
} StatementFinder;

static bool same_key(LineKey a, LineKey b)
{
	return a.line == b.line && a.call == b.call;
}

static void add_note(Source *source, NoteKind kind, Offset at, Origin origin)
{
	PUSH(source->origins.notes, (DebugNote){at, origin, {.kind = kind}});
}

/* The moves in a library macro's operand, such as a variable's place, are part of that macro. */
static bool is_library_operand(const CallChains *chains, Origin origin)
{
	const Origins *origins = &chains->source->origins;
	uint32_t visible = chains->inlined[origin.call].visible;

	return chains->inlined[origin.call].of_library ||
	       (visible && chains->inlined[origins->calls.items[visible - 1].site.call].of_library);
}

/* Keeps a place for a statement at the top of the body, until the ']' shows if it is needed. */
static void open_loop(StatementFinder *finder, Offset at, Origin origin)
{
	PUSH(finder->open, (OpenBracket){at, finder->key, finder->source->origins.notes.count});
	add_note(finder->source, NOTE_END, next_command(&finder->source->text, at + 1), origin);
}

static void close_loop(StatementFinder *finder)
{
	OpenBracket open = POP(finder->open);
	DebugNote *notes = finder->source->origins.notes.items + open.notes_before;
	bool next_is_there = open.notes_before + 1 < finder->source->origins.notes.count &&
	                     notes[1].at == notes[0].at && is_statement(notes[1].point.kind);

	if (same_key(open.key, finder->key))
		return;
	finder->jump_target = true;
	if (!next_is_there)
		notes[0].point.kind = NOTE_ITERATION;
}

static void take_command(StatementFinder *finder, Offset at)
{
	Source *source = finder->source;
	char command = source->text.items[at];
	Origin marked = origins_at(&source->origins, at);
	Origin origin = user_origin(finder->chains, marked);
	Place place =
	    origin.line ? origin_place(&source->origins, origin) : source_place(source, at);
	LineKey key = {place.line.text, finder->chains->inlined[origin.call].visible};
	uint32_t call = finder->chains->inlined[marked.call].entry;

	if ((command == '<' || command == '>') && is_library_operand(finder->chains, marked))
		return;
	if (finder->last_line[key.call] != key.line)
		add_note(source, NOTE_STATEMENT, at, origin);
	else if (finder->jump_target)
		add_note(source, NOTE_ITERATION, at, origin);
	else if (!same_key(key, finder->key))
		add_note(source, NOTE_RESUME, at, origin);
	else if (finder->chains->inlined[call].of_library && !finder->started[call])
		add_note(source, NOTE_LIBRARY_CALL, at, origin);
	finder->started[call] = true;
	finder->last_line[key.call] = key.line;
	finder->key = key;
	finder->jump_target = false;
	if (command == '[')
		open_loop(finder, at, origin);
	else if (command == ']' && finder->open.count)
		close_loop(finder);
}

static void infer_statements(const CallChains *chains)
{
	size_t calls = chains->source->origins.calls.count + 1;
	StatementFinder finder = {chains, chains->source, .started = allocate(calls, sizeof(bool)),
	                          .last_line = allocate(calls, sizeof(char *))};
	Origins *origins = &chains->source->origins;
	const Buffer *text = &chains->source->text;
	size_t kept = 0;

	for (Offset at = next_command(text, 0); at < text->count; at = next_command(text, at + 1))
		take_command(&finder, at);
	for (size_t i = 0; i < origins->notes.count; i++)
		if (origins->notes.items[i].point.kind != NOTE_END)
			origins->notes.items[kept++] = origins->notes.items[i];
	origins->notes.count = kept;
	release(finder.open.items);
	release(finder.started);
	release(finder.last_line);
}

/* Whether the caller has just had a statement on the line of this call. */
static bool is_announced(const CallChains *chains, const DebugEvents *events, Origin site)
{
	const DebugEvent *last = events->count ? &LAST(*events) : NULL;

	return last && is_statement(last->point.kind) && last->origin.line == site.line &&
	       chains->inlined[last->origin.call].visible == chains->inlined[site.call].visible;
}

/* Adds a statement for each call that `first` is the first statement of, the outermost first. */
static void add_call_sites(const CallChains *chains, DebugEvents *events, DebugEvent *first,
                           bool *seen)
{
	ARRAY(Origin) sites = {0};

	for (uint32_t call = chains->inlined[first->origin.call].visible; call && !seen[call];) {
		Origin site =
		    user_origin(chains, chains->source->origins.calls.items[call - 1].site);

		seen[call] = true;
		if (!chains->inlined[call].is_function_body)
			PUSH(sites, site);
		call = chains->inlined[site.call].visible;
	}
	while (sites.count) {
		DebugEvent statement = {first->at, first->written, POP(sites), first->point, false};

		if (is_announced(chains, events, statement.origin))
			continue;
		PUSH(*events, statement);
		first->point.kind = NOTE_STATEMENT;
	}
	release(sites.items);
}

bool is_library_function(const CallChains *chains, const char *name)
{
	const Origins *origins = &chains->source->origins;

	for (size_t i = 0; i < origins->calls.count; i++)
		if (chains->inlined[i + 1].is_function_body &&
		    strcmp(origins->calls.items[i].name, name) == 0)
			return chains->inlined[i + 1].of_library;
	return false;
}

/*
 * What a library does is all one statement of the user's, for which the first of a macro stands.
 * False if the event is to be left out. `seen` goes by call.
 */
static bool is_shown_event(const CallChains *chains, const DebugEvents *before, DebugEvent *event,
                           bool *seen)
{
	const DebugPoint *call = before->count ? &LAST(*before).point : NULL;
	uint32_t entry = chains->inlined[event->origin.call].entry;

	if (event->point.kind == NOTE_RETURN && call && call->kind == NOTE_CALL &&
	    is_library_function(chains, call->text))
		event->point = (DebugPoint){NOTE_RETURN, .text = call->text};
	if (!origin_in_library(&chains->source->origins, event->origin) || event->is_hash ||
	    !is_statement(event->point.kind))
		return true;
	bool is_first = !seen[entry] && !chains->inlined[entry].is_function_body;

	seen[entry] = true;
	return is_first;
}

DebugEvents find_statements(const CallChains *chains)
{
	Source *source = chains->source;

	if (!source->origins.notes.count)
		infer_statements(chains);
	DebugEvents marked = collect_events(source, true), events = {0};
	bool *seen = allocate(source->origins.calls.count + 1, sizeof *seen);

	for (size_t i = 0; i < marked.count; i++) {
		DebugEvent event = marked.items[i];

		if (!is_shown_event(chains, &events, &event, seen))
			continue;
		event.origin = user_origin(chains, event.origin);
		if (is_statement(event.point.kind))
			add_call_sites(chains, &events, &event, seen);
		PUSH(events, event);
	}
	release(marked.items);
	release(seen);
	return events;
}
