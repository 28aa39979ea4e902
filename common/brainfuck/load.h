/* How every tool that takes Brainfuck reads its operands. */
#ifndef BRAINFUCK_LOAD_H
#define BRAINFUCK_LOAD_H

#include "common/tool/tool.h"

#define BANG_OPTION                                                                             \
	{                                                                                       \
		'b', "-b", NULL, "take what follows the first '!' outside loops as input", NULL \
	}

typedef struct {
	bool may_be_fragment; /* a bracket without a partner is a warning, and not an error */
	bool splits_at_bang;  /* -b: the operands hold "program!input" */
} LoadOptions;

/*
 * Reads the program into the tool's source, blanks its "#!" lines and checks its brackets. It
 * leaves if there is an error. Returns the input that followed a '!', or NULL if there was none.
 */
const Buffer *load_brainfuck(Tool *tool, LoadOptions options);

/* Ends the code with '!' and the input, byte for byte. Does nothing if `input` is NULL. */
void append_program_input(Output *output, const Buffer *input);

#endif
