/*
 * Comparisons as values. Equality uses the test beside a flag that branch.c describes, and order
 * the test for a counter's end that arithmetic.c describes.
 */
#include "cmd/bf-gen/sequences/sequence.h"

/* Clears a cell, and adds 1 to the result if it was zero (`outcome`) or was not. */
static void spend_testing(Draft *draft, Spot tested, bool is_flag, bool outcome, Spot result)
{
	write_pattern(draft, outcome ? "r+ x(" : "x(", "xr", tested, result);
	write_pattern(draft, is_flag ? "-" : "[-]", "");
	write_pattern(draft, outcome ? "r- x)" : "r+ x)", "xr", tested, result);
}

/* A difference that has wrapped takes hundreds of steps to clear, which a loop would repeat. */
static bool is_worth_restoring(const Draft *draft, Input a, Input b)
{
	return !a.last || (draft->loops && b.most && b.most <= LARGEST_OFFSET);
}

Spot write_equal(Draft *draft, Input a, Input b, bool outcome, Spot into)
{
	Spot result = or_claim(draft, into);
	Workspace workspace;

	if (a.home && !b.home && is_worth_restoring(draft, a, b) &&
	    open_workspace(draft, &workspace, *a.home, 0, 2)) {
		Spot x = workspace.anchor, f = in_workspace(workspace, 1),
		     z = in_workspace(workspace, 2);

		add_constant_using(draft, x, -b.most, f);
		write_pattern(draft, outcome ? "f+ x(f-) z(=f - r+ z)" : "f+ x(r+ f-) z(=f - z)",
		              "xfzr", x, f, z, result);
		add_constant_using(draft, x, b.most, f);
		close_workspace(draft, workspace);
		discard(draft, a);
	} else if (a.home && a.last && !b.home) {
		add_constant(draft, *a.home, -b.most);
		spend_testing(draft, *a.home, a.most <= 1 && !b.most, outcome, result);
	} else {
		bool swaps = b.home && (b.most > a.most || (b.most == a.most && !can_take(a)));
		Spot difference = write_sum(draft, swaps ? b : a, swaps ? a : b, -1, NOWHERE);

		spend_testing(draft, difference, false, outcome, result);
		free_cell(draft, difference);
	}
	return result;
}

/*
 * Steps a towards zero, from below or above, as often as would reach it from the far side of the
 * bound. Returns what must be added to restore it.
 */
static int less_in_place(Draft *draft, Workspace workspace, int bound, bool outcome, Spot result)
{
	Spot c = workspace.anchor, n = in_workspace(workspace, -2), g = in_workspace(workspace, -1),
	     z = in_workspace(workspace, 1);
	bool upward = bound > 128;

	add_constant_using(draft, n, upward ? -bound : bound, g);
	write_pattern(draft, outcome == upward ? "r+" : "", "r", result);
	write_pattern(draft, upward ? "n[c+" : "c+ n[c-", "nc", n, c);
	write_pattern(draft, "(z)=z g(=n r", "ngzr", n, g, z, result);
	write_pattern(draft, outcome == upward ? "- g) n-]" : "+ g) n-]", "ng", n, g);
	return upward ? bound : bound - 1;
}

/* Counts both down; a is less if it runs out first. */
static void less_by_race(Draft *draft, Input a, Input b, bool outcome, Spot result)
{
	Workspace workspace = take_in_workspace(draft, a, -2, 1);
	Spot c = workspace.anchor, n = in_workspace(workspace, -2), g = in_workspace(workspace, -1),
	     z = in_workspace(workspace, 1);

	if (!b.home)
		add_constant_using(draft, n, b.most, g);
	else if (!can_take(b) || !adopt(draft, *b.home, n))
		pour(draft, b, n, 1);
	write_pattern(draft,
	              outcome ? "n[c(-z)=z g(=n [-]+ r+ g) n-] c[-]"
	                      : "r+ n[c(-z)=z g(=n [-]+ r- g) n-] c[-]",
	              "ngczr", n, g, c, z, result);
	close_workspace(draft, workspace);
	free_cell(draft, c);
}

Spot write_less(Draft *draft, Input a, Input b, bool outcome, Spot into)
{
	Spot result = or_claim(draft, into);
	Workspace workspace;

	if (a.home && !b.home && (!can_take(a) || b.most > 128) &&
	    open_workspace(draft, &workspace, *a.home, -2, 1)) {
		int taken = less_in_place(draft, workspace, b.most, outcome, result);

		add_constant_using(draft, workspace.anchor, taken, in_workspace(workspace, -1));
		close_workspace(draft, workspace);
		discard(draft, a);
	} else {
		less_by_race(draft, a, b, outcome, result);
	}
	return result;
}

Spot write_within(Draft *draft, Input a, int first, int count, Spot into)
{
	Spot result = or_claim(draft, into);
	Workspace workspace;
	bool in_place = open_workspace(draft, &workspace, *a.home, -2, 1);

	if (!in_place)
		workspace = take_in_workspace(draft, a, -2, 1);
	Spot tested = workspace.anchor, scratch = in_workspace(workspace, -1);

	add_constant_using(draft, tested, -first, scratch);
	int taken = less_in_place(draft, workspace, count, true, result);
	/* Even before clearing, since a difference that has wrapped takes hundreds of steps. */
	add_constant_using(draft, tested, first + taken, scratch);
	close_workspace(draft, workspace);
	discard(draft, in_place ? a : spent_input(&tested, UINT8_MAX));
	if (!in_place)
		free_cell(draft, tested);
	return result;
}
