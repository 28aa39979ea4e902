/* Arrays whose cursor is at rest, so that every cell lies at a known distance. */
#include "cmd/bf-gen/sequences/array.h"

#include "common/brainfuck/fill.h"

/* A longer array is cleared by a loop. */
enum { LONGEST_WRITTEN_OUT = 7 };

/* Between a line's bytes, the items are scanned to reach r and to come back to the first zero. */
#define SCAN_HOME " s=e[s=e]=s "
#define SCAN_OUT " e[x=e] "

static int row_of(const Draft *draft, Spot array, int item)
{
	int row_bytes = cell_of(draft, array)->row_bytes;

	return (item + row_bytes) / row_bytes - 1;
}

Spot item_at(const Draft *draft, Spot array, int item)
{
	if (item == LIFTED_ITEM)
		return flag_at(draft, array, 1);
	int row = row_of(draft, array, item);

	return shifted(flag_at(draft, array, row),
	               1 + item - row * cell_of(draft, array)->row_bytes);
}

Spot flag_beside(const Draft *draft, Spot array, int item)
{
	return flag_at(draft, array, row_of(draft, array, item));
}

Spot shape_array(Draft *draft, Spot run, int stride, int row_bytes)
{
	draft->cells.items[run.cell].stride = stride;
	draft->cells.items[run.cell].row_bytes = row_bytes;
	return run;
}

Spot claim_array(Draft *draft, uint32_t length, unsigned spare_rows)
{
	return shape_array(
	    draft, claim(draft, length ? array_width(length, spare_rows) : ENDLESS_RUN), 2, 1);
}

void write_on_array(Draft *draft, const char *pattern, Spot array, Spot outside)
{
	write_pattern(draft, pattern, "hsmenxor", array, shifted(array, 1),
	              flag_at(draft, array, 0), item_at(draft, array, 0), flag_at(draft, array, 1),
	              item_at(draft, array, 1), flag_at(draft, array, 2), outside);
}

/* Adds bytes to the items, or to the flags of a plain array. The flags are zero before. */
static void fill_row(Draft *draft, Spot array, bool fills_flags, const char *bytes, size_t length)
{
	Spot (*cell_for)(const Draft *, Spot, int) = fills_flags ? flag_beside : item_at;
	int32_t *amounts = allocate(length, sizeof *amounts);

	for (size_t i = 0; i < length; i++)
		amounts[i] = (int32_t)nearest_amount((unsigned char)bytes[i], 8);
	int iterations = length > 1 ? fill_iterations(amounts, length, 5 + 4 * (int64_t)length) : 0;
	if (iterations) {
		add_constant_using(draft, array, iterations, shifted(array, 1));
		write_on_array(draft, "h[-", array, NOWHERE);
		for (size_t i = 0; i < length; i++) {
			add_constant_using(draft, cell_for(draft, array, (int)i),
			                   fill_share(amounts[i], iterations), NOWHERE);
			amounts[i] -= iterations * fill_share(amounts[i], iterations);
		}
		write_on_array(draft, "h]", array, NOWHERE);
	}
	for (size_t i = 0; i < length; i++) {
		Spot scratch = flag_beside(draft, array, (int)i + fills_flags);

		add_constant_using(draft, cell_for(draft, array, (int)i), amounts[i],
		                   iterations && fills_flags ? NOWHERE : scratch);
	}
	release(amounts);
}

void write_fill(Draft *draft, Spot array, const char *bytes, size_t length)
{
	while (length && !bytes[length - 1])
		length--;
	fill_row(draft, array, false, bytes, length);
}

void write_clear_array(Draft *draft, Spot array, uint32_t length)
{
	if (length <= LONGEST_WRITTEN_OUT) {
		for (int i = 0; i < (int)length; i++)
			write_pattern(draft, "e[-]", "e", item_at(draft, array, i));
		return;
	}
	write_clear_column(draft, array, length, 0);
}

void write_clear_column(Draft *draft, Spot array, uint32_t rows, int item)
{
	extend_trail(draft, array, rows);
	write_pattern(draft, "h=m[- e[-] h=m]=h", "hme", array, flag_at(draft, array, 0),
	              item_at(draft, array, item));
}

void write_highway(Draft *draft, Wall *wall, Spot entry, uint32_t rows)
{
	extend_trail(draft, entry, rows);
	write_on_array(draft, "h=m(h=m)=h", entry, NOWHERE);
	add_highway(draft, wall, entry, cell_of(draft, entry)->stride, rows);
}

Spot write_load(Draft *draft, Spot array, int index, bool keeps, Spot into)
{
	Spot result = or_claim(draft, into);

	write_pattern(draft, keeps ? "e[-m+r+e] m[-e+m]" : "e[-r+e]", "emr",
	              item_at(draft, array, index), flag_beside(draft, array, index), result);
	return result;
}

void write_store(Draft *draft, Spot array, int index, Input value)
{
	write_pattern(draft, "e[-]", "e", item_at(draft, array, index));
	if (value.home)
		pour(draft, value, item_at(draft, array, index), 1);
	else
		add_constant_using(draft, item_at(draft, array, index), value.most,
		                   flag_beside(draft, array, index));
}

/*
 * The bytes go into the flags. A loop then runs down from the last, takes each item off its
 * flag, and carries a count of the differences along in the flag that it has just left.
 */
Spot write_match(Draft *draft, Spot array, const char *bytes, size_t length, Spot into)
{
	Spot result = or_claim(draft, into);

	write_pattern(draft, "r+", "r", result);
	fill_row(draft, array, true, bytes, length);
	go(draft, flag_at(draft, array, (int)length - 1));
	write_on_array(draft, "=m( e[-m-n+e] n[-e+n] m([-] n+ m) o[-n+o] h=m)=h n([-] r- n)", array,
	               result);
	return result;
}

/*
 * Each byte is read into x, which is zero, so the end of the input shows as 0 or 255 under all
 * three rules. Nested loops peel off 255, 0, LF and CR in turn; the first three end the line, and a
 * CR is passed over. n says that the line goes on, and m holds the room that is left. A byte that
 * is stored in e is not zero, so a scan over it moves everything one pair on.
 */
void write_read_line(Draft *draft, Spot array, unsigned room, Spot count, Spot found)
{
	add_constant_using(draft, flag_at(draft, array, 0), (int)room, shifted(array, 1));
	write_on_array(draft, "n+[- x,+(-(", array, NOWHERE);
	if (found.cell)
		write_on_array(draft, SCAN_HOME "r[-]+" SCAN_OUT "x", array, found);
	write_on_array(draft, "----------(---(+++++++++++++ m(- x[-e+x] m[-n+m]", array, NOWHERE);
	if (count.cell)
		write_on_array(draft, SCAN_HOME "r+" SCAN_OUT "s=e", array, count);
	write_on_array(draft, "m) x[-]) e[x=e] n+ x))) n] m[-]" SCAN_HOME, array, NOWHERE);
}

void write_print_string(Draft *draft, Spot array)
{
	write_on_array(draft, "e[.x=e]" SCAN_HOME, array, NOWHERE);
}
