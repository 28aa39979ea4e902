/*
 * Arrays. Each element has a marker cell before it, and a pair of cells that stay zero lies at each
 * end:
 *
 *	h s   m e   n x   ...
 *
 * h is home, s stops a scan over elements, and m e and n x are the first two pairs. To reach an
 * element, a trail of ones is laid in the markers before it. The pointer can then run from home to
 * the end of the trail and back without knowing how far that is, carrying one unit each time. In
 * the patterns, the letters move along with the pointer until "=h" or "=s" says that it is back.
 * The array's cursor is a trail that stays.
 */
#include "common/codegen/sequences/sequence.h"

#define OUT " m[n=m] "
#define HOME " h=m[h=m]=h "
#define ERASE " h=m[-h=m]=h "
#define EXTEND " m+[h=m]=h "

enum {
	LONGEST_WRITTEN_OUT = 8, /* a trail or a clearing that needs no loop */
	LONG_TRAIL = 48,         /* is laid STRIDE markers at a time, to save walking */
	STRIDE = 8,
	FARTHEST_DIRECT = 48,
	MOST_FILL_TURNS = 20,
	PRINT_MARGIN = 6,
};

Spot claim_array(Draft *draft, unsigned size)
{
	return claim(draft, 2 * size + 4);
}

static Spot element_at(Spot array, unsigned index)
{
	return shifted(array, 2 * (int)index + 3);
}

static Spot marker_at(Spot array, unsigned index)
{
	return shifted(element_at(array, index), -1);
}

/* `r` names a cell outside the array. */
static void write_lane(Draft *draft, const char *pattern, Spot array, Spot outside)
{
	write_pattern(draft, pattern, "hsmenxr", array, shifted(array, 1), shifted(array, 2),
	              shifted(array, 3), shifted(array, 4), shifted(array, 5), outside);
}

static void extend_trail(Draft *draft, Spot array, Input count, int markers_each)
{
	if (!count.home && !count.most)
		return;
	Units units = start_units(draft, count);
	write_lane(draft, OUT, array, NOWHERE);
	while (--markers_each)
		write_lane(draft, "+n=m", array, NOWHERE);
	write_lane(draft, EXTEND, array, NOWHERE);
	end_units(draft, units);
}

static void lay_trail(Draft *draft, Spot array, Input length)
{
	if (!length.home && length.most <= LONGEST_WRITTEN_OUT) {
		for (unsigned i = length.most; i--;)
			write_pattern(draft, "m+", "m", marker_at(array, i));
	} else if (length.most < LONG_TRAIL) {
		extend_trail(draft, array, length, 1);
	} else if (!length.home) {
		extend_trail(draft, array, constant_input(length.most % STRIDE), 1);
		extend_trail(draft, array, constant_input(length.most / STRIDE), STRIDE);
	} else {
		Spot strides = claim(draft, 1);
		Spot rest = write_division(draft, length, constant_input(STRIDE), strides, true);

		extend_trail(draft, array, spent_input(&rest, STRIDE), 1);
		extend_trail(draft, array, spent_input(&strides, UINT8_MAX), STRIDE);
		free_cell(draft, rest);
		free_cell(draft, strides);
	}
}

static int share_of(char byte, int turns)
{
	int amount = (int)nearest_amount((unsigned char)byte, 8);

	return (amount + (amount < 0 ? -turns : turns) / 2) / turns;
}

static int rest_of(char byte, int turns)
{
	return (int)nearest_amount((unsigned char)byte - share_of(byte, turns) * turns, 8);
}

/* How often one loop should add to all the elements; 0 if they are better set without. */
static int best_fill_turns(const char *bytes, size_t length)
{
	int64_t least = 0;
	int best = 0;

	for (size_t i = 0; i < length; i++)
		least += llabs(share_of(bytes[i], 1));
	for (int turns = 2; turns <= MOST_FILL_TURNS; turns++) {
		int64_t size = turns + 3 + 2 * (int64_t)length;

		for (size_t i = 0; i < length; i++)
			size += llabs(share_of(bytes[i], turns)) + llabs(rest_of(bytes[i], turns));
		if (size < least) {
			least = size;
			best = turns;
		}
	}
	return best;
}

void write_fill(Draft *draft, Spot array, const char *bytes, size_t length)
{
	while (length && !bytes[length - 1])
		length--;
	int turns = best_fill_turns(bytes, length);
	Spot counter = marker_at(array, 0);

	if (turns) {
		add_constant_using(draft, counter, turns, shifted(counter, -1));
		write_pattern(draft, "c[-", "c", counter);
		for (unsigned i = 0; i < length; i++)
			add_constant_using(draft, element_at(array, i), share_of(bytes[i], turns),
			                   NOWHERE);
		write_pattern(draft, "c]", "c", counter);
	}
	for (unsigned i = 0; i < length; i++)
		add_constant_using(draft, element_at(array, i),
		                   turns ? rest_of(bytes[i], turns) : (unsigned char)bytes[i],
		                   marker_at(array, i));
}

void write_clear_array(Draft *draft, Spot array, unsigned size)
{
	if (size <= LONGEST_WRITTEN_OUT) {
		for (unsigned i = 0; i < size; i++)
			write_pattern(draft, "e[-]", "e", element_at(array, i));
		return;
	}
	lay_trail(draft, array, constant_input(size));
	write_lane(draft, OUT "h=m[- e[-] h=m]=h", array, NOWHERE);
}

