/*
 * The code for a text has three parts. A prologue fills some cells with values near the text's
 * bytes (prologue.c). A beam search then picks a cell to print each byte from (beam.c), with loops
 * around what repeats (repeat.c). A cleanup restores the cells (emitter.c). For "Hi":
 *
 *	++++++++[>+++++++++>+++++++++++++<<-]   >.>+.   [-]<[-]<
 *
 * This file divides the effort among them.
 */
#include "common/text/text.h"

#include "common/base/bounds.h"
#include "common/text/search.h"

enum {
	LONG_TEXT = 400,
	MANY_CELLS = 8,
	DRIFT_PENALTY = SIZE_WEIGHT * 3 / 16,
	BLOCK_BYTES = 1 << 15, /* that are searched for repeats at a time */
	MOST_BEAM_WORK = 32 << 20,
};

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
/* A fuzzer needs every part of the search to run, but only briefly. */
static const SearchLimits effort_limits[] = {
    [EFFORT_QUICK] = {60, 600, 4, 2, 0, 0, 200, 200, 1},
    [EFFORT_CAREFUL] = {60, 1200, 4, 2, 4, 0, 400, 400, 2},
    [EFFORT_THOROUGH] = {60, 1200, 4, 2, 8, 1, 600, 600, 2},
};
#else
static const SearchLimits effort_limits[] = {
    [EFFORT_QUICK] = {.sample = 120,
                      .init_loop_work = 24000,
                      .patience = 30,
                      .restarts = 4,
                      .round_work = 600,
                      .beam_work = 1200,
                      .least_beam_width = 4},
    [EFFORT_CAREFUL] = {.sample = 400,
                        .init_loop_work = 1000000,
                        .patience = 40,
                        .restarts = 12,
                        .seeds = SIZE_MAX,
                        .parents = 2,
                        .round_work = 15000,
                        .beam_work = 50000,
                        .least_beam_width = 8},
    [EFFORT_THOROUGH] = {.sample = 1200,
                         .init_loop_work = 15000000,
                         .patience = 80,
                         .restarts = 12,
                         .seeds = SIZE_MAX,
                         .parents = 40,
                         .round_work = 70000,
                         .beam_work = 500000,
                         .least_beam_width = 12},
};
#endif

static SearchLimits limits_for(const TextGoal *goal, bool seeds)
{
	SearchLimits limits = effort_limits[goal->effort];

	/* A huge text gets a narrower beam, so that code past the limit is soon refused. */
	if (goal->length > MOST_BEAM_WORK / limits.least_beam_width)
		limits.least_beam_width = beam_width_for(MOST_BEAM_WORK, goal->length, 1);
	if (!seeds)
		limits.seeds = 0;
	return limits;
}

/*
 * A beam sees only a dozen bytes ahead. On a long text it would let the cells drift away from the
 * values that the prologue chose, so a state pays a small penalty for its distance from them.
 */
static int32_t drift_penalty_for(const TextRules *rules, size_t length)
{
	int free_cells = 0;

	for (int cell = 0; cell < rules->width; cell++)
		free_cells += is_free(rules, cell);
	return length >= LONG_TEXT && free_cells >= MANY_CELLS ? DRIFT_PENALTY : 0;
}

static void write_text(TextEmitter *emitter, TextRules *rules, const TextGoal *goal, bool seeds)
{
	SearchLimits limits = limits_for(goal, seeds);
	size_t beam_width = beam_width_for(limits.beam_work, goal->length, limits.least_beam_width);

	rules->drift_penalty = drift_penalty_for(rules, goal->length);
	if (!goal->length)
		emit_cleanup(emitter);
	for (size_t at = 0; at < goal->length && emitter->pen.cost.size <= MAX_TEXT + BLOCK_BYTES;
	     at += BLOCK_BYTES) {
		size_t left = goal->length - at;
		ByteSlice block = {(const uint8_t *)goal->bytes + at,
		                   left < BLOCK_BYTES ? left : BLOCK_BYTES};
		RepeatedText passage = find_repeats(block);

		if (!at) {
			emit_prologue(emitter, &passage, &limits);
			memcpy(rules->initial_values, emitter->tape.cells, TAPE_CELLS);
		}
		emit_with_repeats(emitter, &passage, beam_width, left <= BLOCK_BYTES);
		release(passage.repeats.items);
	}
}

/*
 * A number too large for a byte is costly to restore, so its cell is used only if no other is free.
 */
static void describe_window(const TextGoal *goal, TextRules *rules, TextTape *tape)
{
	int last_resort = NO_CELL;

	for (int i = 0; i < rules->width; i++) {
		TextCell cell = goal->cells[i];
		uint32_t value =
		    cell.content.known ? cell.content.value & cell_mask(goal->cell_bits) : 0;

		rules->found[i] = (Content){cell.content.known, value};
		if (cell.content.known && value <= UINT8_MAX)
			tape->cells[i] = (uint8_t)value;
		else
			tape->opaque |= only_cell(i);
		if (cell.leave != LEAVE_ANYTHING)
			rules->wanted[i] =
			    cell.leave == LEAVE_ZERO ? known_content(0) : rules->found[i];
		if (cell.leave == LEAVE_AS_FOUND && has_cell(tape->opaque, i)) {
			rules->locked |= only_cell(i);
			last_resort = cell.content.known ? i : last_resort;
		}
		rules->needs_cleanup |= rules->wanted[i].known;
	}
	if (last_resort != NO_CELL && rules->locked == only_cell(rules->width) - 1)
		rules->locked &= ~only_cell(last_resort);
}

TextResult text_emit(const TextGoal *goal, Buffer *code)
{
	Constants constants = {.cell_bits = goal->cell_bits, .step_weight = goal->step_weight};
	TextRules rules = text_rules_start(&constants, (int)goal->width);
	TextTape tape = {.at = (int)goal->start};

	rules.scans = !goal->balanced;
	rules.end = goal->ends_anywhere ? NO_CELL : (int)goal->end;
	describe_window(goal, &rules, &tape);
	TextEmitter emitter = emitter_trial(&rules, &tape);
	emitter.pen.code = code;
	write_text(&emitter, &rules, goal, false);
	TextResult result = {.cost = emitter.pen.cost, .end = (size_t)emitter.tape.at};
	for (int cell = 0; cell < rules.width; cell++)
		result.cells[cell] =
		    rules.wanted[cell].known ? rules.wanted[cell] : emitter_content(&emitter, cell);
	text_rules_release(&rules);
	return result;
}

Cost text_emit_program(const TextGoal *goal, Buffer *code)
{
	Constants constants = {.cell_bits = goal->cell_bits, .step_weight = goal->step_weight};
	TextRules rules = text_rules_start(&constants, TAPE_CELLS);
	TextEmitter emitter = emitter_trial(&rules, &(TextTape){0});

	emitter.pen.code = code;
	write_text(&emitter, &rules, goal, goal->cell_bits == 8);
	text_rules_release(&rules);
	return emitter.pen.cost;
}
