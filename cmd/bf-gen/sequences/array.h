/*
 * The Brainfuck for arrays. An array is a run of rows, each with a flag cell and then its bytes:
 * one in a plain array, and several in a table. A row that stays zero lies at the start, and spare
 * ones at the end:
 *
 *	h s   m e   n x   ...
 *
 * h is home, s stops a scan over items, and m e and n x are the first two rows. The cursor is the
 * end of a trail of ones in the flags. The pointer can run from home to there and back without
 * knowing how far that is, carrying one unit each time. Out there, the letters name the rows from
 * the cursor on, and the flags ahead are zero and serve as scratch. Plain arrays may be
 * interleaved; their spots count as before, and the draft stretches the distances.
 */
#ifndef BF_GEN_ARRAY_H
#define BF_GEN_ARRAY_H

#include "cmd/bf-gen/sequences/sequence.h"

/* Enough to fetch digits at a cursor that is past the last item. Other work needs only two. */
enum { SPARE_ROWS = 5, FEWEST_SPARE_ROWS = 2 };

/* Of a plain array. */
static inline unsigned array_width(uint32_t length, unsigned spare_rows)
{
	return 2 * (1 + length + spare_rows);
}

static inline Spot flag_at(const Draft *draft, Spot array, int row)
{
	return shifted(array, cell_of(draft, array)->stride * (row + 1));
}

/* Items are bytes here. */
Spot item_at(const Draft *draft, Spot array, int item);
Spot flag_beside(const Draft *draft, Spot array, int item);
/* Makes an array of a run of cells. */
Spot shape_array(Draft *draft, Spot run, int stride, int row_bytes);

/* array.c, for when the cursor is at rest. `array` is what claim_array returned. */
/* A length of 0 is the stack, which has no end. */
Spot claim_array(Draft *draft, uint32_t length, unsigned spare_rows);
/* A pattern in the letters above, with r for a cell outside the array. */
void write_on_array(Draft *draft, const char *pattern, Spot array, Spot outside);
void write_fill(Draft *draft, Spot array, const char *bytes, size_t length);
void write_clear_array(Draft *draft, Spot array, uint32_t length);
void write_clear_column(Draft *draft, Spot array, uint32_t rows, int item);
/* Sets the flags from the cell after `entry` on, and makes them a highway of the wall. */
void write_highway(Draft *draft, Wall *wall, Spot entry, uint32_t rows);
Spot write_load(Draft *draft, Spot array, int index, bool keeps, Spot into);
void write_store(Draft *draft, Spot array, int index, Input value);
Spot write_match(Draft *draft, Spot array, const char *bytes, size_t length, Spot into);
/*
 * Adds the count of bytes to one cell, and sets another unless the input had ended. Either may be
 * NOWHERE.
 */
void write_read_line(Draft *draft, Spot array, unsigned room, Spot count, Spot found);
void write_print_string(Draft *draft, Spot array);

/* cursor.c, item.c and trail.c. Items are counted from the cursor. */
/* `digit_bits` are those that a number travels in, or 0 for the whole byte. */
void extend_trail(Draft *draft, Spot array, uint32_t flags);
/* Backwards if `scale` is negative. */
void write_advance(Draft *draft, Spot array, Input count, int32_t scale, unsigned digit_bits);
/* The count goes whole, and each unit of it is a long move. */
void write_quick_advance(Draft *draft, Spot array, Input count, int32_t scale);
void write_rewind(Draft *draft, Spot array);
Spot write_fetch(Draft *draft, Spot array, int item, bool keeps, Spot into);
Spot write_fetch_digits(Draft *draft, Spot array, int item, unsigned most, unsigned digit_bits,
                        Spot into);
void write_lift(Draft *draft, Spot array, int item);
void write_drop(Draft *draft, Spot array, int item, int sign);
void write_read_item(Draft *draft, Spot array, int item, bool mends_end);
void write_clear_item(Draft *draft, Spot array, int item);
void write_add_to_item(Draft *draft, Spot array, int item, Input value, int sign,
                       unsigned digit_bits);
void write_copy_item(Draft *draft, Spot array, int item, int source);
void write_swap_items(Draft *draft, Spot array, int one, int other);
/* These two take no item before the cursor. */
Spot write_probe(Draft *draft, Spot array, int item, int constant, Spot into);
Spot write_item_less(Draft *draft, Spot array, int item, int other, Spot into);
void write_push(Draft *draft, Spot array, Input value);
Spot write_pop(Draft *draft, Spot array, Spot into);
void write_print_item(Draft *draft, Spot array, int item);
/* These work on `item` of each row before the cursor. All but printing forwards leave it at rest.
 */
void write_print_trail(Draft *draft, Spot array, int item, bool backwards);
void write_fill_trail(Draft *draft, Spot array, int item, const char *bytes, size_t length);
void write_read_trail(Draft *draft, Spot array, int item, bool mends_end);
void write_print_digits(Draft *draft, Spot array);

#endif