/* Adds the element at the end of the trail to a cell, and stays there. */
static void fetch(Draft *draft, Spot array, bool keeps, Spot to)
{
	write_lane(draft,
	           keeps ? OUT "e[-n+" HOME "r+" OUT "e] n[-e+n]" : OUT "e[-" HOME "r+" OUT "e]",
	           array, to);
}

/* A trail is shorter to write than the way to a distant element. */
static bool needs_trail(Input index, bool has_cursor)
{
	return index.home || (!has_cursor && index.most > FARTHEST_DIRECT);
}

Spot write_load(Draft *draft, Spot array, Input index, bool keeps, bool has_cursor, Spot into)
{
	Spot result = or_claim(draft, into), element = element_at(array, index.most);

	if (needs_trail(index, has_cursor)) {
		lay_trail(draft, array, index);
		fetch(draft, array, keeps, result);
		write_lane(draft, ERASE, array, NOWHERE);
	} else if (keeps && !has_cursor) {
		write_pattern(draft, "e[-m+r+e] m[-e+m]", "emr", element,
		              marker_at(array, index.most), result);
	} else {
		pour(draft, (Input){&element, UINT8_MAX, !keeps, false}, result, 1);
	}
	return result;
}

/* Adds to the element at the end of the trail, and stays there. */
static void deliver(Draft *draft, Spot array, Input value, bool clears)
{
	if (!value.home) {
		write_lane(draft, clears ? OUT "e[-]" : OUT, array, NOWHERE);
		add_constant_using(draft, element_at(array, 0), value.most, marker_at(array, 0));
		return;
	}
	if (clears)
		write_lane(draft, OUT "e[-]" HOME, array, NOWHERE);
	Units units = start_units(draft, value);
	write_lane(draft, OUT "e+" HOME, array, NOWHERE);
	end_units(draft, units);
	write_lane(draft, OUT, array, NOWHERE);
}

void write_store(Draft *draft, Spot array, Input index, Input value, bool has_cursor)
{
	if (needs_trail(index, has_cursor)) {
		lay_trail(draft, array, index);
		deliver(draft, array, value, true);
		write_lane(draft, ERASE, array, NOWHERE);
		return;
	}
	Spot element = element_at(array, index.most);
	write_pattern(draft, "e[-]", "e", element);
	if (value.home)
		pour(draft, value, element, 1);
	else
		add_constant_using(draft, element, value.most,
		                   has_cursor ? NOWHERE : marker_at(array, index.most));
}

Spot write_next(Draft *draft, Spot array, Spot into)
{
	Spot result = or_claim(draft, into);

	fetch(draft, array, true, result);
	write_lane(draft, EXTEND, array, NOWHERE);
	return result;
}

void write_append(Draft *draft, Spot array, Input value)
{
	deliver(draft, array, value, false);
	write_lane(draft, EXTEND, array, NOWHERE);
}

void write_rewind(Draft *draft, Spot array)
{
	write_lane(draft, OUT ERASE, array, NOWHERE);
}

/*
 * Reads as stream.c does, into x, with n saying that the line goes on and m holding the room that
 * is left. A byte that is stored in e is not zero, so a scan over it moves everything one pair on.
 */
void write_read_line(Draft *draft, Spot array, unsigned room)
{
	add_constant_using(draft, marker_at(array, 0), (int)room, shifted(array, 1));
	write_lane(draft,
	           "n+[- x,+(-(----------(---(+++++++++++++ m(- x[-e+x] m[-n+m]) x[-])"
	           "e[x=e] n+ x))) n] m[-] s=e[s=e]=s",
	           array, NOWHERE);
}

void write_print_string(Draft *draft, Spot array)
{
	write_lane(draft, "e[.x=e] s=e[s=e]=s", array, NOWHERE);
}

static void print_keeping(Draft *draft, Spot array, unsigned size, unsigned most)
{
	Spot space = take(draft, constant_input(' ')), counter = take(draft, constant_input(size));

	write_pattern(draft, "c(-", "c", counter);
	draft->loops++;
	Spot element = write_next(draft, array, NOWHERE);
	write_print_number(draft, spent_input(&element, most));
	free_cell(draft, element);
	write_pattern(draft, "s. c) s[-]", "sc", space, counter);
	draft->loops--;
	write_rewind(draft, array);
	free_cell(draft, space);
	free_cell(draft, counter);
}

/* Each element that is used up leaves room in which the next can be printed. */
static void print_spending(Draft *draft, Spot array, unsigned size)
{
	Spot margin = claim_at(draft, shifted(array, -PRINT_MARGIN), PRINT_MARGIN);
	Workspace workspace = {shifted(element_at(array, 0), -4), .direction = 1};

	lay_trail(draft, array, constant_input(size));
	write_lane(draft, "m(- e[-r+e]", array, workspace.anchor);
	write_digits(draft, workspace);
	add_constant_using(draft, element_at(array, 0), ' ', marker_at(array, 0));
	write_lane(draft, "e.[-] n=m)", array, NOWHERE);
	draft->pointer = marker_at(array, size);
	free_cell(draft, margin);
}

void write_print_array(Draft *draft, Spot array, unsigned size, unsigned most, bool keeps)
{
	if (keeps)
		print_keeping(draft, array, size, most);
	else
		print_spending(draft, array, size);
}
