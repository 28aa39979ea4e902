/*
 * Moving values. A loop that counts a cell down destroys it, so a value that is still wanted is
 * counted into a keeper on the way. If its variable is movable it then simply lives there;
 * otherwise a second loop brings it home.
 */
#include "cmd/bf-gen/sequences/sequence.h"

Spot or_claim(Draft *draft, Spot into)
{
	return into.cell ? into : claim(draft, 1);
}

Units start_units(Draft *draft, Input input)
{
	Units units = {input, input.home ? *input.home : take(draft, input), NOWHERE};

	if (input.home && !input.last)
		units.keeper = claim(draft, 1);
	write_pattern(draft, "s[-", "s", units.source);
	return units;
}

void bring_back(Draft *draft, Input input, Spot keeper)
{
	if (keeper.cell && input.movable) {
		free_cell(draft, *input.home);
		*input.home = keeper;
	} else if (keeper.cell) {
		write_pattern(draft, "k[-x+k]", "xk", *input.home, keeper);
		free_cell(draft, keeper);
	}
}

void end_units(Draft *draft, Units units)
{
	write_pattern(draft, "k+ s]", "sk", units.source, units.keeper);
	if (units.input.home)
		bring_back(draft, units.input, units.keeper);
	else
		free_cell(draft, units.source);
}

void pour(Draft *draft, Input input, Spot to, int factor)
{
	if (!input.home) {
		add_constant(draft, to, input.most * factor);
		return;
	}
	Units units = start_units(draft, input);
	add_constant(draft, to, factor);
	end_units(draft, units);
}

void discard(Draft *draft, Input input)
{
	if (input.home && input.last)
		write_pattern(draft, "x[-]", "x", *input.home);
}

Spot take(Draft *draft, Input input)
{
	if (can_take(input)) {
		Spot taken = *input.home;

		*input.home = NOWHERE;
		return taken;
	}
	Spot copy = claim(draft, 1);
	pour(draft, input, copy, 1);
	return copy;
}

bool open_workspace(Draft *draft, Workspace *workspace, Spot anchor, int low, int high)
{
	*workspace =
	    (Workspace){anchor, {NOWHERE, NOWHERE}, has_room(draft, anchor, low, high) ? 1 : -1};
	int first = workspace->direction > 0 ? low : -high, last = first + high - low;

	if (!has_room(draft, anchor, first, last))
		return false;
	if (first < 0)
		workspace->cells[0] = claim_at(draft, shifted(anchor, first), (unsigned)-first);
	if (last > 0)
		workspace->cells[1] = claim_at(draft, shifted(anchor, 1), (unsigned)last);
	return true;
}

Workspace take_in_workspace(Draft *draft, Input input, int low, int high)
{
	Workspace workspace;

	if (input.home && !has_room(draft, *input.home, low, high) &&
	    !has_room(draft, *input.home, -high, -low))
		input.movable = false;
	open_workspace(draft, &workspace, take(draft, input), low, high);
	return workspace;
}

void close_workspace(Draft *draft, Workspace workspace)
{
	free_cell(draft, workspace.cells[0]);
	free_cell(draft, workspace.cells[1]);
}
