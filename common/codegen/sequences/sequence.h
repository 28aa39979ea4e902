/*
 * The Brainfuck for each operation. A sequence is given its operands as Inputs, and leaves every
 * cell that it borrows as zero. Where it takes a spot called `into`, that is a zero cell which
 * would suit the caller, or NOWHERE; it returns where the result really is.
 */
#ifndef CODEGEN_SEQUENCES_SEQUENCE_H
#define CODEGEN_SEQUENCES_SEQUENCE_H

#include "common/codegen/placement/draft.h"
#include "common/codegen/program.h"

typedef struct {
	Spot *home;   /* NULL for a constant */
	uint8_t most; /* the constant, or a bound on the value */
	bool last;    /* the value must be used up, rather than kept */
	bool movable; /* the sequence may change `home`, or take that cell over if `last` */
} Input;

static inline Input constant_input(unsigned value)
{
	return (Input){.most = (uint8_t)value};
}

/* For a cell that the caller has claimed, and frees afterwards if it is still there. */
static inline Input spent_input(Spot *home, unsigned most)
{
	return (Input){home, (uint8_t)most, true, true};
}

static inline bool can_take(Input input)
{
	return input.home && input.last && input.movable;
}

/* transfer.c */
Spot or_claim(Draft *draft, Spot into);
/* A loop that runs once for each unit of the input; the pointer may go anywhere in between. */
typedef struct {
	Input input;
	Spot source, keeper;
} Units;
Units start_units(Draft *draft, Input input);
void end_units(Draft *draft, Units units);
/* Restores an input that was counted into `keeper`, unless that is NOWHERE. */
void bring_back(Draft *draft, Input input, Spot keeper);
/* Adds `factor` times the input to a cell. */
void pour(Draft *draft, Input input, Spot to, int factor);
/* Clears the input if this is its last use. */
void discard(Draft *draft, Input input);
/* A cell that holds the input and is the caller's to change and free. */
Spot take(Draft *draft, Input input);

/* Claimed cells on both sides of an anchor. */
typedef struct {
	Spot anchor, cells[2];
	int direction;
} Workspace;
/* Offsets from `low` to `high`, mirrored if need be. False if there is no room. */
bool open_workspace(Draft *draft, Workspace *workspace, Spot anchor, int low, int high);
/* The same around a cell that it takes for the input. */
Workspace take_in_workspace(Draft *draft, Input input, int low, int high);
void close_workspace(Draft *draft, Workspace workspace);

static inline Spot in_workspace(Workspace workspace, int offset)
{
	return shifted(workspace.anchor, offset * workspace.direction);
}

/* arithmetic.c */
/* Any operation from OP_COPY to OP_AT_LEAST. */
Spot write_arithmetic(Draft *draft, Opcode op, Input a, Input b, Spot into);
Spot write_sum(Draft *draft, Input a, Input b, int sign, Spot into);
/* Adds the quotient to a cell, unless that is NOWHERE. Returns the remainder if it is wanted. */
Spot write_division(Draft *draft, Input a, Input b, Spot quotient, bool wants_remainder);

/* compare.c: `outcome` says whether the relation, or else its opposite, gives 1. */
Spot write_equal(Draft *draft, Input a, Input b, bool outcome, Spot into);
Spot write_less(Draft *draft, Input a, Input b, bool outcome, Spot into);

/* A choice between code for a != b and code for a == b. Its cells are free inside the branches. */
typedef struct {
	Spot tested, flag, landing; /* `landing` only if the tested value is kept */
	int offset;                 /* to add back to that value */
} Branch;
Branch start_branch(Draft *draft, Input a, Input b, bool has_else);
void start_else(Draft *draft, Branch branch);
void end_branch(Draft *draft, Branch branch);

/* stream.c */
Spot write_read_number(Draft *draft, Spot into);
Spot write_read_char(Draft *draft, Spot into);
void write_print_char(Draft *draft, Input input);
void write_print_number(Draft *draft, Input input);
/* Prints and clears the anchor, with offsets -5 to 4 as scratch. */
void write_digits(Draft *draft, Workspace workspace);

/* text.c */
typedef struct Texts Texts;
Texts *new_texts(void);
/* `ends_program` lets it leave its cells in any state. */
void write_text(Draft *draft, Texts *texts, const char *bytes, size_t length, bool ends_program);
void release_texts(Texts *texts);

/* lane.c: `array` is what claim_array returned. */
Spot claim_array(Draft *draft, unsigned size);
void write_fill(Draft *draft, Spot array, const char *bytes, size_t length);
void write_clear_array(Draft *draft, Spot array, unsigned size);
Spot write_load(Draft *draft, Spot array, Input index, bool keeps, bool has_cursor, Spot into);
void write_store(Draft *draft, Spot array, Input index, Input value, bool has_cursor);
Spot write_next(Draft *draft, Spot array, Spot into);
void write_append(Draft *draft, Spot array, Input value);
void write_rewind(Draft *draft, Spot array);
void write_read_line(Draft *draft, Spot array, unsigned room);
void write_print_string(Draft *draft, Spot array);
/* Unless it `keeps` them, the elements end as zero. */
void write_print_array(Draft *draft, Spot array, unsigned size, unsigned most, bool keeps);

#endif
