/* The walks along the bank. In the patterns, capitals are in the row above, and d is the result. */
#include "cmd/bf-gen/sequences/bank.h"

#include <assert.h>

/* A byte goes into or out of the bank as two digits, which have far fewer units. */
enum { DIGIT_BITS = 4, DIGIT = 1 << DIGIT_BITS, FEWEST_HOT_RUNS = 256 };

static Spot in_row(const Bank *bank, Spot spot, int row)
{
	return shifted(spot, row * bank->stride);
}

static Spot lane_of(const Bank *bank, unsigned rows)
{
	assert(rows % 8 == 0 && bank->lanes[rows / 8]);
	return shifted(bank->sum, bank->lanes[rows / 8]);
}

/* It reaches every row that is in use. */
static Spot longest_lane(const Bank *bank)
{
	return shifted(bank->sum, -1);
}

/* l is the lane, and k is that in the row below. */
static void write_in_row(Draft *draft, const Bank *bank, const char *pattern, Spot lane, Spot x,
                         Spot d)
{
	write_pattern(draft, pattern, "lLkcCtxXd", lane, in_row(bank, lane, 1),
	              in_row(bank, lane, -1), bank->sum, in_row(bank, bank->sum, 1),
	              shifted(bank->sum, 1), x, in_row(bank, x, 1), d);
}

static void write_on_lane(Draft *draft, const Bank *bank, const char *pattern, Spot lane)
{
	write_in_row(draft, bank, pattern, lane, NOWHERE, NOWHERE);
}

/* From any row to row 0. */
static void scan_down(Draft *draft, const Bank *bank)
{
	write_on_lane(draft, bank, "k=l(k=l)=k", longest_lane(bank));
}

/* Goes to a spot in another row, which then counts as row 0. */
static void change_row(Draft *draft, const Bank *bank, Spot spot, int rows)
{
	go(draft, in_row(bank, spot, rows));
	draft->pointer = spot;
}

void write_lanes(Draft *draft, const Bank *bank)
{
	for (unsigned bytes = MOST_LANES; bytes--;) {
		if (!bank->lanes[bytes])
			continue;
		add_constant_using(draft, bank->sum, 8 * (int)bytes, shifted(bank->sum, 1));
		write_on_lane(draft, bank, "c(-[-C+c] l+ C=c)", lane_of(bank, 8 * bytes));
		scan_down(draft, bank);
	}
}

/* From the pointer's row up. */
static void clear_upwards(Draft *draft, const Bank *bank, Vector vector)
{
	write_in_row(draft, bank, "l(x[-] L=l)", lane_of(bank, vector.rows), vector.column,
	             NOWHERE);
}

void write_clear_vector(Draft *draft, const Bank *bank, Vector vector)
{
	clear_upwards(draft, bank, vector);
	scan_down(draft, bank);
}

static void pour_bit(Draft *draft, const Bank *bank, Vector from, Spot to, int sign)
{
	write_in_row(draft, bank, from.last ? "x(- d" : "x(- t+ d", NOWHERE, from.column, to);
	write_pattern(draft, sign < 0 ? "-" : "+", "");
	write_in_row(draft, bank, from.last ? "x)" : "x) t(-x+t)", NOWHERE, from.column, to);
}

/* The walk goes against the shift, so a bit lands in a row that has been emptied already. */
void write_vector_shift(Draft *draft, const Bank *bank, Spot to, Vector a, int shift, unsigned rows)
{
	if (shift < 0) {
		for (int row = 0; row < MIN(-shift, (int)a.rows); row++)
			write_in_row(draft, bank, a.last ? "x[-] X=x" : "X=x", NOWHERE, a.column,
			             NOWHERE);
		write_on_lane(draft, bank, "l(", lane_of(bank, a.rows));
		pour_bit(draft, bank, a, in_row(bank, to, shift), 1);
		write_on_lane(draft, bank, "L=l)", lane_of(bank, a.rows));
		scan_down(draft, bank);
		return;
	}
	bool stays = !shift && to.offset == a.column.offset;
	unsigned top = a.last ? a.rows : MIN(a.rows, rows);

	if (stays && a.rows <= rows)
		return;
	if (!shift && top > rows) {
		write_on_lane(draft, bank, "l(L=l)", lane_of(bank, top = rows));
		clear_upwards(draft, bank, a);
		scan_down(draft, bank);
		if (stays)
			return;
	}
	write_on_lane(draft, bank, "l(L=l)", lane_of(bank, top));
	for (; top && top + (unsigned)shift > rows; top--) {
		change_row(draft, bank, a.column, -1);
		write_pattern(draft, a.last ? "[-]" : "", "");
	}
	write_on_lane(draft, bank, "k=l(", longest_lane(bank));
	pour_bit(draft, bank, a, in_row(bank, to, shift), 1);
	write_on_lane(draft, bank, "k=l)=k", longest_lane(bank));
}

