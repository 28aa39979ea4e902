#include "common/exact/fault.h"

#include <inttypes.h>

#include "common/brainfuck/machine.h"

void describe_off_tape(uint64_t reach, bool on_the_left, Buffer *text)
{
	buffer_printf(
	    text, "the program left the tape, past the limit of %" PRIu64 " cells %s of the start",
	    reach, on_the_left ? "left" : "right");
}

void describe_halt(const ExactEngine *engine, Halt halt, Buffer *text)
{
	char command = engine->text->items[engine->at];
	const char *plural = engine->steps == 1 ? "" : "s";
	uint32_t largest = cell_mask(engine->cell_bits);

	if (halt == HALT_OUT_OF_STEPS)
		buffer_printf(text, "the program reached the limit of %" PRIu64 " step%s",
		              engine->steps, plural);
	else if (halt == HALT_OFF_TAPE)
		describe_off_tape((uint64_t)engine->allowed.last, command == '<', text);
	else if (halt == HALT_AT_WRAP)
		buffer_printf(text, "cell %" PRId64 " would wrap from %" PRIu32 " to %" PRIu32,
		              engine->pointer, command == '+' ? largest : 0,
		              command == '+' ? 0 : largest);
	else
		buffer_printf(text, "the program was interrupted after %" PRIu64 " step%s",
		              engine->steps, plural);
}
