/*
 * Arrays through their cursor. The pointer stays out at the cursor for as long as the work is
 * there, and the draft brings it home when the code next goes to any other cell.
 */
#include "cmd/bf-gen/sequences/cursor.h"

enum {
	LONGEST_WRITTEN_OUT = 12, /* flags that are set without a loop */
	WIDEST_STRIDE = 16,
	/* A count that may reach this is first divided by GROUP, to save on trips. */
	LONG_IN_LOOP = 48,
	LONG_ELSEWHERE = 128,
	GROUP = 8,
	VERY_FAR = 1024,
	QUICK_HOP = 64, /* the longest move that is written out where steps matter */
};

void go_to_cursor(Draft *draft, Spot array)
{
	if (draft->away.cell != array.cell)
		write_on_array(draft, "m(n=m)", array, NOWHERE);
	draft->away = array;
}

/* The nearest flag ahead of both the cursor and the item. */
Spot scratch_for(const Draft *draft, Spot array, int item)
{
	return item < 0 ? flag_at(draft, array, 1)
	                : shifted(flag_beside(draft, array, item), cell_of(draft, array)->stride);
}

/* Sets flags, or clears them if `flags` is negative. */
void move_cursor(Draft *draft, Spot array, int32_t flags)
{
	for (int32_t i = 0; i < llabs(flags); i++)
		write_on_array(draft, flags > 0 ? "m+ n=m" : "h-=m", array, NOWHERE);
}

/* A far move is made by a counter that is carried along the flags, `hop` at a time. */
static void move_in_hops(Draft *draft, Spot array, int32_t flags, int32_t hop,
                         int32_t longest_written_out)
{
	hop = flags < 0 ? -hop : hop;
	while (llabs(flags) > longest_written_out && flags / hop) {
		int32_t hops = MIN(flags / hop, UINT8_MAX);

		add_constant_using(draft, flag_at(draft, array, 0), hops, flag_at(draft, array, 1));
		write_pattern(draft, "m(-[-f+m]", "mf", flag_at(draft, array, 0),
		              flag_at(draft, array, hop));
		move_cursor(draft, array, hop);
		write_on_array(draft, "m)", array, NOWHERE);
		flags -= hops * hop;
	}
	move_cursor(draft, array, flags);
}

static void move_briefly(Draft *draft, Spot array, int32_t flags)
{
	int32_t hop = 1, most_hops = draft->loops || draft->inner_loops ? 20 : 40;

	while (hop < WIDEST_STRIDE && llabs(flags) / hop > most_hops)
		hop *= 2;
	move_in_hops(draft, array, flags, hop, flags < 0 ? WIDEST_STRIDE : LONGEST_WRITTEN_OUT);
}

void extend_trail(Draft *draft, Spot array, uint32_t flags)
{
	move_briefly(draft, array, (int32_t)flags);
}

static void send_units(Draft *draft, Errand errand, Input count)
{
	Units units = start_units(draft, count);

	go_to_cursor(draft, errand.array);
	if (!errand.moves)
		add_constant_using(draft, item_at(draft, errand.array, errand.item), errand.amount,
		                   errand.item == LIFTED_ITEM
		                       ? flag_at(draft, errand.array, 2)
		                       : scratch_for(draft, errand.array, errand.item));
	else if (errand.is_quick)
		move_in_hops(draft, errand.array, errand.amount,
		             llabs(errand.amount) > 8LL * QUICK_HOP ? QUICK_HOP : QUICK_HOP / 4,
		             QUICK_HOP);
	else
		move_briefly(draft, errand.array, errand.amount);
	end_units(draft, units);
}

/* The lowest digit goes first, and then at most `more` others, of which the last is all the rest.
 */
void send_digits(Draft *draft, Errand errand, Input count, unsigned radix, unsigned more)
{
	if (!more || count.most < radix + radix / 2 + 1) {
		send_units(draft, errand, count);
		return;
	}
	Spot high = claim(draft, 1),
	     low = write_division(draft, count, constant_input(radix), high, true);

	send_units(draft, errand, spent_input(&low, radix - 1));
	errand.amount *= (int32_t)radix;
	send_digits(draft, errand, spent_input(&high, count.most / radix), radix, more - 1);
	free_cell(draft, low);
	free_cell(draft, high);
}

void write_advance(Draft *draft, Spot array, Input count, int32_t scale, unsigned digit_bits)
{
	Errand errand = {array, .moves = true, .is_quick = digit_bits, .amount = scale};
	unsigned radix = digit_bits ? 1U << digit_bits : GROUP, more = 0;

	/* A counter that goes along takes steps for the square of the way, so it makes only a part.
	 */
	if (!count.home && (count.most * llabs(scale) < VERY_FAR || llabs(scale) < QUICK_HOP)) {
		go_to_cursor(draft, array);
		move_briefly(draft, array, count.most * scale);
		return;
	}
	if (!digit_bits)
		more = count.home && count.most >= (draft->loops ? LONG_IN_LOOP : LONG_ELSEWHERE) &&
		       llabs(scale) <= GROUP;
	/* Past the moves that are written out, a digit saves little unless it is large. */
	for (int64_t move = llabs(scale) * radix;
	     digit_bits &&
	     move <= (llabs(scale) > 1 && llabs(scale) < QUICK_HOP ? 4 * QUICK_HOP : QUICK_HOP);
	     move *= radix)
		more++;
	if (digit_bits && !more && count.most > 4 * GROUP) {
		radix = 2 * GROUP;
		more = 1;
	}
	send_digits(draft, errand, count, radix, more);
}

void write_quick_advance(Draft *draft, Spot array, Input count, int32_t scale)
{
	send_units(draft, (Errand){array, .moves = true, .is_quick = true, .amount = scale}, count);
}

void write_rewind(Draft *draft, Spot array)
{
	go_to_cursor(draft, array);
	write_on_array(draft, "h=m(-h=m)=h", array, NOWHERE);
	draft->away = NOWHERE;
}