/* The rows up to the highest whose bit is not this one. */
static int rows_differing(Integer value, unsigned rows, unsigned bit)
{
	while (rows && integer_shift(value, 1 - (int)rows).low % 2 == bit)
		rows--;
	return (int)rows;
}

/*
 * A constant is added to c before the walk, bit by bit. If its top bits are ones, the walk adds 1
 * in each row and only the zeros are taken off. Returns what the walk must add.
 */
static int preload(Draft *draft, const Bank *bank, Integer value, unsigned rows, int sign)
{
	enum { NEAR = 2 };
	unsigned usual = rows_differing(value, rows, 1) < rows_differing(value, rows, 0);
	int count = rows_differing(value, rows, usual);

	for (int row = 0; row < count; row++)
		if (integer_shift(value, -row).low % 2 != usual)
			add_constant_using(draft, in_row(bank, bank->sum, row),
			                   usual ? -sign : sign, NOWHERE);
	if (count > NEAR) {
		draft->pointer = bank->sum;
		scan_down(draft, bank);
	}
	return usual ? sign : 0;
}

/* What a row does once c holds the carry from below, `bias`, and each operand's bit times its sign.
 */
typedef struct {
	int bias, signs[2];
	const char *pattern;
} RowRule;

static RowRule rule_for(Opcode op)
{
	switch (op) {
	case OP_BITS_ADD:
		return (RowRule){0, {1, 1}, "c(-t+c(-t-C+c(-t+c))) t(-d+t)"};
	case OP_BITS_SUBTRACT:
		return (RowRule){1, {-1, 1}, "t+ c(-t-c(-t+C+c(-t-c))) t(-d+t)"};
	case OP_BITS_LESS:
		return (RowRule){1, {-1, 1}, "c(-c(-C+c(-)))"};
	case OP_BITS_DIFFER:
		return (RowRule){0, {1, -1}, ""};
	case OP_BITS_AND:
		return (RowRule){0, {1, 1}, "c(-c(-d+c))"};
	case OP_BITS_OR:
		return (RowRule){0, {1, 1}, "c((-)d+c)"};
	case OP_BITS_XOR:
		return (RowRule){0, {1, 1}, "c(-t+c(-t-c)) t(-d+t)"};
	default:
		unhandled_opcode(op);
	}
}

/* If c is not zero, clears it, adds 1 to the result and stays in row 0. Then goes there anyway. */
static void report_carry(Draft *draft, const Bank *bank, Spot result)
{
	write_on_lane(draft, bank, "c((-)", NOWHERE);
	scan_down(draft, bank);
	write_in_row(draft, bank, "d+ c)", NOWHERE, NOWHERE, result);
	scan_down(draft, bank);
}

void write_walk(Draft *draft, const Bank *bank, Opcode op, Spot to, Vector a, Vector b,
                unsigned rows)
{
	RowRule rule = rule_for(op);
	Vector operands[] = {a, b};

	if (op == OP_BITS_OR && !a.column.cell && !b.column.cell &&
	    !rows_differing(a.value, rows, 0) && !rows_differing(b.value, rows, 0))
		return;
	for (size_t i = 0; i < COUNT_OF(operands); i++)
		if (!operands[i].column.cell)
			rule.bias += preload(draft, bank, operands[i].value, rows, rule.signs[i]);
	write_on_lane(draft, bank, "l(", lane_of(bank, rows));
	add_constant_using(draft, bank->sum, rule.bias, NOWHERE);
	for (size_t i = 0; i < COUNT_OF(operands); i++)
		if (operands[i].column.cell)
			pour_bit(draft, bank, operands[i], bank->sum, rule.signs[i]);
	write_in_row(draft, bank, rule.pattern, NOWHERE, NOWHERE, to);
	write_on_lane(draft, bank, "L=l)", lane_of(bank, rows));
	if (op == OP_BITS_DIFFER) {
		/* Differences stay where they are, so the rows above the highest take no more
		 * steps. */
		write_in_row(draft, bank, "k=l( C(+(-)c++C) k=l)=k c(+(-)d+c)", longest_lane(bank),
		             NOWHERE, to);
	} else if (op == OP_BITS_LESS) {
		report_carry(draft, bank, to);
	} else {
		write_on_lane(draft, bank, strchr(rule.pattern, 'C') ? "c(-)" : "", NOWHERE);
		scan_down(draft, bank);
	}
	for (size_t i = 0; i < COUNT_OF(operands); i++) {
		if (operands[i].column.cell && operands[i].last && operands[i].rows > rows) {
			write_on_lane(draft, bank, "l(L=l)", lane_of(bank, rows));
			write_clear_vector(draft, bank, operands[i]);
		}
	}
}

