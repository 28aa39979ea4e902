/*
 * The program's input and output, recorded so that a replay reads the same bytes and prints nothing
 * twice. All the input is kept, but only the end of the output.
 */
#ifndef DEBUG_TRANSCRIPT_H
#define DEBUG_TRANSCRIPT_H

#include "common/brainfuck/machine.h"
#include "common/exact/engine.h"

/* What the transcript needs from the world outside. */
typedef struct {
	void *state;
	/* Appends more input, or nothing at its end. False if it was interrupted. */
	bool (*fetch)(void *state, Buffer *input);
	void (*show)(void *state, unsigned char byte);
} TranscriptHooks;

typedef struct {
	uint64_t read, written;
} IoPosition;

typedef struct {
	TranscriptHooks hooks;
	EndOfInput end_of_input;
	IoPosition position;
	Buffer input;
	bool input_ended;
	Buffer output;  /* the last bytes of those that were shown */
	uint64_t shown; /* how many were */
} Transcript;

ExactIo transcript_io(Transcript *transcript);
/* The output from the present on may turn out differently, so it is to be shown again. */
void transcript_forget_future(Transcript *transcript);
/* How many bytes at the start of `output` have been written by now. */
size_t transcript_output_so_far(const Transcript *transcript);

#endif
