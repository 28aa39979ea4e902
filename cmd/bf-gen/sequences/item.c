/* Work on the items at a cursor, and the ways that a value goes home from there. */
#include "cmd/bf-gen/sequences/cursor.h"

Spot write_fetch(Draft *draft, Spot array, int item, bool keeps, Spot into)
{
	Spot result = or_claim(draft, into), e = item_at(draft, array, item);
	Spot keeper = keeps ? scratch_for(draft, array, item) : NOWHERE;

	go_to_cursor(draft, array);
	write_pattern(draft, "e[- k+ r+", "ekr", e, keeper, result);
	go_to_cursor(draft, array);
	write_pattern(draft, keeps ? "e] k[-e+k]" : "e]", "ek", e, keeper);
	return result;
}

void write_lift(Draft *draft, Spot array, int item)
{
	go_to_cursor(draft, array);
	write_pattern(draft, "e[-m+n+e] m[-e+m]", "emn", item_at(draft, array, item),
	              flag_at(draft, array, 0), flag_at(draft, array, 1));
}

void write_drop(Draft *draft, Spot array, int item, int sign)
{
	go_to_cursor(draft, array);
	write_pattern(draft, sign > 0 ? "n[-e+n]" : "n[-e-n]", "en", item_at(draft, array, item),
	              flag_at(draft, array, 1));
}

/* Counts a flag down. Each unit adds `weight` to a cell at home, and to the item if there is one.
 */
static void bring_home(Draft *draft, Spot array, Spot flag, Spot item, Spot result, int weight)
{
	write_pattern(draft, "f[-", "f", flag);
	if (item.cell)
		add_constant_using(draft, item, weight, flag_at(draft, array, 0));
	add_constant(draft, result, weight);
	go_to_cursor(draft, array);
	write_pattern(draft, "f]", "f", flag);
}

/*
 * The item moves to flag 1, and is built again from its digits. Each division is the mirror image
 * of the last, so four flags do for all.
 */
Spot write_fetch_digits(Draft *draft, Spot array, int item, unsigned most, unsigned digit_bits,
                        Spot into)
{
	Spot result = or_claim(draft, into), rest = flag_at(draft, array, 1);
	Spot e = item == LIFTED_ITEM ? NOWHERE : item_at(draft, array, item);
	int radix = 1 << digit_bits, step = cell_of(draft, array)->stride, weight = 1;

	go_to_cursor(draft, array);
	write_pattern(draft, e.cell ? "e[-n+e]" : "", "en", e, rest);
	for (; most > (unsigned)(radix + radix / 2);
	     most >>= digit_bits, weight *= radix, step = -step) {
		write_ladder_division(draft, rest, step, radix);
		bring_home(draft, array, shifted(rest, step), e, result, weight);
		rest = shifted(rest, 3 * step);
	}
	bring_home(draft, array, rest, e, result, weight);
	return result;
}

/* The test between two zeros of branch.c turns 255 into 0, and puts every other byte back. */
void write_read_item(Draft *draft, Spot array, int item, bool mends_end)
{
	write_clear_item(draft, array, item);
	write_pattern(draft, mends_end ? "n,+(o)=o n(-m) n[-e+n]" : "e,", "emno",
	              item_at(draft, array, item), flag_at(draft, array, 0),
	              flag_at(draft, array, 1), flag_at(draft, array, 2));
}

void write_clear_item(Draft *draft, Spot array, int item)
{
	go_to_cursor(draft, array);
	write_pattern(draft, "e[-]", "e", item_at(draft, array, item));
}

void write_add_to_item(Draft *draft, Spot array, int item, Input value, int sign,
                       unsigned digit_bits)
{
	if (!value.home) {
		go_to_cursor(draft, array);
		add_constant_using(draft, item_at(draft, array, item), sign * value.most,
		                   scratch_for(draft, array, item));
		return;
	}
	send_digits(draft, (Errand){array, item, .amount = sign}, value, 1U << digit_bits,
	            digit_bits ? 8 : 0);
}

void write_copy_item(Draft *draft, Spot array, int item, int source)
{
	write_clear_item(draft, array, item);
	write_pattern(draft, "a[-b+m+a] m[-a+m]", "abm", item_at(draft, array, source),
	              item_at(draft, array, item), flag_at(draft, array, 0));
}

void write_swap_items(Draft *draft, Spot array, int one, int other)
{
	go_to_cursor(draft, array);
	write_pattern(draft, "a[-m+a] b[-a+b] m[-b+m]", "abm", item_at(draft, array, one),
	              item_at(draft, array, other), flag_at(draft, array, 0));
}

/* Adds 1 to a cell at home unless the item is zero, by the test between two zeros of branch.c. */
static void report_nonzero(Draft *draft, Spot array, int item, Spot result)
{
	write_pattern(draft, "e(n)=n e( r+", "enr", item_at(draft, array, item),
	              flag_at(draft, array, item + 1), result);
	go_to_cursor(draft, array);
	write_pattern(draft, "m)", "m", flag_at(draft, array, item));
}

Spot write_probe(Draft *draft, Spot array, int item, int constant, Spot into)
{
	Spot result = or_claim(draft, into);

	if (cell_of(draft, array)->stride > 2) {
		write_lift(draft, array, item);
		add_constant_using(draft, flag_at(draft, array, 1), -constant,
		                   flag_at(draft, array, 2));
		write_pattern(draft, "n([-] r+", "nr", flag_at(draft, array, 1), result);
		go_to_cursor(draft, array);
		write_on_array(draft, "n)", array, NOWHERE);
		return result;
	}
	write_add_to_item(draft, array, item, constant_input((unsigned)constant), -1, 0);
	report_nonzero(draft, array, item, result);
	write_add_to_item(draft, array, item, constant_input((unsigned)constant), 1, 0);
	return result;
}

/* Each unit of a takes one from b, while there is any. p and q count them, away from b's test. */
Spot write_item_less(Draft *draft, Spot array, int item, int other, Spot into)
{
	Spot result = or_claim(draft, into), a = item_at(draft, array, item),
	     b = item_at(draft, array, other);
	Spot p = flag_at(draft, array, other ? other - 1 : 2),
	     q = flag_at(draft, array, other ? other + 2 : 3);

	go_to_cursor(draft, array);
	write_pattern(draft, "a[- p+ b(n)=n b(- q+ m) a] p[-a+p]", "abpqmn", a, b, p, q,
	              flag_at(draft, array, other), flag_at(draft, array, other + 1));
	report_nonzero(draft, array, other, result);
	write_pattern(draft, "q[-b+q]", "bq", b, q);
	return result;
}

void write_push(Draft *draft, Spot array, Input value)
{
	write_add_to_item(draft, array, 0, value, 1, 0);
	write_advance(draft, array, constant_input(1), 1, 0);
}

Spot write_pop(Draft *draft, Spot array, Spot into)
{
	write_advance(draft, array, constant_input(1), -1, 0);
	return write_fetch(draft, array, 0, false, into);
}

void write_print_item(Draft *draft, Spot array, int item)
{
	go_to_cursor(draft, array);
	write_pattern(draft, "e.", "e", item_at(draft, array, item));
}
