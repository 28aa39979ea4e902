#include "common/brainfuck/machine.h"

void machine_option(Machine *machine, const Options *options)
{
	const Option *option = options->current;

	if (option->key == 'c')
		machine->cell_bits = 8U << options_choice(options, option->value);
	else if (option->key == 'e')
		machine->end_of_input = (EndOfInput)options_choice(options, option->value);
	else
		machine->reach = options_number(options, 1, UINT64_C(1) << 40);
}

uint32_t odd_inverse(uint32_t odd)
{
	uint32_t inverse = odd;

	/* Newton's method: three bits are right at first, and each step doubles them. */
	for (int step = 0; step < 4; step++)
		inverse *= 2 - odd * inverse;
	return inverse;
}
