/* The small steps of the text search, each of which writes code and keeps the tape up to date. */
#include <stdlib.h>

#include "common/text/parts.h"

Room open_room(Constants *constants, int width)
{
	Room room = {.constants = constants, .width = width, .scans = true, .end = NO_CELL};

	for (int change = -255; change <= 255; change++)
		room.gaps[255 + change] =
		    (uint8_t)llabs(nearest_amount(change, constants->cell_bits));
	room.counters = allocate(UINT8_MAX + 1, sizeof(Counter *));
	return room;
}

void close_room(Room *room)
{
	for (int value = 0; value <= UINT8_MAX; value++)
		release(room->counters[value]);
	release(room->counters);
	constants_release(room->constants);
}

Draft draft_trial(const Room *room, const Tape *tape)
{
	return (Draft){room, {NULL, room->constants->cell_bits, tape->at, {0, 0}}, *tape};
}

uint64_t draft_score(const Draft *draft)
{
	return cost_score(draft->pen.cost, draft->room->constants->step_weight);
}

Content draft_content(const Draft *draft, int cell)
{
	if (has_cell(draft->tape.foreign, cell))
		return draft->room->found[cell];
	return known_content(draft->tape.cells[cell]);
}

void draft_holds(Draft *draft, int cell, uint8_t value)
{
	draft->tape.cells[cell] = value;
	draft->tape.foreign &= ~only_cell(cell);
}

void draft_move(Draft *draft, int cell)
{
	pen_move(&draft->pen, cell);
	draft->tape.at = cell;
}

void draft_set(Draft *draft, int cell, uint32_t value)
{
	draft_move(draft, cell);
	pen_set(&draft->pen, draft_content(draft, cell), value,
	        draft->room->constants->step_weight);
	draft_holds(draft, cell, (uint8_t)value);
}

int scan_stop(const Room *room, const Tape *tape, int direction)
{
	for (int cell = tape->at; room->scans && cell >= 0 && cell < room->width; cell += direction)
		if (!tape->cells[cell])
			return has_cell(tape->foreign, cell) ? NO_CELL : cell;
	return NO_CELL;
}

static bool is_untidy(const Draft *draft, int cell)
{
	Content wanted = draft->room->wanted[cell], content = draft_content(draft, cell);

	return wanted.known && (!content.known || content.value != wanted.value);
}

/* Clears a row of cells with "[[-]<]" or "[[-]>]", if they all want it and a zero stops it. */
static bool sweep_row(Draft *draft, int direction)
{
	int from = draft->tape.at, stop = scan_stop(draft->room, &draft->tape, direction);
	Pen *pen = &draft->pen;
	uint64_t steps = pen->cost.steps + 1;

	if (stop == NO_CELL || abs(stop - from) < 2)
		return false;
	for (int cell = from; cell != stop; cell += direction)
		if (!draft->room->wanted[cell].known || draft->room->wanted[cell].value)
			return false;
	for (int cell = from; cell != stop; cell += direction) {
		steps += 3 + 2 * (uint64_t)draft->tape.cells[cell];
		draft_holds(draft, cell, 0);
	}
	uint64_t opened = pen_open(pen);
	pen_clear(pen, known_content(1));
	pen_move(pen, from + direction);
	pen_close(pen, opened, 1);
	pen->cost.steps = steps;
	pen->at = draft->tape.at = stop;
	return true;
}

static void tidy_cells(Draft *draft, int direction, bool sweeps)
{
	const Room *room = draft->room;

	for (int i = 0; i < room->width; i++) {
		int cell = direction > 0 ? i : room->width - 1 - i;

		if (!is_untidy(draft, cell))
			continue;
		draft_move(draft, cell);
		if (!sweeps || !sweep_row(draft, direction))
			draft_set(draft, cell, room->wanted[cell].value);
	}
	if (room->end != NO_CELL)
		draft_move(draft, room->end);
}

void draft_finish(Draft *draft)
{
	uint64_t least = UINT64_MAX;
	int best = 0;

	for (int plan = 0; plan < (draft->room->scans ? 4 : 2); plan++) {
		Draft trial = draft_trial(draft->room, &draft->tape);

		tidy_cells(&trial, plan % 2 ? 1 : -1, plan >= 2);
		if (draft_score(&trial) < least) {
			least = draft_score(&trial);
			best = plan;
		}
		if (!least)
			return;
	}
	tidy_cells(draft, best % 2 ? 1 : -1, best >= 2);
}

int32_t cell_debt(const Room *room, int cell, uint8_t value)
{
	Content wanted = room->wanted[cell];

	if (!wanted.known)
		return 0;
	int32_t direct = gap(room, value, (uint8_t)wanted.value) * unit_score(room);
	int32_t cleared = (3 + gap(room, 0, (uint8_t)wanted.value)) * unit_score(room) +
	                  2 * gap(room, value, 0) * (int32_t)room->constants->step_weight;
	return direct < cleared ? direct : cleared;
}

const Counter *counters_for(const Room *room, uint8_t value)
{
	enum { GREATEST_SIZE = 16 };

	if (room->counters[value])
		return room->counters[value];
	Counter *counters = room->counters[value] = allocate(MAX_TURNS + 1, sizeof *counters);
	for (int size = 1; size <= GREATEST_SIZE; size++)
		for (int step = -size; step <= size; step++)
			for (int sign = -1; sign <= 1; sign += 2) {
				int nudge = sign * (size - abs(step));
				uint32_t turns =
				    loop_turns(value + nudge, step, room->constants->cell_bits);

				if (turns && turns <= MAX_TURNS && !counters[turns].step)
					counters[turns] = (Counter){(int16_t)nudge, (int16_t)step};
			}
	return counters;
}
