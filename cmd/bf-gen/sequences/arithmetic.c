/*
 * Sums, products and division.
 *
 * Division must notice, at each unit of the dividend, whether a counter has reached zero. It uses
 * four cells in a row, n g c z, of which n is not zero and g and z are. "c(z)" ends on z, or stays
 * on c if that is zero; two cells to the left is then g, which is zero, or n, which is not. So the
 * test takes the same few steps whatever c holds, and leaves it as it was.
 */
#include "cmd/bf-gen/sequences/sequence.h"

/* Past this product of the operands' bounds, doubling is quicker than adding unit by unit. */
enum { LARGEST_PLAIN_PRODUCT = 2048 };
/* A ladder is longer code, but takes less than half the steps. */
enum { LARGEST_LADDER = 4, FEWEST_LADDER_RUNS = 32 };

Spot write_sum(Draft *draft, Input a, Input b, int sign, Spot into)
{
	if (sign > 0 && can_take(b) && !can_take(a))
		return write_sum(draft, b, a, sign, into);
	Spot sum = into.cell ? into : take(draft, a);

	if (into.cell)
		pour(draft, a, sum, 1);
	pour(draft, b, sum, sign);
	return sum;
}

static void write_plain_product(Draft *draft, Input a, Input b, Spot product)
{
	Input inner = b;

	inner.last = inner.movable = false;
	Units units = start_units(draft, a);
	pour(draft, inner, product, 1);
	end_units(draft, units);
	discard(draft, b);
}

/* Halves a and doubles b until a is zero, adding b whenever a was odd. */
static void write_doubling_product(Draft *draft, Input a, Input b, Spot product)
{
	Workspace workspace = take_in_workspace(draft, a, 0, 3);
	Spot addend = take(draft, b), half = claim(draft, 1), doubled = claim(draft, 1);

	write_pattern(draft,
	              "n[ c-- n[c+(z)=z g(=n c-- h+ g) n-] c++"
	              "   c(- b[-r+d++b] c) b[-d++b] d[-b+d] h[-n+h] n] b[-]",
	              "ngczbhdr", workspace.anchor, in_workspace(workspace, 1),
	              in_workspace(workspace, 2), in_workspace(workspace, 3), addend, half, doubled,
	              product);
	close_workspace(draft, workspace);
	free_cell(draft, workspace.anchor);
	free_cell(draft, addend);
	free_cell(draft, half);
	free_cell(draft, doubled);
}

static Spot write_product(Draft *draft, Input a, Input b, Spot into)
{
	if (!a.home && b.home)
		return write_product(draft, b, a, into);
	Spot product = or_claim(draft, into), copy = NOWHERE;

	if (!b.home) {
		pour(draft, a, product, b.most);
		return product;
	}
	if (a.home == b.home) {
		copy = take(draft, a);
		a = spent_input(&copy, a.most);
	}
	Input smaller = a.most <= b.most ? a : b, larger = a.most <= b.most ? b : a;
	if (a.most * b.most <= LARGEST_PLAIN_PRODUCT)
		write_plain_product(draft, smaller, larger, product);
	else
		write_doubling_product(draft, smaller, larger, product);
	free_cell(draft, copy);
	return product;
}

/* c counts up from minus the divisor, so adding the divisor at the end gives the remainder. */
static void divide_by_constant(Draft *draft, Workspace workspace, int divisor, Spot quotient,
                               Spot keeper, bool wants_remainder)
{
	Spot n = workspace.anchor, g = in_workspace(workspace, 1), c = in_workspace(workspace, 2),
	     z = in_workspace(workspace, 3);

	add_constant_using(draft, c, -divisor, g);
	write_pattern(draft, "n[c+(z)=z g(=n", "ngcz", n, g, c, z);
	add_constant_using(draft, c, -divisor, g);
	write_pattern(draft, "q+ g) n- k+ n]", "ngqk", n, g, quotient, keeper);
	if (wants_remainder)
		add_constant_using(draft, c, divisor, g);
	else
		write_pattern(draft, "c[+]", "c", c);
}

/*
 * Nested tests take up to `divisor` units off w, and count them in r. If all are there, the
 * innermost clears r and ends on it; otherwise the pointer stays on w, which is zero. The same move
 * then leads to k, which is not zero, or to z, which is. So a unit takes only a step to r and back.
 */