static Vector kept(Vector vector)
{
	vector.last = false;
	return vector;
}

void write_vector_sign(Draft *draft, const Bank *bank, Spot result, Vector a, unsigned rows)
{
	write_on_lane(draft, bank, "l(L=l) k=l", lane_of(bank, rows));
	pour_bit(draft, bank, kept(a), bank->sum, 1);
	report_carry(draft, bank, result);
}

/* Horner's rule on the way down a lane: each row doubles the sum from above, and adds its bit. */
static void gather_bits(Draft *draft, const Bank *bank, Vector a)
{
	write_on_lane(draft, bank, "l( C[-c++C]", longest_lane(bank));
	pour_bit(draft, bank, kept(a), bank->sum, 1);
	write_on_lane(draft, bank, "k=l)=k", longest_lane(bank));
}

/* In hot code a gap in the lane ends the first walk early, and the high digit goes home by itself.
 */
void write_vector_out(Draft *draft, const Bank *bank, Spot result, Vector a, unsigned rows)
{
	Spot lane = longest_lane(bank);

	if (rows == 1) {
		pour_bit(draft, bank, kept(a), result, 1);
		return;
	}
	if (rows > DIGIT_BITS + 1 && draft->runs >= FEWEST_HOT_RUNS) {
		Spot gap = in_row(bank, lane, DIGIT_BITS - 1),
		     high = in_row(bank, bank->sum, DIGIT_BITS);

		write_pattern(draft, "g-", "g", gap);
		change_row(draft, bank, lane, (int)rows - 1);
		gather_bits(draft, bank, a);
		write_pattern(draft, "=g+ h[-", "gh", gap, high);
		add_constant(draft, result, 1 << DIGIT_BITS);
		write_pattern(draft, "h]", "h", high);
		rows = DIGIT_BITS;
	}
	change_row(draft, bank, lane, (int)rows - 1);
	gather_bits(draft, bank, a);
	write_in_row(draft, bank, "c[-d+c]", NOWHERE, NOWHERE, result);
}

/*
 * Each row keeps the parity of c, for which it borrows the lane's cell, and hands half to the next.
 * A large byte starts as two digits of base 16, in rows 0 and 4, which takes far fewer steps.
 */
void write_vector_in(Draft *draft, const Bank *bank, Vector to, Input byte)
{
	bool splits = byte.most >= 2 * DIGIT;

	if (byte.most <= 1) {
		pour(draft, byte, to.column, 1);
		return;
	}
	if (splits) {
		Spot high = claim(draft, 1),
		     low = write_division(draft, byte, constant_input(DIGIT), high, true);

		write_pattern(draft, "a[-c+a] b[-d+b]", "abcd", low, high, bank->sum,
		              in_row(bank, bank->sum, DIGIT_BITS));
		free_cell(draft, low);
		free_cell(draft, high);
		write_on_lane(draft, bank, "l( c(", lane_of(bank, to.rows));
	} else {
		Units units = start_units(draft, byte);
		write_on_lane(draft, bank, "c+", NOWHERE);
		end_units(draft, units);
		write_on_lane(draft, bank, "c(", NOWHERE);
	}
	write_in_row(draft, bank, "l- c[- t+ l(-t-C+l) t(-l+t) c] l(-d+l) +", longest_lane(bank),
	             NOWHERE, to.column);
	write_on_lane(draft, bank, splits ? "c) L=l)" : "C=c)", lane_of(bank, to.rows));
	scan_down(draft, bank);
}
