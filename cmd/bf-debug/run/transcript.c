#include "cmd/bf-debug/run/transcript.h"

enum { KEPT_OUTPUT = 256 << 10 };

static bool read_byte(void *state, uint32_t *cell)
{
	Transcript *transcript = state;
	Buffer *input = &transcript->input;

	if (transcript->position.read == input->count && !transcript->input_ended) {
		if (!transcript->hooks.fetch(transcript->hooks.state, input))
			return false;
		transcript->input_ended = transcript->position.read == input->count;
	}
	if (transcript->position.read < input->count)
		*cell = (unsigned char)input->items[transcript->position.read++];
	else if (transcript->end_of_input != END_KEEPS_CELL)
		*cell = transcript->end_of_input == END_GIVES_ZERO ? 0 : UINT32_MAX;
	return true;
}

static void write_byte(void *state, unsigned char byte)
{
	Transcript *transcript = state;
	Buffer *output = &transcript->output;

	if (transcript->position.written++ < transcript->shown)
		return;
	if (output->count == (size_t)2 * KEPT_OUTPUT) {
		memcpy(output->items, output->items + KEPT_OUTPUT, KEPT_OUTPUT);
		output->count = KEPT_OUTPUT;
	}
	buffer_put(output, (char)byte);
	transcript->shown++;
	transcript->hooks.show(transcript->hooks.state, byte);
}

ExactIo transcript_io(Transcript *transcript)
{
	return (ExactIo){transcript, read_byte, write_byte};
}

size_t transcript_output_so_far(const Transcript *transcript)
{
	uint64_t to_come = transcript->shown - transcript->position.written;

	return to_come < transcript->output.count ? transcript->output.count - (size_t)to_come : 0;
}

void transcript_forget_future(Transcript *transcript)
{
	transcript->output.count = transcript_output_so_far(transcript);
	transcript->shown = transcript->position.written;
}
