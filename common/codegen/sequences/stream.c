/*
 * Input and output of single values.
 *
 * Every read goes into a zero cell, so the end of the input shows as 0 or 255 under all three
 * rules. Nested loops then peel off 255, 0, LF and CR in turn; the first three end the line, and a
 * CR is passed over.
 */
#include "common/codegen/sequences/sequence.h"

/* Between these, c holds a byte of the line less 13, and must be cleared. */
#define EACH_BYTE "f+(- c,+(-(----------(f+ c---("
#define END_OF_BYTE "c)))) f)"

Spot write_read_number(Draft *draft, Spot into)
{
	Spot number = or_claim(draft, into), more = claim(draft, 1), byte = claim(draft, 2);
	Spot spare = shifted(byte, 1);

	write_pattern(draft, EACH_BYTE, "fc", more, byte);
	add_constant_using(draft, byte, '\r' - '0', spare);
	write_pattern(draft, "r[-t+r] t[-r++++++++++t] c[-r+c]" END_OF_BYTE, "fcrt", more, byte,
	              number, spare);
	free_cell(draft, more);
	free_cell(draft, byte);
	return number;
}

Spot write_read_char(Draft *draft, Spot into)
{
	Spot result = or_claim(draft, into), more = claim(draft, 1), byte = claim(draft, 1);
	Spot first = claim(draft, 1);

	write_pattern(draft, "w+" EACH_BYTE "+++++++++++++ w(- c[-r+c] w) c[-]" END_OF_BYTE "w[-]",
	              "fcrw", more, byte, result, first);
	free_cell(draft, more);
	free_cell(draft, byte);
	free_cell(draft, first);
	return result;
}

void write_print_char(Draft *draft, Input input)
{
	write_pattern(draft, "x.", "x", *input.home);
	discard(draft, input);
}

/*
 * Repeated division by ten. Each round leaves a digit behind, and the whole workspace slides two
 * cells to the left, so that the quotient is the next round's dividend. For 123:
 *
 *	. . . .  .  123 . .
 *	. . . 12 .  .   . 3
 *	. 1 . .  .  2   . 3
 *
 * A digit is held as its value less ten, so it is never zero, and one loop prints the digits from
 * left to right. The first round is entered with a borrowed unit, so that it also runs for zero.
 */
void write_digits(Draft *draft, Workspace workspace)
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