void write_ladder_division(Draft *draft, Spot w, int step, int divisor)
{
	Spot r = shifted(w, step), z = shifted(w, 2 * step), k = shifted(w, 3 * step);

	write_pattern(draft, "k+[", "k", k);
	for (int rung = 1; rung < divisor; rung++)
		write_pattern(draft, "w(-r+", "wr", w, r);
	write_pattern(draft, "w(- k+", "wk", w, k);
	add_constant_using(draft, r, 1 - divisor, NOWHERE);
	for (int rung = 0; rung < divisor; rung++)
		write_pattern(draft, ")", "");
	write_pattern(draft, "k]=z k-", "kz", k, z);
}

static Spot divide_by_ladder(Draft *draft, Input a, int divisor, Spot quotient,
                             bool wants_remainder)
{
	Workspace workspace = take_in_workspace(draft, a, 0, 3);
	Spot rest = in_workspace(workspace, 1);

	write_ladder_division(draft, workspace.anchor, workspace.direction, divisor);
	write_pattern(draft, wants_remainder ? "k[-q+k]" : "k[-q+k] r[-]", "kqr",
	              in_workspace(workspace, 3), quotient, rest);
	rest = wants_remainder ? claim_at(draft, rest, 1) : NOWHERE;
	close_workspace(draft, workspace);
	free_cell(draft, workspace.anchor);
	return rest;
}

/* c counts down from the divisor and r up. From zero, c cannot come round within 255 units. */
static Spot divide_by_variable(Draft *draft, Workspace workspace, Input divisor, Spot quotient)
{
	Spot rest = claim(draft, 1);

	pour(draft, divisor, in_workspace(workspace, 2), 1);
	write_pattern(draft, "n[r+ c-(z)=z g(=n r[-c+r] q+ g) n-] c[-]", "ngczrq", workspace.anchor,
	              in_workspace(workspace, 1), in_workspace(workspace, 2),
	              in_workspace(workspace, 3), rest, quotient);
	return rest;
}

Spot write_division(Draft *draft, Input a, Input b, Spot quotient, bool wants_remainder)
{
	if (can_take(a) && !b.home && b.most >= 2 && b.most <= LARGEST_LADDER &&
	    draft->runs >= FEWEST_LADDER_RUNS)
		return divide_by_ladder(draft, a, b.most, quotient, wants_remainder);
	Workspace workspace;
	Spot keeper = NOWHERE, rest = NOWHERE;
	bool in_place = a.home && !b.home && open_workspace(draft, &workspace, *a.home, 0, 3);

	if (!in_place)
		workspace = take_in_workspace(draft, a, 0, 3);
	else if (!a.last)
		keeper = claim(draft, 1);
	if (b.home) {
		rest = divide_by_variable(draft, workspace, b, quotient);
	} else {
		divide_by_constant(draft, workspace, b.most, quotient, keeper, wants_remainder);
		rest = wants_remainder ? claim_at(draft, in_workspace(workspace, 2), 1) : NOWHERE;
	}
	close_workspace(draft, workspace);
	if (in_place)
		bring_back(draft, a, keeper);
	else
		free_cell(draft, workspace.anchor);
	if (wants_remainder)
		return rest;
	discard(draft, spent_input(rest.cell ? &rest : NULL, UINT8_MAX));
	free_cell(draft, rest);
	return NOWHERE;
}

static Spot write_quotient(Draft *draft, Input a, Input b, Spot into)
{
	Spot quotient = or_claim(draft, into);

	write_division(draft, a, b, quotient, false);
	return quotient;
}

Spot write_arithmetic(Draft *draft, Opcode op, Input a, Input b, Spot into)
{
	switch (op) {
	case OP_MULTIPLY:
		return write_product(draft, a, b, into);
	case OP_DIVIDE:
		return write_quotient(draft, a, b, into);
	case OP_REMAINDER:
		return write_division(draft, a, b, NOWHERE, true);
	case OP_EQUAL:
	case OP_UNEQUAL:
		return write_equal(draft, a, b, op == OP_EQUAL, into);
	case OP_LESS:
	case OP_AT_LEAST:
		return write_less(draft, a, b, op == OP_LESS, into);
	case OP_COPY:
	case OP_ADD:
	case OP_SUBTRACT:
		return write_sum(draft, a, b, op == OP_SUBTRACT ? -1 : 1, into);
	default:
		unhandled_opcode(op);
	}
}
