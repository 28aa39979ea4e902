/*
 * A work area that slides. The wall stays on the left, and the frames of the callers pile up
 * between the two. The work area keeps a margin of zeros on that side, in which a caller builds
 * its frame:
 *
 *	before      wall  frames  0 . . . . . .  work
 *	saved       wall  frames  1 a b c 0 . .  work
 *	slid        wall  frames  1 a b c 0 . . . . . .  work
 *
 * All is addressed from the pointer, so the code cannot tell that it has moved. Only the cells
 * that are not zero must be carried along: the arguments or results, and global numbers. The flags
 * of the frames are a highway to the wall, and are left out if that is empty.
 */
#include "cmd/bf-gen/generate/generator.h"

enum { FRAME_ROW = 4, MOST_CARRIED = 32 };

static bool outlives_slides(const Generator *generator, Operand operand)
{
	const Variable *variable = variable_of(generator->module, operand);
	Life life = generator->liveness.lives[operand];

	return life.last && !is_mailbox(variable) &&
	       (life.pinned || variable->is_vector || (variable->is_array && life.crosses_call));
}

bool stays_in_wall(const Generator *generator, Operand variable)
{
	return outlives_slides(generator, variable) && !generator->homes[variable].is_carried;
}

static void carry(Generator *generator, Operand operand)
{
	if (is_variable(operand) && !variable_of(generator->module, operand)->is_array &&
	    stays_in_wall(generator, operand) && generator->carried.count < MOST_CARRIED) {
		generator->homes[operand].is_carried = true;
		PUSH(generator->carried, operand);
	}
}

/* The deepest functions come last, and have the longest way to the wall. */
static void choose_carried(Generator *generator)
{
	const Module *module = generator->module;

	for (size_t at = module->code.count; at--;) {
		carry(generator, module->code.items[at].to);
		carry(generator, module->code.items[at].a);
		carry(generator, module->code.items[at].b);
	}
}

static int frame_width(const Generator *generator, int saved)
{
	int row = generator->frame_row;

	return row ? (saved + row - 2) / (row - 1) * row : saved;
}

/* The cell where the next frame starts. */
static Spot frame_start(const Generator *generator)
{
	return shifted(generator->draft->stack,
	               frame_width(generator, (int)generator->module->most_saved));
}

void lay_out_frames(Generator *generator, Wall *wall)
{
	Draft *draft = generator->draft;

	choose_carried(generator);
	for (Operand operand = FIRST_VARIABLE; operand < generator->module->variables.count;
	     operand++)
		if (stays_in_wall(generator, operand))
			generator->frame_row = FRAME_ROW;
	draft->stack = claim(draft, ENDLESS_RUN);
	draft->is_wall = true;
	draft->frame = (uint32_t)frame_start(generator).offset;
	wall->edge = shifted(frame_start(generator), generator->frame_row + 1);
	/* So that the tape is known to reach this far. */
	claim_at(draft, shifted(wall->edge, -1), 1);
	if (generator->frame_row)
		add_highway(draft, wall, frame_start(generator), FRAME_ROW, 0);
}

static Spot cell_in_frame(const Generator *generator, int byte)
{
	int row = generator->frame_row;

	return shifted(frame_start(generator),
	               row ? -(byte / (row - 1) * row + 1 + byte % (row - 1)) : -byte);
}

static void change_flags(Generator *generator, int width, int amount)
{
	for (int cell = 0; generator->frame_row && cell < width; cell += FRAME_ROW)
		add_constant_using(generator->draft, shifted(frame_start(generator), -cell), amount,
		                   NOWHERE);
}

static void generate_slide(Generator *generator, const Instruction *slide)
{
	Draft *draft = generator->draft;
	bool returns = slide->saved < 0;
	int width = frame_width(generator, returns ? -slide->saved : slide->saved);
	size_t first = draft->carried.count;

	for (size_t i = 0; i < generator->carried.count; i++)
		PUSH(draft->carried, generator->homes[generator->carried.items[i]].spot);
	for (size_t i = 0; i < slide->mailboxes; i++)
		PUSH(draft->carried,
		     generator->homes[generator->module->registers[returns].items[i]].spot);
	change_flags(generator, returns ? 0 : width, 1);
	write_slide(draft, returns ? -width : width, first);
	change_flags(generator, returns ? width : 0, -1);
}

void generate_frame(Generator *generator, const Instruction *instruction)
{
	Draft *draft = generator->draft;

	if (instruction->op == OP_SLIDE) {
		generate_slide(generator, instruction);
	} else if (instruction->op == OP_SAVE) {
		pour(draft, first_input(generator, instruction),
		     cell_in_frame(generator, instruction->item), 1);
	} else {
		Spot result = or_claim(draft, destination_of(generator, instruction));

		write_pattern(draft, "f[-r+f]", "fr", cell_in_frame(generator, instruction->item),
		              result);
		settle(generator, instruction->to, result);
	}
}
