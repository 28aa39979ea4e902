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
