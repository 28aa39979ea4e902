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
};

static void go_to_cursor(Draft *draft, Spot array)
{
	if (draft->away.cell != array.cell)
		write_on_array(draft, "m(n=m)", array, NOWHERE);
	draft->away = array;
}

static void set_flags(Draft *draft, Spot array, uint32_t flags)
{
	while (flags--)
		write_on_array(draft, "m+ n=m", array, NOWHERE);
}

/* Far trails are laid by a counter that is carried along the flags, a stride at a time. */
void extend_trail(Draft *draft, Spot array, uint32_t flags)
{
	uint32_t stride = 1, most_iterations = draft->loops || draft->inner_loops ? 20 : 40;

	while (stride < WIDEST_STRIDE && flags / stride > most_iterations)
		stride *= 2;
	while (flags > LONGEST_WRITTEN_OUT && flags >= stride) {
		uint32_t iterations = flags / stride < UINT8_MAX ? flags / stride : UINT8_MAX;

		add_constant_using(draft, flag_at(array, 0), (int)iterations, flag_at(array, 1));
		write_pattern(draft, "m(-[-f+m]", "mf", flag_at(array, 0),
		              flag_at(array, (int)stride));
		set_flags(draft, array, stride);
		write_on_array(draft, "m)", array, NOWHERE);
		flags -= iterations * stride;
	}
	set_flags(draft, array, flags);
}

static void advance_by_units(Draft *draft, Spot array, Input count, uint32_t scale)
{
	Units units = start_units(draft, count);

	go_to_cursor(draft, array);
	extend_trail(draft, array, scale);
	end_units(draft, units);
}

void write_advance(Draft *draft, Spot array, Input count, uint32_t scale)
{
	if (!count.home) {
		go_to_cursor(draft, array);
		extend_trail(draft, array, count.most * scale);
	} else if (count.most < (draft->loops ? LONG_IN_LOOP : LONG_ELSEWHERE) || scale > GROUP) {
		advance_by_units(draft, array, count, scale);
	} else {
		Spot groups = claim(draft, 1);
		Spot rest = write_division(draft, count, constant_input(GROUP), groups, true);

		advance_by_units(draft, array, spent_input(&rest, GROUP), scale);
		advance_by_units(draft, array, spent_input(&groups, UINT8_MAX), GROUP * scale);
		free_cell(draft, rest);
		free_cell(draft, groups);
	}
}

void write_retreat(Draft *draft, Spot array, uint32_t flags)
{
	go_to_cursor(draft, array);
	while (flags--)
		write_on_array(draft, "h-=m", array, NOWHERE);
}

void write_rewind(Draft *draft, Spot array)
{
	go_to_cursor(draft, array);
	write_on_array(draft, "h=m(-h=m)=h", array, NOWHERE);
	draft->away = NOWHERE;
}

/* The nearest flag ahead of both the cursor and the item. */
static Spot scratch_for(Spot array, int item)
{
	return flag_at(array, item < 0 ? 1 : item + 1);
}

Spot write_fetch(Draft *draft, Spot array, int item, bool keeps, Spot into)
{
	Spot result = or_claim(draft, into), e = item_at(array, item);
	Spot keeper = keeps ? scratch_for(array, item) : NOWHERE;

	go_to_cursor(draft, array);
	write_pattern(draft, "e[- k+ r+", "ekr", e, keeper, result);
	go_to_cursor(draft, array);
	write_pattern(draft, keeps ? "e] k[-e+k]" : "e]", "ek", e, keeper);
	return result;
}

void write_clear_item(Draft *draft, Spot array, int item)
{
	go_to_cursor(draft, array);
	write_pattern(draft, "e[-]", "e", item_at(array, item));
}

void write_add_to_item(Draft *draft, Spot array, int item, Input value, int sign)
{
	if (!value.home) {
		go_to_cursor(draft, array);
		add_constant_using(draft, item_at(array, item), sign * value.most,
		                   scratch_for(array, item));
		return;
	}
	Units units = start_units(draft, value);
	go_to_cursor(draft, array);
	add_constant_using(draft, item_at(array, item), sign, NOWHERE);
	end_units(draft, units);
}

void write_copy_item(Draft *draft, Spot array, int item, int source)
{
	write_clear_item(draft, array, item);
	write_pattern(draft, "a[-b+m+a] m[-a+m]", "abm", item_at(array, source),
	              item_at(array, item), flag_at(array, 0));
}

void write_swap_items(Draft *draft, Spot array, int one, int other)
{
	go_to_cursor(draft, array);
	write_pattern(draft, "a[-m+a] b[-a+b] m[-b+m]", "abm", item_at(array, one),
	              item_at(array, other), flag_at(array, 0));
}

/* Adds 1 to a cell at home unless the item is zero, by the test between two zeros of branch.c. */
static void report_nonzero(Draft *draft, Spot array, int item, Spot result)
{
	write_pattern(draft, "e(n)=n e( r+", "enr", item_at(array, item), flag_at(array, item + 1),
	              result);
	go_to_cursor(draft, array);
	write_pattern(draft, "m)", "m", flag_at(array, item));
}

Spot write_probe(Draft *draft, Spot array, int item, int constant, Spot into)
{
	Spot result = or_claim(draft, into);

	write_add_to_item(draft, array, item, constant_input((unsigned)constant), -1);
	report_nonzero(draft, array, item, result);
	write_add_to_item(draft, array, item, constant_input((unsigned)constant), 1);
	return result;
}

/* Each unit of a takes one from b, while there is any. p and q count them, away from b's test. */
Spot write_item_less(Draft *draft, Spot array, int item, int other, Spot into)
{
	Spot result = or_claim(draft, into), a = item_at(array, item), b = item_at(array, other);
	Spot p = flag_at(array, other ? other - 1 : 2), q = flag_at(array, other ? other + 2 : 3);

	go_to_cursor(draft, array);
	write_pattern(draft, "a[- p+ b(n)=n b(- q+ m) a] p[-a+p]", "abpqmn", a, b, p, q,
	              flag_at(array, other), flag_at(array, other + 1));
	report_nonzero(draft, array, other, result);
	write_pattern(draft, "q[-b+q]", "bq", b, q);
	return result;
}

void write_push(Draft *draft, Spot array, Input value)
{
	write_add_to_item(draft, array, 0, value, 1);
	write_advance(draft, array, constant_input(1), 1);
}

Spot write_pop(Draft *draft, Spot array, Spot into)
{
	write_retreat(draft, array, 1);
	return write_fetch(draft, array, 0, false, into);
}

void write_print_item(Draft *draft, Spot array, int item)
{
	go_to_cursor(draft, array);
	write_pattern(draft, "e.", "e", item_at(array, item));
}

void write_print_trail(Draft *draft, Spot array)
{
	come_home(draft);
	write_on_array(draft, "m(e. n=m)", array, NOWHERE);
	draft->away = array;
}

void write_print_digits(Draft *draft, Spot array)
{
	go_to_cursor(draft, array);
	write_on_array(draft, "h=m(-", array, NOWHERE);
	add_constant_using(draft, item_at(array, 0), '0', flag_at(array, 0));
	write_on_array(draft, "e.[-] h=m)=h", array, NOWHERE);
	draft->away = NOWHERE;
}
