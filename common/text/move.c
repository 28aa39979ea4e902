/*
 * The ways to print one piece of a text. A byte is reached in some cell by a plain sum, by clearing
 * the cell first, or by a product. A run, such as "-----" or "abcde", goes on from the cell that
 * printed its first byte, in a loop if that pays.
 */
#include <stdlib.h>

#include "common/text/parts.h"

enum { SHORTEST_RUN = 8, LONGEST_RUN = 1000, GREATEST_STRIDE = 3, MOST_PER_TURN = 8 };

Piece next_piece(Bytes *text, Piece previous)
{
	const uint8_t *bytes = text->bytes;
	int stride = bytes[0] - previous.byte;
	size_t count = 1;

	while (count < text->length && count < LONGEST_RUN &&
	       bytes[count] - bytes[count - 1] == stride)
		count++;
	if (count < SHORTEST_RUN || abs(stride) > GREATEST_STRIDE || !previous.single) {
		*text = (Bytes){bytes + 1, text->length - 1};
		return (Piece){bytes[0], .single = true};
	}
	*text = (Bytes){bytes + count, text->length - count};
	return (Piece){bytes[count - 1], false, (int8_t)stride, (uint16_t)count};
}

static void write_product(Draft *draft, uint8_t byte, Move move)
{
	Pen *pen = &draft->pen;
	ConstantGoal goal = {.sets = true,
	                     .amount = byte,
	                     .target = draft_content(draft, move.cell),
	                     .scratch_at = move.helper - move.cell,
	                     .scratch = draft_content(draft, move.helper),
	                     .start = pen->at - move.cell};
	Constant constant = constant_emit(draft->room->constants, &goal, pen->code);

	pen->cost.size += constant.cost.size;
	pen->cost.steps += constant.cost.steps;
	pen->at = draft->tape.at = move.cell;
	if (constant.uses_scratch)
		draft_holds(draft, move.helper, 0);
}

static void write_run(Pen *pen, int stride, int count)
{
	for (; count; count--) {
		pen_add(pen, stride);
		pen_print(pen);
	}
}

/* A run as a loop: what is left over from whole turns is printed before it. */
typedef struct {
	Counter counter;
	int turns, per_turn;
} RunLoop;

static RunLoop best_run_loop(const Draft *draft, Piece run, int helper)
{
	const Room *room = draft->room;
	const Counter *counters = counters_for(room, draft->tape.cells[helper]);
	int each = 1 + abs(run.stride), travel = 2 * abs(helper - draft->tape.at);
	uint64_t least = UINT64_MAX;
	RunLoop best = {0};

	for (int per_turn = 1; per_turn <= MOST_PER_TURN; per_turn++) {
		int most = run.count / per_turn < MAX_TURNS ? run.count / per_turn : MAX_TURNS;

		for (int turns = most; turns > 1 && (most - turns) * per_turn <= SHORTEST_RUN;
		     turns--) {
			Counter counter = counters[turns];
			int once = abs(counter.nudge) + (run.count - turns * per_turn) * each;
			int body = abs(counter.step) + travel + per_turn * each + 1;
			Cost cost = {(uint64_t)(once + body), (uint64_t)(once + body * turns)};
			uint64_t score = cost_score(cost, room->constants->step_weight);

			if (counter.step && score < least) {
				least = score;
				best = (RunLoop){counter, turns, per_turn};
			}
		}
	}
	return best;
}

static void write_counted_run(Draft *draft, Piece run, Move move)
{
	RunLoop loop = best_run_loop(draft, run, move.helper);
	Pen *pen = &draft->pen;

	write_run(pen, run.stride, run.count - loop.turns * loop.per_turn);
	if (!loop.turns)
		return;
	draft_move(draft, move.helper);
	if (has_cell(draft->tape.foreign, move.helper))
		draft_set(draft, move.helper, 0);
	pen_add(pen, loop.counter.nudge);
	uint64_t opened = pen_open(pen);
	pen_move(pen, move.cell);
	write_run(pen, run.stride, loop.per_turn);
	pen_move(pen, move.helper);
	pen_add(pen, loop.counter.step);
	pen_close(pen, opened, (uint64_t)loop.turns);
	draft_holds(draft, move.helper, 0);
}

void draft_piece(Draft *draft, Piece piece, Move move)
{
	if (move.scan)
		pen_scan(&draft->pen, scan_stop(draft->room, &draft->tape, move.scan));
	switch ((Way)move.way) {
	case BY_SUM:
		draft_move(draft, move.cell);
		pen_add(&draft->pen, piece.byte - draft->tape.cells[move.cell]);
		break;
	case BY_CLEARING:
		draft_set(draft, move.cell, piece.byte);
		break;
	case BY_PRODUCT:
		write_product(draft, piece.byte, move);
		break;
	case BY_PLAIN_RUN:
		write_run(&draft->pen, piece.stride, piece.count);
		break;
	case BY_COUNTED_RUN:
		write_counted_run(draft, piece, move);
		break;
	}
	if (piece.single)
		pen_print(&draft->pen);
	draft_holds(draft, move.cell, piece.byte);
}
