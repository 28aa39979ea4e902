/* What -g records beside a tool's output: origins, calls, variables and notes. */
#include "common/tool/output.h"

/* No marker line is shorter, so this many marks or calls are sure to pass the limit. */
enum { SHORTEST_MARKER = 16, MAX_MARKERS = MAX_TEXT / SHORTEST_MARKER };

/* `key` is the same for every place in one line, and differs between lines. */
static uint32_t record_line(Output *output, OriginLine line, uint64_t key)
{
	uint32_t *number = map_slot(&output->line_numbers, key);

	if (!*number) {
		line.text = arena_copy(&output->arena, line.text, line.length);
		PUSH(output->origins.lines, line);
		*number = (uint32_t)output->origins.lines.count;
	}
	return *number;
}

/* An earlier stage's origin in the output's numbering, inside the output's call `call`. */
static Origin import_origin(Output *output, Origin marked, uint32_t call)
{
	OriginLine line = *origin_line(&output->diag->source->origins, marked);

	return (Origin){record_line(output, line, (uint64_t)marked.line << 32), marked.byte, call};
}

/* Copies an earlier stage's chain of calls to the inside of the output's call `around`. */
static uint32_t import_calls(Output *output, uint32_t call, uint32_t around)
{
	const Origins *from = &output->diag->source->origins;
	uint64_t prefix = (uint64_t)around << 32;
	ARRAY(uint32_t) fresh = {0};

	for (; call && !map_get(&output->imported_calls, prefix | call);
	     call = from->calls.items[call - 1].site.call)
		PUSH(fresh, call);
	uint32_t number = call ? map_get(&output->imported_calls, prefix | call) : around;
	while (fresh.count) {
		call = POP(fresh);
		OriginCall copy = from->calls.items[call - 1];

		copy.site = import_origin(output, copy.site, number);
		PUSH(output->origins.calls, copy);
		number = (uint32_t)output->origins.calls.count;
		*map_slot(&output->imported_calls, prefix | call) = number;
	}
	release(fresh.items);
	return number;
}

static Origin record_place(Output *output, Offset at, uint32_t call)
{
	Source *source = output->diag->source;
	Origin marked = origins_at(&source->origins, at);

	if (marked.line)
		return import_origin(output, marked, import_calls(output, marked.call, call));
	Place place = source_place(source, at);
	return (Origin){record_line(output, place.line, at - place.byte), place.byte, call};
}

/* Numbers the calls that are new, callers first. */
static uint32_t record_calls(Output *output, Call *call)
{
	ARRAY(Call *) fresh = {0};

	for (; call && !call->number; call = call->caller)
		PUSH(fresh, call);
	uint32_t number = call ? call->number : 0;
	while (fresh.count) {
		call = POP(fresh);
		OriginCall recorded = {call->name, record_place(output, call->site.start, number)};

		PUSH(output->origins.calls, recorded);
		number = call->number = (uint32_t)output->origins.calls.count;
	}
	release(fresh.items);
	return number;
}

static void check_marker_count(Output *output, Offset at, const Call *call)
{
	const Origins *origins = &output->origins;

	if (origins->marks.count + origins->calls.count + origins->notes.count +
	        origins->variables.count >
	    MAX_MARKERS)
		output_too_large(output, (Span){at, 1}, call);
}

void output_origin(Output *output, Offset at, Call *call)
{
	if (!output->marks_origins)
		return;
	origins_mark(&output->origins, (Offset)output->text.count,
	             record_place(output, at, record_calls(output, call)));
	check_marker_count(output, at, call);
}

static uint64_t hash_variable(const DebugVariable *variable)
{
	const uint64_t prime = UINT64_C(0x100000001b3);
	uint64_t hash = (uint64_t)variable->outer << 32 ^ variable->declaration;

	for (const char *next = variable->name; *next; next++)
		hash = hash * prime + (unsigned char)*next;
	return (hash * prime + (uint64_t)variable->cells[0]) * prime + variable->bytes;
}

static bool same_variable(const DebugVariable *a, const DebugVariable *b)
{
	return strcmp(a->name, b->name) == 0 && a->outer == b->outer &&
	       a->declaration == b->declaration && a->format == b->format && a->bytes == b->bytes &&
	       memcmp(a->cells, b->cells, sizeof a->cells) == 0 &&
	       memcmp(a->counts, b->counts, sizeof a->counts) == 0 &&
	       memcmp(a->strides, b->strides, sizeof a->strides) == 0 &&
	       a->length_cell == b->length_cell && a->fields == b->fields &&
	       a->is_shared == b->is_shared;
}

DebugScope output_variable(Output *output, const DebugVariable *variable)
{
	if (!output->marks_origins)
		return 0;
	uint32_t *number = map_slot(&output->variable_numbers, hash_variable(variable));

	if (!*number || !same_variable(variable, scope_variable(&output->origins, *number))) {
		DebugVariable copy = *variable;

		copy.name = arena_copy(&output->arena, copy.name, strlen(copy.name));
		PUSH(output->origins.variables, copy);
		*number = (uint32_t)output->origins.variables.count;
	}
	return *number;
}

void output_note(Output *output, DebugPoint point, Offset at, Call *call)
{
	if (!output->marks_origins)
		return;
	Origin origin = record_place(output, at, record_calls(output, call));

	if (point.text)
		point.text = arena_copy(&output->arena, point.text, strlen(point.text));
	PUSH(output->origins.notes, (DebugNote){(Offset)output->text.count, origin, point});
	check_marker_count(output, at, call);
}
