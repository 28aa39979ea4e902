/*
 * The Brainfuck for arrays. Each item has a flag cell before it, a pair of cells that stay zero
 * lies at the start, and two spare pairs at the end:
 *
 *	h s   m e   n x   ...
 *
 * h is home, s stops a scan over items, and m e and n x are the first two pairs. The cursor is the
 * end of a trail of ones in the flags. The pointer can run from home to there and back without
 * knowing how far that is, carrying one unit each time. Out there, the letters name the pairs from
 * the cursor on, and the flags ahead are zero and serve as scratch. Arrays may be
 * interleaved; their spots count as before, and the draft stretches the distances.
 */
#ifndef BF_GEN_ARRAY_H
#define BF_GEN_ARRAY_H

#include "cmd/bf-gen/sequences/sequence.h"

static inline unsigned array_width(uint32_t length)
{
	return 2 * length + 6;
}

static inline Spot item_at(Spot array, int index)
{
	return shifted(array, 2 * index + 3);
}

static inline Spot flag_at(Spot array, int index)
{
	return shifted(array, 2 * index + 2);
}

/* array.c, for when the cursor is at rest. `array` is what claim_array returned. */
/* A length of 0 is the stack, which has no end. */
Spot claim_array(Draft *draft, uint32_t length);
/* A pattern in the letters above, with r for a cell outside the array. */
void write_on_array(Draft *draft, const char *pattern, Spot array, Spot outside);
void write_fill(Draft *draft, Spot array, const char *bytes, size_t length);
void write_clear_array(Draft *draft, Spot array, uint32_t length);
Spot write_load(Draft *draft, Spot array, int index, bool keeps, Spot into);
void write_store(Draft *draft, Spot array, int index, Input value);
Spot write_match(Draft *draft, Spot array, const char *bytes, size_t length, Spot into);
/*
 * Adds the count of bytes to one cell, and sets another unless the input had ended. Either may be
 * NOWHERE.
 */
void write_read_line(Draft *draft, Spot array, unsigned room, Spot count, Spot found);
void write_print_string(Draft *draft, Spot array);

/* cursor.c. Items are counted from the cursor. */
void extend_trail(Draft *draft, Spot array, uint32_t flags);
void write_advance(Draft *draft, Spot array, Input count, uint32_t scale);
void write_retreat(Draft *draft, Spot array, uint32_t flags);
void write_rewind(Draft *draft, Spot array);
Spot write_fetch(Draft *draft, Spot array, int item, bool keeps, Spot into);
void write_clear_item(Draft *draft, Spot array, int item);
void write_add_to_item(Draft *draft, Spot array, int item, Input value, int sign);
void write_copy_item(Draft *draft, Spot array, int item, int source);
void write_swap_items(Draft *draft, Spot array, int one, int other);
/* These two take no item before the cursor. */
Spot write_probe(Draft *draft, Spot array, int item, int constant, Spot into);
Spot write_item_less(Draft *draft, Spot array, int item, int other, Spot into);
void write_push(Draft *draft, Spot array, Input value);
Spot write_pop(Draft *draft, Spot array, Spot into);
void write_print_item(Draft *draft, Spot array, int item);
void write_print_trail(Draft *draft, Spot array);
void write_print_digits(Draft *draft, Spot array);

#endif
