/*
 * The ways to print one piece of a text. A byte is reached in some cell by a plain sum, by clearing
 * the cell first, or by a product. A run, such as "-----" or "abcde", goes on from the cell that
 * printed its first byte, in a loop if that pays.
 */
#include <stdlib.h>

#include "common/text/search.h"

enum { SHORTEST_RUN = 8, LONGEST_RUN = 1000, GREATEST_STRIDE = 3, MOST_PER_ITERATION = 8 };

TextPiece next_piece(ByteSlice *text, TextPiece previous)
{
	const uint8_t *bytes = text->bytes;
	int stride = bytes[0] - previous.byte;
	size_t count = 1;

	while (count < text->length && count < LONGEST_RUN &&
	       bytes[count] - bytes[count - 1] == stride)
		count++;
	if (count < SHORTEST_RUN || abs(stride) > GREATEST_STRIDE || !previous.single) {
		*text = (ByteSlice){bytes + 1, text->length - 1};
		return (TextPiece){bytes[0], .single = true};
	}
	*text = (ByteSlice){bytes + count, text->length - count};
	return (TextPiece){bytes[count - 1], false, (int8_t)stride, (uint16_t)count};
}

static void write_product(TextEmitter *emitter, uint8_t byte, PrintMove move)
{
	Pen *pen = &emitter->pen;
	ConstantGoal goal = {.sets = true,
	                     .amount = byte,
	                     .target = emitter_content(emitter, move.cell),
	                     .scratch_at = move.helper - move.cell,
	                     .scratch = emitter_content(emitter, move.helper),
	                     .start = pen->at - move.cell};
	Constant constant = constant_emit(emitter->rules->constants, &goal, pen->code);

	pen->cost.size += constant.cost.size;
	pen->cost.steps += constant.cost.steps;
	pen->at = emitter->tape.at = move.cell;
	if (constant.uses_scratch)
		emitter_record(emitter, move.helper, 0);
}

static void write_run(Pen *pen, int stride, int count)
{
	for (; count; count--) {
		pen_add(pen, stride);
		pen_print(pen);
	}
}

/* A run as a loop: what is left over from whole iterations is printed before it. */
typedef struct {
	LoopCounter counter;
	int iterations, per_iteration;
} RunLoop;

static RunLoop best_run_loop(const TextEmitter *emitter, TextPiece run, int helper)
{
	const TextRules *rules = emitter->rules;
	const LoopCounter *counters = counters_for(rules, emitter->tape.cells[helper]);
	int each = 1 + abs(run.stride), travel = 2 * abs(helper - emitter->tape.at);
	uint64_t least = UINT64_MAX;
	RunLoop best = {0};

	for (int per_iteration = 1; per_iteration <= MOST_PER_ITERATION; per_iteration++) {
		int most = run.count / per_iteration < MAX_ITERATIONS ? run.count / per_iteration
		                                                      : MAX_ITERATIONS;

		for (int iterations = most;
		     iterations > 1 && (most - iterations) * per_iteration <= SHORTEST_RUN;
		     iterations--) {
			LoopCounter counter = counters[iterations];
			int once =
			    abs(counter.preset) + (run.count - iterations * per_iteration) * each;
			int body = abs(counter.step) + travel + per_iteration * each + 1;
			Cost cost = {(uint64_t)(once + body), (uint64_t)(once + body * iterations)};
			uint64_t score = cost_score(cost, rules->constants->step_weight);

			if (counter.step && score < least) {
				least = score;
				best = (RunLoop){counter, iterations, per_iteration};
			}
		}
	}
	return best;
}

static void write_counted_run(TextEmitter *emitter, TextPiece run, PrintMove move)
{
	RunLoop loop = best_run_loop(emitter, run, move.helper);
	Pen *pen = &emitter->pen;

	write_run(pen, run.stride, run.count - loop.iterations * loop.per_iteration);
	if (!loop.iterations)
		return;
	emitter_move(emitter, move.helper);
	if (has_cell(emitter->tape.opaque, move.helper))
		emitter_set(emitter, move.helper, 0);
	pen_add(pen, loop.counter.preset);
	uint64_t opened = pen_open(pen);
	pen_move(pen, move.cell);
	write_run(pen, run.stride, loop.per_iteration);
	pen_move(pen, move.helper);
	pen_add(pen, loop.counter.step);
	pen_close(pen, opened, (uint64_t)loop.iterations);
	emitter_record(emitter, move.helper, 0);
}

void emit_piece(TextEmitter *emitter, TextPiece piece, PrintMove move)
{
	if (move.scan)
		pen_scan(&emitter->pen, scan_stop(emitter->rules, &emitter->tape, move.scan));
	switch ((PrintMethod)move.method) {
	case BY_SUM:
		emitter_move(emitter, move.cell);
		pen_add(&emitter->pen, piece.byte - emitter->tape.cells[move.cell]);
		break;
	case BY_CLEARING:
		emitter_set(emitter, move.cell, piece.byte);
		break;
	case BY_PRODUCT:
		write_product(emitter, piece.byte, move);
		break;
	case BY_PLAIN_RUN:
		write_run(&emitter->pen, piece.stride, piece.count);
		break;
	case BY_COUNTED_RUN:
		write_counted_run(emitter, piece, move);
		break;
	}
	if (piece.single)
		pen_print(&emitter->pen);
	emitter_record(emitter, move.cell, piece.byte);
}
