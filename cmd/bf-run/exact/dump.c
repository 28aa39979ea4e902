/* Cells are shown in tables of two lines, numbers above values. Only visited cells are shown. */
#include "cmd/bf-run/exact/dump.h"

#include <inttypes.h>

#include "common/base/complain.h"

enum { NEAR_CELLS = 7, SHOWN_CALLS = 5, ROW_CELLS = 10, MAX_ROWS = 4000 };

static CellRange visited_part(const ExactEngine *engine, int64_t first, int64_t last)
{
	return (CellRange){first > engine->visited.first ? first : engine->visited.first,
	                   last < engine->visited.last ? last : engine->visited.last};
}

static int width_of(int64_t number)
{
	int width = 1 + (number < 0);

	while (number /= 10)
		width++;
	return width;
}

static int wider(int width, int64_t number)
{
	return width_of(number) > width ? width_of(number) : width;
}

static void show_row(const ExactEngine *engine, CellRange row)
{
	int width = wider(wider(3, row.first), row.last);

	for (int64_t cell = row.first; cell <= row.last; cell++)
		width = wider(width, engine_cell(engine, cell));
	fputs("  cell ", stderr);
	for (int64_t cell = row.first; cell <= row.last; cell++)
		fprintf(stderr, " %*" PRId64, width + 1, cell);
	fputs("\n  value", stderr);
	for (int64_t cell = row.first; cell <= row.last; cell++) {
		uint32_t value = engine_cell(engine, cell);
		bool follows_pointer = cell > row.first && cell - 1 == engine->pointer;

		fprintf(stderr, "%*s%" PRIu32 "%s", width + 2 - width_of(value) - follows_pointer,
		        cell == engine->pointer ? "[" : "", value,
		        cell == engine->pointer ? "]" : "");
	}
	fputc('\n', stderr);
}

static void show_place(Place place)
{
	print_escaped(stderr, place.line.file, strlen(place.line.file));
	fprintf(stderr, ":%" PRIu32 ":%zu", place.line.number, place_column(place));
}

static void show_calls(const Origins *origins, Origin origin)
{
	for (int shown = 0; origin.call && shown < SHOWN_CALLS; shown++) {
		const OriginCall *call = origin_call(origins, origin);

		origin = call->site;
		fputs("  in '", stderr);
		print_escaped(stderr, call->name, strlen(call->name));
		fputs("', called at ", stderr);
		show_place(origin_place(origins, origin));
		fputc('\n', stderr);
	}
	if (origin.call)
		fputs("  and in further calls\n", stderr);
}

static void show_state(const ExactEngine *engine)
{
	fprintf(stderr, ": after %" PRIu64 " step%s, the pointer is at cell %" PRId64 "\n",
	        engine->steps, engine->steps == 1 ? "" : "s", engine->pointer);
}

void show_debug_point(const ExactEngine *engine)
{
	Source *source = engine->run->diag->source;

	show_place(source_place(source, engine->halted_at));
	show_state(engine);
	show_calls(&source->origins, origins_at(&source->origins, engine->halted_at));
	show_row(engine,
	         visited_part(engine, engine->pointer - NEAR_CELLS, engine->pointer + NEAR_CELLS));
}

static bool repeats_row_before(const ExactEngine *engine, CellRange row)
{
	int64_t width = engine->run->machine.cell_bits / 8;
	const unsigned char *first = engine->cells + row.first * width;

	return row.last - row.first + 1 == ROW_CELLS &&
	       row.first - ROW_CELLS >= engine->visited.first &&
	       memcmp(first, first - ROW_CELLS * width, (size_t)(ROW_CELLS * width)) == 0;
}

static void show_gap(int64_t first, int64_t last, size_t rows_shown)
{
	if (first <= last)
		fprintf(stderr, "  cells %" PRId64 " to %" PRId64 " %s\n", first, last,
		        rows_shown < MAX_ROWS ? "repeat the row above" : "are left out");
}

void show_final_tape(const ExactEngine *engine)
{
	int64_t unshown = engine->visited.first;
	size_t rows_shown = 0;

	fputs("final tape", stderr);
	show_state(engine);
	/* Rows start at multiples of their length. The first cell is never positive. */
	for (int64_t start = (unshown - ROW_CELLS + 1) / ROW_CELLS * ROW_CELLS;
	     start <= engine->visited.last; start += ROW_CELLS) {
		CellRange row = visited_part(engine, start, start + ROW_CELLS - 1);
		bool has_pointer = row.first <= engine->pointer && engine->pointer <= row.last;

		if (!has_pointer && (rows_shown >= MAX_ROWS || repeats_row_before(engine, row)))
			continue;
		show_gap(unshown, row.first - 1, rows_shown++);
		show_row(engine, row);
		unshown = row.last + 1;
	}
	show_gap(unshown, engine->visited.last, rows_shown);
}
