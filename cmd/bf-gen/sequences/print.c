/* Output of bytes and numbers. */
#include "cmd/bf-gen/sequences/sequence.h"

void write_print_byte(Draft *draft, Input input)
{
	write_pattern(draft, "x.", "x", *input.home);
	discard(draft, input);
}

/*
 * Prints and clears the anchor, with offsets -5 to 4 as scratch.
 *
 * Repeated division by ten. Each iteration leaves a digit behind, and the whole workspace slides
 * two cells to the left, so that the quotient is the next iteration's dividend. For 123:
 *
 *	. . . .  .  123 . .
 *	. . . 12 .  .   . 3
 *	. 1 . .  .  2   . 3
 *
 * A digit is held as its value less ten, so it is never zero, and one loop prints the digits from
 * left to right. The first iteration is entered with a borrowed unit, so that it also runs for
 * zero.
 */
static void write_digits(Draft *draft, Workspace workspace)
{
	Spot q = in_workspace(workspace, -1), n = workspace.anchor, g = in_workspace(workspace, 1);
	Spot c = in_workspace(workspace, 2), z = in_workspace(workspace, 3),
	     e = in_workspace(workspace, 4);

	write_pattern(draft,
	              "n- g+[ [-n+g] c---------- n[c+(z)=z g(=n c---------- q+ g) n-] q=g] e=c (",
	              "qngcze", q, n, g, c, z, e);
	add_constant_using(draft, c, '0' + 10, z);
	write_pattern(draft, "c.[-] e=c) =e", "ce", c, e);
}

void write_print_number(Draft *draft, Input input)
{
	if (input.most < 10) {
		Spot digit = take(draft, input);

		add_constant(draft, digit, '0');
		write_pattern(draft, "x.[-]", "x", digit);
		free_cell(draft, digit);
		return;
	}
	Workspace workspace = take_in_workspace(draft, input, input.most < 100 ? -3 : -5, 4);
	write_digits(draft, workspace);
	close_workspace(draft, workspace);
	free_cell(draft, workspace.anchor);
}
