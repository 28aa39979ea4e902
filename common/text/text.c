/*
 * The code for a goal is an opening, which fills cells with useful bytes, and then a walk among
 * those cells, with loops around what repeats. This file shares out the effort between them;
 * parts.h tells where each part is.
 */
#include "common/text/text.h"

#include "common/base/bounds.h"
#include "common/text/parts.h"

enum {
	LONG_TEXT = 400,
	MANY_CELLS = 8,
	PULL = SIZE_WEIGHT * 3 / 16,
	STRAY = 12,        /* how far from home a cell is taken to be lost */
	CHAPTER = 1 << 15, /* bytes that are studied at a time */
	MOST_WALK_WORK = 32 << 20,
};

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
/* A fuzzer needs every part of the search to run, but only briefly. */
static const Allowance budgets[] = {
    [EFFORT_QUICK] = {60, 600, 4, 2, 0, 0, 200, 200, 1},
    [EFFORT_CAREFUL] = {60, 1200, 4, 2, 4, 0, 400, 400, 2},
    [EFFORT_THOROUGH] = {60, 1200, 4, 2, 8, 1, 600, 600, 2},
};
#else
static const Allowance budgets[] = {
    [EFFORT_QUICK] = {.sketch = 120,
                      .stock_work = 24000,
                      .patience = 30,
                      .rounds = 4,
                      .heat_work = 600,
                      .walk_work = 1200,
                      .least_breadth = 4},
    [EFFORT_CAREFUL] = {.sketch = 400,
                        .stock_work = 1000000,
                        .patience = 40,
                        .rounds = 12,
                        .seeds = 300,
                        .parents = 2,
                        .heat_work = 15000,
                        .walk_work = 50000,
                        .least_breadth = 8},
    [EFFORT_THOROUGH] = {.sketch = 1200,
                         .stock_work = 15000000,
                         .patience = 80,
                         .rounds = 12,
                         .seeds = SIZE_MAX,
                         .parents = 40,
                         .heat_work = 70000,
                         .walk_work = 500000,
                         .least_breadth = 12},
};
#endif

static Allowance budget_for(const TextGoal *goal, bool seeds)
{
	Allowance budget = budgets[goal->effort];

	/* A huge text gets a narrower beam, so that code past the limit is soon refused. */
	if (goal->length > MOST_WALK_WORK / budget.least_breadth)
		budget.least_breadth = breadth_for(MOST_WALK_WORK, goal->length, 1);
	if (!seeds)
		budget.seeds = 0;
	return budget;
}

/*
 * A beam sees only a dozen bytes ahead. Left alone on a long text, it lets the cells drift out of
 * the order that the opening was chosen for, so each is pulled gently back to its first value.
 */
static int32_t pull_for(const Room *room, size_t length)
{
	int free_cells = 0;

	for (int cell = 0; cell < room->width; cell++)
		free_cells += is_free(room, cell);
	return length >= LONG_TEXT && free_cells >= MANY_CELLS ? PULL : 0;
}

/* No pull brings back a cell that a loop has spent as its counter. */
static void fetch_strays(Draft *draft)
{
	const Room *room = draft->room;

	for (int cell = 0; room->pull && cell < room->width; cell++)
		if (room->homes[cell] &&
		    gap(room, draft->tape.cells[cell], room->homes[cell]) > STRAY)
			draft_set(draft, cell, room->homes[cell]);
}

static void write_goal(Draft *draft, Room *room, const TextGoal *goal, bool seeds)
{
	Allowance budget = budget_for(goal, seeds);
	size_t breadth = breadth_for(budget.walk_work, goal->length, budget.least_breadth);

	room->pull = pull_for(room, goal->length);
	if (!goal->length)
		draft_finish(draft);
	for (size_t at = 0; at < goal->length && draft->pen.cost.size <= MAX_TEXT + CHAPTER;
	     at += CHAPTER) {
		size_t left = goal->length - at;
		Bytes chapter = {(const uint8_t *)goal->bytes + at,
		                 left < CHAPTER ? left : CHAPTER};
		Passage passage = study_passage(chapter);

		if (!at) {
			draft_opening(draft, &passage, &budget);
			memcpy(room->homes, draft->tape.cells, TAPE_CELLS);
		}
		fetch_strays(draft);
		draft_passage(draft, &passage, breadth, left <= CHAPTER);
		release(passage.repeats.items);
	}
}

/* A number too large for a byte is dear to put back, so its cell is the last resort. */
static void describe_window(const TextGoal *goal, Room *room, Tape *tape)
{
	int last_resort = NO_CELL;

	for (int i = 0; i < room->width; i++) {
		TextCell cell = goal->cells[i];
		uint32_t value =
		    cell.content.known ? cell.content.value & cell_mask(goal->cell_bits) : 0;

		room->found[i] = (Content){cell.content.known, value};
		if (cell.content.known && value <= UINT8_MAX)
			tape->cells[i] = (uint8_t)value;
		else
			tape->foreign |= only_cell(i);
		if (cell.leave != LEAVE_ANYTHING)
			room->wanted[i] =
			    cell.leave == LEAVE_ZERO ? known_content(0) : room->found[i];
		if (cell.leave == LEAVE_AS_FOUND && has_cell(tape->foreign, i)) {
			room->locked |= only_cell(i);
			last_resort = cell.content.known ? i : last_resort;
		}
		room->tidies |= room->wanted[i].known;
	}
	if (last_resort != NO_CELL && room->locked == only_cell(room->width) - 1)
		room->locked &= ~only_cell(last_resort);
}

TextResult text_emit(const TextGoal *goal, Buffer *code)
{
	Constants constants = {.cell_bits = goal->cell_bits, .step_weight = goal->step_weight};
	Room room = open_room(&constants, (int)goal->width);
	Tape tape = {.at = (int)goal->start};

	room.scans = !goal->balanced;
	room.end = goal->ends_anywhere ? NO_CELL : (int)goal->end;
	describe_window(goal, &room, &tape);
	Draft draft = draft_trial(&room, &tape);
	draft.pen.code = code;
	write_goal(&draft, &room, goal, false);
	TextResult result = {.cost = draft.pen.cost, .end = (size_t)draft.tape.at};
	for (int cell = 0; cell < room.width; cell++)
		result.cells[cell] =
		    room.wanted[cell].known ? room.wanted[cell] : draft_content(&draft, cell);
	close_room(&room);
	return result;
}

Cost text_emit_program(const TextGoal *goal, Buffer *code)
{
	Constants constants = {.cell_bits = goal->cell_bits, .step_weight = goal->step_weight};
	Room room = open_room(&constants, TAPE_CELLS);
	Draft draft = draft_trial(&room, &(Tape){0});

	draft.pen.code = code;
	write_goal(&draft, &room, goal, goal->cell_bits == 8);
	close_room(&room);
	return draft.pen.cost;
}
