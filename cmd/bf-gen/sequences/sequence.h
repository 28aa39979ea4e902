/*
 * The Brainfuck for each operation. A sequence is given its operands as Inputs, and leaves every
 * cell that it borrows as zero. Where it takes a spot called `into`, that is a zero cell which
 * would suit the caller, or NOWHERE; it returns where the result really is.
 */
#ifndef BF_GEN_SEQUENCES_SEQUENCE_H
#define BF_GEN_SEQUENCES_SEQUENCE_H

#include "cmd/bf-gen/ir/opcode.h"
#include "cmd/bf-gen/placement/draft.h"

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
/* Any arithmetic that is legal on bytes. */
Spot write_arithmetic(Draft *draft, Opcode op, Input a, Input b, Spot into);
Spot write_sum(Draft *draft, Input a, Input b, int sign, Spot into);
/* Divides w. One `step` from it is then the remainder, and three the quotient; all three were zero.
 */
void write_ladder_division(Draft *draft, Spot w, int step, int divisor);
/* Adds the quotient to a cell, unless that is NOWHERE. Returns the remainder if it is wanted. */
Spot write_division(Draft *draft, Input a, Input b, Spot quotient, bool wants_remainder);

/* A constant up to this is taken off a value for a test, and added back in both branches. */
enum { LARGEST_OFFSET = 8 };

/* compare.c: `outcome` says whether the relation, or else its opposite, gives 1. */
Spot write_equal(Draft *draft, Input a, Input b, bool outcome, Spot into);
Spot write_less(Draft *draft, Input a, Input b, bool outcome, Spot into);
/* 1 if a is one of the `count` numbers from `first` on. */
Spot write_within(Draft *draft, Input a, int first, int count, Spot into);

/* branch.c: a choice between code for a != b and code for a == b. */
typedef struct {
	enum { BRANCH_SPENDING, BRANCH_BETWEEN_ZEROS, BRANCH_BESIDE_FLAG } form;
	Spot tested, flag, landing; /* they are free inside the branches */
	int offset;                 /* to add back to the tested value */
} Branch;

/* `spent` promises that a's cell is zero at the end of the first branch. */
Branch start_branch(Draft *draft, Input a, Input b, bool has_else, bool spent);
void start_else(Draft *draft, Branch branch);
void end_branch(Draft *draft, Branch branch);

/* print.c */
void write_print_byte(Draft *draft, Input input);
void write_print_number(Draft *draft, Input input);

/* text.c */
typedef struct Texts Texts;
Texts *new_texts(void);
/* `ends_program` lets it leave its cells in any state. */
void write_text(Draft *draft, Texts *texts, const char *bytes, size_t length, bool ends_program);
void release_texts(Texts *texts);

#endif
