#include "cmd/bf-run/exact/dump.h"

#include <inttypes.h>

#include "common/base/complain.h"
#include "common/base/unicode.h"
#include "common/exact/tape_table.h"
#include "common/exact/values.h"
#include "common/source/excerpt.h"

enum { SHOWN_CALLS = 5, NOTED_CALLS = 10, VALUE_BYTES = 200, COLUMN_STRIDE = 256 };

/* As place_column, but it counts each part of a line once, however many '#' the line holds. */
static size_t column_of(Dumper *dumper, Place place)
{
	const char *line = place.line.text;
	uint32_t byte = place.byte - place.byte % COLUMN_STRIDE;

	while (byte && !map_get(&dumper->characters_before, (uintptr_t)(line + byte)))
		byte -= COLUMN_STRIDE;
	size_t count = byte ? map_get(&dumper->characters_before, (uintptr_t)(line + byte)) : 0;
	for (; place.byte - byte >= COLUMN_STRIDE; byte += COLUMN_STRIDE) {
		count += utf8_count(line + byte, COLUMN_STRIDE);
		*map_slot(&dumper->characters_before, (uintptr_t)(line + byte + COLUMN_STRIDE)) =
		    (uint32_t)count;
	}
	return count + utf8_count(line + byte, place.byte - byte) + 1;
}

static void show_place(Dumper *dumper, Place place)
{
	print_escaped(stderr, place.line.file, strlen(place.line.file));
	fprintf(stderr, ":%" PRIu32 ":%zu", place.line.number, column_of(dumper, place));
}

static void show_calls(Dumper *dumper, StackFrame frame)
{
	for (int shown = 0; frame.name && shown < SHOWN_CALLS; shown++) {
		fputs("  in '", stderr);
		print_escaped(stderr, frame.name, strlen(frame.name));
		fputs("', called at ", stderr);
		outer_frame(dumper->chains, &frame);
		show_place(dumper, frame.place);
		fputc('\n', stderr);
	}
	if (frame.name)
		fputs("  and in further calls\n", stderr);
}

static void show_state(const ExactEngine *engine)
{
	fprintf(stderr, ": after %" PRIu64 " step%s, the pointer is at cell %" PRId64 "\n",
	        engine->steps, engine->steps == 1 ? "" : "s", engine->pointer);
}

static void show_variables(Dumper *dumper, const DebugEvent *event)
{
	dumper->shapes.origins = &dumper->chains->source->origins;
	VariableView view = view_variables(dumper->engine, event->point);
	VariableList list = visible_variables(&dumper->shapes, view.scope);
	Buffer line = {0};

	for (size_t i = 0; i < list.count; i++) {
		line.count = 0;
		buffer_printf(&line, "  %s = ", list.items[i]->name);
		format_value(value_of(view, list.items[i]), AS_NATURAL, VALUE_BYTES, &line);
		print_escaped(stderr, line.items, line.count);
		fputc('\n', stderr);
	}
	release(line.items);
	release(list.items);
}

void show_debug_point(Dumper *dumper, const DebugEvent *hash)
{
	const ExactEngine *engine = dumper->engine;
	StackFrame frame = innermost_frame(dumper->chains, hash->origin, hash->written);
	CellRange near = {engine->pointer - NEAR_CELLS, engine->pointer + NEAR_CELLS};

	show_place(dumper, frame.place);
	show_state(engine);
	show_calls(dumper, frame);
	show_variables(dumper, hash);
	print_cell_row(stderr, engine, clip_range(near, engine->visited));
}

void show_final_tape(Dumper *dumper, const DebugEvent *last)
{
	fputs("final tape", stderr);
	show_state(dumper->engine);
	if (last)
		show_variables(dumper, last);
	else if (dumper->chains->source->origins.variables.count)
		fputs("  variables are not held inside a statement; bf-debug can show them\n",
		      stderr);
	print_cells(stderr, dumper->engine, dumper->engine->visited);
}

PRINTF_LIKE(3, 4) static void show_message(Severity severity, Place place, const char *format, ...)
{
	va_list values;

	va_start(values, format);
	print_excerpt(severity, place, 1, format, values);
	va_end(values);
}

void show_fault(const DeepCalls *calls, StackFrame frame, const char *message)
{
	const CallChains *chains = calls->chains;
	size_t depth = 0;

	if (frame.library)
		show_message(SEVERITY_ERROR, frame.place, "%s, in the library's '%s'", message,
		             frame.library);
	else
		show_message(SEVERITY_ERROR, frame.place, "%s", message);
	for (StackFrame outer = frame; outer_frame(chains, &outer);)
		depth++;
	for (size_t index = 0; index < depth; index++) {
		const char *name = frame.name;

		outer_frame(chains, &frame);
		if (depth <= NOTED_CALLS + 1 || index < SHOWN_CALLS || index >= depth - SHOWN_CALLS)
			show_message(SEVERITY_NOTE, frame.place, "in '%s', called here", name);
		else if (index == SHOWN_CALLS)
			fprintf(stderr, "bf-run: note: %" PRIu64 " more calls lie between these\n",
			        calls->frames + depth - NOTED_CALLS);
	}
}
