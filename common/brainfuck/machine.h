/* The machine that programs run on, and the options that choose it. */
#ifndef BRAINFUCK_MACHINE_H
#define BRAINFUCK_MACHINE_H

#include "common/brainfuck/wrapping.h"
#include "common/tool/options.h"

/* What ',' does at the end of the input. */
typedef enum { END_KEEPS_CELL, END_GIVES_ZERO, END_GIVES_MINUS_ONE } EndOfInput;

typedef struct {
	unsigned cell_bits;
	EndOfInput end_of_input;
	uint64_t reach; /* cells on each side of the starting cell; 0 for the default */
} Machine;

#define DEFAULT_MACHINE ((Machine){8, END_KEEPS_CELL, 0})
#define DEFAULT_REACH (UINT64_C(1) << 28)

#define CELL_OPTION                                                      \
	{                                                                \
		'c', "-c", "8|16|32", "bits in a cell (default 8)", NULL \
	}
#define END_OPTION                                                                                 \
	{                                                                                          \
		'e', "-e", "keep|0|-1", "what ',' stores at the end of input (default keep)", NULL \
	}
#define REACH_OPTION                                                                   \
	{                                                                              \
		'm', "-m", "CELLS", "limit the tape to this many cells each way", NULL \
	}

/* Applies the current option, which is one of the three above. */
void machine_option(Machine *machine, const Options *options);

static inline uint32_t cell_mask(unsigned cell_bits)
{
	return UINT32_MAX >> (32 - cell_bits);
}

#endif
