#include "common/exact/tape_table.h"

#include <inttypes.h>

enum { MAX_ROWS = 4000 };

CellRange clip_range(CellRange range, CellRange bounds)
{
	return (CellRange){range.first > bounds.first ? range.first : bounds.first,
	                   range.last < bounds.last ? range.last : bounds.last};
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

static int digits_needed(const ExactEngine *engine, CellRange row)
{
	int width = wider(wider(3, row.first), row.last);

	for (int64_t cell = row.first; cell <= row.last; cell++)
		width = wider(width, engine_cell(engine, cell));
	return width;
}

size_t cell_row_width(const ExactEngine *engine, CellRange row)
{
	return strlen("  value]") +
	       (size_t)((row.last - row.first + 1) * (digits_needed(engine, row) + 2));
}

void print_cell_row(FILE *stream, const ExactEngine *engine, CellRange row)
{
	int width = digits_needed(engine, row);

	fputs("  cell ", stream);
	for (int64_t cell = row.first; cell <= row.last; cell++)
		fprintf(stream, " %*" PRId64, width + 1, cell);
	fputs("\n  value", stream);
	for (int64_t cell = row.first; cell <= row.last; cell++) {
		uint32_t value = engine_cell(engine, cell);
		bool follows_pointer = cell > row.first && cell - 1 == engine->pointer;

		fprintf(stream, "%*s%" PRIu32 "%s", width + 2 - width_of(value) - follows_pointer,
		        cell == engine->pointer ? "[" : "", value,
		        cell == engine->pointer ? "]" : "");
	}
	fputc('\n', stream);
}

static bool repeats_row_before(const ExactEngine *engine, CellRange row, CellRange cells)
{
	int64_t width = engine->cell_bits / 8;
	const unsigned char *first = engine->cells + row.first * width;

	return row.last - row.first + 1 == ROW_CELLS && row.first - ROW_CELLS >= cells.first &&
	       memcmp(first, first - ROW_CELLS * width, (size_t)(ROW_CELLS * width)) == 0;
}

static void print_gap(FILE *stream, int64_t first, int64_t last, size_t rows_shown)
{
	if (first <= last)
		fprintf(stream, "  cells %" PRId64 " to %" PRId64 " %s\n", first, last,
		        rows_shown < MAX_ROWS ? "repeat the row above" : "are left out");
}

void print_cells(FILE *stream, const ExactEngine *engine, CellRange cells)
{
	int64_t unshown = cells.first;
	size_t rows_shown = 0;

	/* Rows start at multiples of their length. */
	for (int64_t start = unshown - (unshown % ROW_CELLS + ROW_CELLS) % ROW_CELLS;
	     start <= cells.last; start += ROW_CELLS) {
		CellRange row = clip_range((CellRange){start, start + ROW_CELLS - 1}, cells);

		if (!range_has(row, engine->pointer) &&
		    (rows_shown >= MAX_ROWS || repeats_row_before(engine, row, cells)))
			continue;
		print_gap(stream, unshown, row.first - 1, rows_shown++);
		print_cell_row(stream, engine, row);
		unshown = row.last + 1;
	}
	print_gap(stream, unshown, cells.last, rows_shown);
}
