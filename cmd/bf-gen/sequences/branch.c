/*
 * Branches. A '[' ends only on a zero cell, so there are three forms:
 *
 *	x[ ... x]                      if x is used up by then
 *	x[>]<[ ... <]                  if there is no other branch, with a zero on each side of x
 *	>+<[>- ... ]>[- ... >]         with a flag f and a zero z after x
 *
 * The last two keep x, and take the same few steps whatever it holds. In the second, the scan stops
 * after x or on it, so the '<' lands on x or on the zero before it. In the third, the first loop
 * ends on f or stays on x, so the next move lands on z, which is zero, or on f, which is still set.
 */
#include "cmd/bf-gen/sequences/sequence.h"

static void open_spending(Draft *draft, Branch *branch, bool has_else)
{
	branch->flag = has_else ? claim(draft, 1) : NOWHERE;
	write_pattern(draft, "f+ x(", "xf", branch->tested, branch->flag);
}

static void lower_flag(Draft *draft, const Branch *branch)
{
	write_pattern(draft, branch->flag.cell ? "f-" : "", "f", branch->flag);
	free_cell(draft, branch->flag);
}

/* A difference that has wrapped takes hundreds of steps to clear, which a loop would repeat. */
static void clear_tested(Draft *draft, Spot tested, Input a, int offset)
{
	if (draft->loops && offset <= LARGEST_OFFSET)
		add_constant_using(draft, tested, offset, NOWHERE);
	write_pattern(draft, a.most <= 1 && !offset ? "x-" : "x[-]", "x", tested);
}

static Branch branch_on_copy(Draft *draft, Input a, Input b, bool has_else)
{
	Branch branch = {BRANCH_SPENDING, .tested = write_sum(draft, a, b, -1, NOWHERE)};

	open_spending(draft, &branch, has_else);
	clear_tested(draft, branch.tested, a, b.home ? UINT8_MAX : b.most);
	free_cell(draft, branch.tested);
	lower_flag(draft, &branch);
	return branch;
}

static Branch branch_on_spent(Draft *draft, Input a, int offset, bool has_else)
{
	Branch branch = {BRANCH_SPENDING, .tested = *a.home};

	add_constant(draft, branch.tested, -offset);
	open_spending(draft, &branch, has_else);
	if (a.last)
		clear_tested(draft, branch.tested, a, offset);
	lower_flag(draft, &branch);
	return branch;
}

static Branch branch_between_zeros(Draft *draft, Workspace workspace, Input a)
{
	Branch branch = {BRANCH_BETWEEN_ZEROS, workspace.anchor,
	                 .landing = in_workspace(workspace, -1)};

	write_pattern(draft, "x(r)=r x(", "xr", branch.tested, in_workspace(workspace, 1));
	discard(draft, a);
	close_workspace(draft, workspace);
	return branch;
}

static Branch branch_beside_flag(Draft *draft, Workspace workspace, Input a, int offset)
{
	Branch branch = {BRANCH_BESIDE_FLAG, workspace.anchor, in_workspace(workspace, 1),
	                 in_workspace(workspace, 2), a.last ? 0 : offset};

	add_constant_using(draft, branch.tested, -offset, branch.flag);
	write_pattern(draft, "f+ x(", "xf", branch.tested, branch.flag);
	if (a.last)
		clear_tested(draft, branch.tested, a, offset);
	else
		add_constant_using(draft, branch.tested, offset, NOWHERE);
	write_pattern(draft, "f-", "f", branch.flag);
	close_workspace(draft, workspace);
	return branch;
}

Branch start_branch(Draft *draft, Input a, Input b, bool has_else, bool spent)
{
	bool near = llabs(nearest_amount(b.most, 8)) <= LARGEST_OFFSET;
	Workspace workspace;

	if (!a.home || b.home || can_take(a))
		return branch_on_copy(draft, a, b, has_else);
	if (spent && (a.last || !b.most))
		return branch_on_spent(draft, a, b.most, has_else);
	if (!has_else && !b.most && open_workspace(draft, &workspace, *a.home, -1, 1))
		return branch_between_zeros(draft, workspace, a);
	if ((near || a.last) && open_workspace(draft, &workspace, *a.home, 0, 2))
		return branch_beside_flag(draft, workspace, a, b.most);
	Spot differs = write_equal(draft, a, b, false, NOWHERE);
	return branch_on_copy(draft, spent_input(&differs, 1), constant_input(0), has_else);
}

/* Holds the branch's cells for the moment that a pattern needs them. */
static void write_joint(Draft *draft, Branch branch, const char *pattern)
{
	Spot spots[] = {branch.tested, branch.flag, branch.landing};

	for (size_t i = 0; i < COUNT_OF(spots); i++)
		spots[i] = strchr(pattern, "xfz"[i]) ? claim_at(draft, spots[i], 1) : NOWHERE;
	write_pattern(draft, pattern, "xfz", spots[0], spots[1], spots[2]);
	for (size_t i = 0; i < COUNT_OF(spots); i++)
		free_cell(draft, spots[i]);
}

void start_else(Draft *draft, Branch branch)
{
	if (branch.form == BRANCH_SPENDING) {
		write_joint(draft, branch, branch.flag.cell ? "x) f(-" : "x)");
	} else if (branch.form == BRANCH_BETWEEN_ZEROS) {
		write_joint(draft, branch, "z)");
	} else {
		write_joint(draft, branch, "f) z(=f -");
		add_constant_using(draft, branch.tested, branch.offset, NOWHERE);
	}
}

void end_branch(Draft *draft, Branch branch)
{
	if (branch.flag.cell)
		write_joint(draft, branch, branch.form == BRANCH_SPENDING ? "f)" : "z)");
}
