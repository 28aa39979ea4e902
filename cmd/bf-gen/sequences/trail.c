/* Loops along the trail, which do the same to each item before the cursor. */
#include "cmd/bf-gen/sequences/cursor.h"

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
