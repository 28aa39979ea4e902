/*
 * What the parts of the generator share. The rule that holds throughout is that a variable's cell
 * is zero wherever its value is dead: its last reader uses it up, or it is cleared where liveness
 * says that it drops. So nothing is cleared before it is set, and a freed cell is fit for any use.
 */
#ifndef BF_GEN_GENERATOR_H
#define BF_GEN_GENERATOR_H

#include "cmd/bf-gen/analysis/frequency.h"
#include "cmd/bf-gen/generate/dispatch.h"
#include "cmd/bf-gen/generate/generate.h"
#include "cmd/bf-gen/sequences/array.h"
#include "cmd/bf-gen/sequences/bank.h"

typedef struct {
	Spot spot;
	Operand next_to_end; /* another variable whose life ends at the same moment */
	uint32_t zeroed_at;  /* the instruction that last set it, if that was to zero; or 0 */
	uint32_t zeroed_loops;
	bool written, abandoned, is_carried, is_walled;
	Spot newest_in_bundle; /* of a bundle's leader: the array that got its cells last */
} Home;

/* A stretch that is being generated. */
typedef struct {
	uint32_t after, until; /* moments */
	Branch branch;
	Spot loop_cell;
	int loop_offset;
	bool direct;      /* the loop's own brackets make its test */
	size_t held_mark; /* of the debugger's trail, at the block's test */
} OpenStretch;

typedef struct DebugTracker DebugTracker;

typedef struct {
	Module *module;
	Draft *draft;
	Liveness liveness;
	Home *homes;     /* by operand */
	Operand *ending; /* by moment: the first variable whose life ends then */
	ARRAY(Spot)
	call_safe; /* cells that no callee of this function uses, and that are not in use */
	const Bundle *bundles;
	uint32_t level;
	unsigned abandoned; /* arrays so far */
	ARRAY(OpenStretch) stretches;
	ARRAY(Spot) results; /* of the last OP_READ_LINE or OP_RAW, for OP_COLLECT */
	Spot raw_cells;
	int raw_inputs;
	Dispatcher dispatcher;
	Bank bank;
	Frequency *frequencies;
	ARRAY(Operand) carried;    /* the variables that go along with a sliding work area */
	int frame_row;             /* the cells that a frame has for each flag; 0 if it has none */
	ARRAY(Spot) overlaid;      /* the cells that the variables of all functions share */
	uint32_t *overlaid_counts; /* by function: those that it has so far */
	DebugTracker *tracker;
	Texts *texts;
	uint32_t at, moment;
} Generator;

/* homes.c */
void start_lives(Generator *generator);
/* For a function at this level of the call graph. */
void enter_level(Generator *generator, uint32_t level);
unsigned width_of_array(const Variable *array);
Spot *home_of(Generator *generator, Operand operand);
Input first_input(Generator *generator, const Instruction *instruction);
Input second_input(Generator *generator, const Instruction *instruction);
/* The result's own cell, if the result can be built there and must end there; or NOWHERE. */
Spot destination_of(Generator *generator, const Instruction *instruction);
/* Gives a variable the value that has been built in a cell. */
void settle(Generator *generator, Operand variable, Spot result);
/* Whether nothing can have written the variable yet, so that it is still zero. */
bool is_untouched(const Generator *generator, Operand variable);
/* Whether a dead array can be left as it is, with its cells never used again. */
bool can_abandon(const Generator *generator, Operand array);
void clear_variable(Generator *generator, Operand operand);
/* Frees the cells of the variables whose lives end now. */
void end_moment(Generator *generator);

/* operations.c: any instruction but a bracket, a call or a note. */
void generate_operation(Generator *generator, const Instruction *instruction);

/* walls.c: gives the bank and the tables their cells, and writes the code that sets them up. */
void build_walls(Generator *generator);

/* frames.c, for a work area that slides. */
/* Whether it would be left behind in the work area, and so has its place in the wall. */
bool stays_in_wall(const Generator *generator, Operand variable);
/* Starts the wall with the frames. */
void lay_out_frames(Generator *generator, Wall *wall);
void generate_frame(Generator *generator, const Instruction *instruction);

/* vectors.c */
/* Adds the bank to a wall, and gives every vector its column. */
void lay_out_bank(Generator *generator, Wall *wall, bool is_crossed);
Vector vector_of(Generator *generator, Operand operand, bool last);
void generate_walk(Generator *generator, const Instruction *walk);

/* control.c */
void generate_bracket(Generator *generator, const Instruction *bracket);
void generate_call(Generator *generator, const Instruction *call);

/* notes.c: follows which named variables hold their values, and writes that down for debuggers. */
DebugTracker *start_tracking(Generator *generator);
void set_held(DebugTracker *tracker, Operand variable, bool held);
size_t held_mark(const DebugTracker *tracker);
void undo_held(DebugTracker *tracker, size_t mark);
void generate_note(Generator *generator, const Instruction *note);
void release_tracker(DebugTracker *tracker);

#endif
