/* Cells as tables of two lines, numbers above values. The pointer's cell is in brackets. */
#ifndef EXACT_TAPE_TABLE_H
#define EXACT_TAPE_TABLE_H

#include <stdio.h>

#include "common/exact/engine.h"

enum { NEAR_CELLS = 7, ROW_CELLS = 10 };

/* The part of a range that lies within `bounds`. */
CellRange clip_range(CellRange range, CellRange bounds);
/* The columns that print_cell_row takes. */
size_t cell_row_width(const ExactEngine *engine, CellRange row);
void print_cell_row(FILE *stream, const ExactEngine *engine, CellRange row);
/* In rows, of which those that repeat are folded. The cells must be allowed ones. */
void print_cells(FILE *stream, const ExactEngine *engine, CellRange cells);

#endif
