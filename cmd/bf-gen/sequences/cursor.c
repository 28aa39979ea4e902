/*
 * Arrays through their cursor. The pointer stays out at the cursor for as long as the work is
 * there, and the draft brings it home when the code next goes to any other cell.
 */
#include "cmd/bf-gen/sequences/array.h"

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

static void go_to_cursor(Draft *draft, Spot array)
{
	if (draft->away.cell != array.cell)
		write_on_array(draft, "m(n=m)", array, NOWHERE);
	draft->away = array;
}

/* The nearest flag ahead of both the cursor and the item. */
static Spot scratch_for(const Draft *draft, Spot array, int item)
{
	return item < 0 ? flag_at(draft, array, 1)
	                : shifted(flag_beside(draft, array, item), cell_of(draft, array)->stride);
}

/* Sets flags, or clears them if `flags` is negative. */
static void move_cursor(Draft *draft, Spot array, int32_t flags)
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

/* What each unit of a number does out at the cursor. */
typedef struct {
	Spot array;
	int item; /* that it adds `amount` to, unless it moves the cursor by that */
	bool moves, is_quick;
	int32_t amount;
} Errand;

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
		             llabs(errand.amount) > 8 * QUICK_HOP ? QUICK_HOP : QUICK_HOP / 4,
		             QUICK_HOP);
	else
		move_briefly(draft, errand.array, errand.amount);
	end_units(draft, units);
}

/* The lowest digit goes first, and then at most `more` others, of which the last is all the rest.
 */
static void send_digits(Draft *draft, Errand errand, Input count, unsigned radix, unsigned more)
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
	     move <= (llabs(scale) > 1 && llabs(scale) < QUICK_HOP ? 4 : 1) * QUICK_HOP;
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

/* Opens a loop that takes up the trail, and in which the cursor's row is the one just freed. */
static void start_rewinding(Draft *draft, Spot array)
{
	go_to_cursor(draft, array);
	write_on_array(draft, "h=m(-", array, NOWHERE);
}

static void end_rewinding(Draft *draft, Spot array)
{
	write_on_array(draft, "h=m)=h", array, NOWHERE);
	draft->away = NOWHERE;
}

static void write_forwards(Draft *draft, Spot array, int item, const char *pattern)
{
	come_home(draft);
	write_on_array(draft, "m(", array, NOWHERE);
	write_pattern(draft, pattern, "e", item_at(draft, array, item));
	write_on_array(draft, "n=m)", array, NOWHERE);
	draft->away = array;
}

void write_print_trail(Draft *draft, Spot array, int item, bool backwards)
{
	if (!backwards) {
		write_forwards(draft, array, item, "e.");
		return;
	}
	start_rewinding(draft, array);
	write_print_item(draft, array, item);
	end_rewinding(draft, array);
}

/* In a plain array, the bytes of an item are rows of their own. */
void write_fill_trail(Draft *draft, Spot array, int item, const char *bytes, size_t length)
{
	bool is_plain = cell_of(draft, array)->row_bytes == 1;

	start_rewinding(draft, array);
	for (int i = (int)length; i--;) {
		write_clear_item(draft, array, item + (is_plain ? 0 : i));
		write_add_to_item(draft, array, item + (is_plain ? 0 : i),
		                  constant_input((uint8_t)bytes[i]), 1, 0);
		move_cursor(draft, array, is_plain && i ? -1 : 0);
	}
	end_rewinding(draft, array);
}

/* The bytes are mended on the way back, when the flags ahead are zero. */
void write_read_trail(Draft *draft, Spot array, int item, bool mends_end)
{
	const char *mending =
	    cell_of(draft, array)->stride == 2 ? "e+(n)=n e(-m)" : "e+(-[-m+e]) m[-e+m]";

	write_forwards(draft, array, item, "e[-],");
	start_rewinding(draft, array);
	write_pattern(draft, mends_end ? mending : "", "emn", item_at(draft, array, item),
	              flag_at(draft, array, 0), flag_at(draft, array, 1));
	end_rewinding(draft, array);
}

void write_print_digits(Draft *draft, Spot array)
{
	start_rewinding(draft, array);
	add_constant_using(draft, item_at(draft, array, 0), '0', flag_at(draft, array, 0));
	write_on_array(draft, "e.[-]", array, NOWHERE);
	end_rewinding(draft, array);
}
