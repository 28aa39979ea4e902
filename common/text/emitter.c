/* The small steps of the text search, each of which writes code and keeps the tape up to date. */
#include <stdlib.h>

#include "common/text/search.h"

TextRules text_rules_start(Constants *constants, int width)
{
	TextRules rules = {.constants = constants, .width = width, .scans = true, .end = NO_CELL};

	for (int change = -255; change <= 255; change++)
		rules.distances[255 + change] =
		    (uint8_t)llabs(nearest_amount(change, constants->cell_bits));
	rules.counters = allocate(UINT8_MAX + 1, sizeof(LoopCounter *));
	return rules;
}

void text_rules_release(TextRules *rules)
{
	for (int value = 0; value <= UINT8_MAX; value++)
		release(rules->counters[value]);
	release(rules->counters);
	constants_release(rules->constants);
}

TextEmitter emitter_trial(const TextRules *rules, const TextTape *tape)
{
	return (TextEmitter){rules, {NULL, rules->constants->cell_bits, tape->at, {0, 0}}, *tape};
}

uint64_t emitter_score(const TextEmitter *emitter)
{
	return cost_score(emitter->pen.cost, emitter->rules->constants->step_weight);
}

Content emitter_content(const TextEmitter *emitter, int cell)
{
	if (has_cell(emitter->tape.opaque, cell))
		return emitter->rules->found[cell];
	return known_content(emitter->tape.cells[cell]);
}

void emitter_record(TextEmitter *emitter, int cell, uint8_t value)
{
	emitter->tape.cells[cell] = value;
	emitter->tape.opaque &= ~only_cell(cell);
}

void emitter_move(TextEmitter *emitter, int cell)
{
	pen_move(&emitter->pen, cell);
	emitter->tape.at = cell;
}

void emitter_set(TextEmitter *emitter, int cell, uint32_t value)
{
	emitter_move(emitter, cell);
	pen_set(&emitter->pen, emitter_content(emitter, cell), value,
	        emitter->rules->constants->step_weight);
	emitter_record(emitter, cell, (uint8_t)value);
}

int scan_stop(const TextRules *rules, const TextTape *tape, int direction)
{
	for (int cell = tape->at; rules->scans && cell >= 0 && cell < rules->width;
	     cell += direction)
		if (!tape->cells[cell])
			return has_cell(tape->opaque, cell) ? NO_CELL : cell;
	return NO_CELL;
}

static bool needs_restoring(const TextEmitter *emitter, int cell)
{
	Content wanted = emitter->rules->wanted[cell], content = emitter_content(emitter, cell);

	return wanted.known && (!content.known || content.value != wanted.value);
}

/* Clears a row of cells with "[[-]<]" or "[[-]>]", if they all want it and a zero stops it. */
static bool sweep_row(TextEmitter *emitter, int direction)
{
	int from = emitter->tape.at, stop = scan_stop(emitter->rules, &emitter->tape, direction);
	Pen *pen = &emitter->pen;
	uint64_t steps = pen->cost.steps + 1;

	if (stop == NO_CELL || abs(stop - from) < 2)
		return false;
	for (int cell = from; cell != stop; cell += direction)
		if (!emitter->rules->wanted[cell].known || emitter->rules->wanted[cell].value)
			return false;
	for (int cell = from; cell != stop; cell += direction) {
		steps += 3 + 2 * (uint64_t)emitter->tape.cells[cell];
		emitter_record(emitter, cell, 0);
	}
	uint64_t opened = pen_open(pen);
	pen_clear(pen, known_content(1));
	pen_move(pen, from + direction);
	pen_close(pen, opened, 1);
	pen->cost.steps = steps;
	pen->at = emitter->tape.at = stop;
	return true;
}

static void restore_cells(TextEmitter *emitter, int direction, bool sweeps)
{
	const TextRules *rules = emitter->rules;

	for (int i = 0; i < rules->width; i++) {
		int cell = direction > 0 ? i : rules->width - 1 - i;

		if (!needs_restoring(emitter, cell))
			continue;
		emitter_move(emitter, cell);
		if (!sweeps || !sweep_row(emitter, direction))
			emitter_set(emitter, cell, rules->wanted[cell].value);
	}
	if (rules->end != NO_CELL)
		emitter_move(emitter, rules->end);
}

void emit_cleanup(TextEmitter *emitter)
{
	uint64_t least = UINT64_MAX;
	int best = 0;

	for (int plan = 0; plan < (emitter->rules->scans ? 4 : 2); plan++) {
		TextEmitter trial = emitter_trial(emitter->rules, &emitter->tape);

		restore_cells(&trial, plan % 2 ? 1 : -1, plan >= 2);
		if (emitter_score(&trial) < least) {
			least = emitter_score(&trial);
			best = plan;
		}
		if (!least)
			return;
	}
	restore_cells(emitter, best % 2 ? 1 : -1, best >= 2);
}

int32_t cleanup_estimate(const TextRules *rules, int cell, uint8_t value)
{
	Content wanted = rules->wanted[cell];

	if (!wanted.known)
		return 0;
	int32_t direct = byte_distance(rules, value, (uint8_t)wanted.value) * unit_score(rules);
	int32_t cleared =
	    (3 + byte_distance(rules, 0, (uint8_t)wanted.value)) * unit_score(rules) +
	    2 * byte_distance(rules, value, 0) * (int32_t)rules->constants->step_weight;
	return MIN(direct, cleared);
}

const LoopCounter *counters_for(const TextRules *rules, uint8_t value)
{
	enum { GREATEST_SIZE = 16 };

	if (rules->counters[value])
		return rules->counters[value];
	LoopCounter *counters = rules->counters[value] =
	    allocate(MAX_ITERATIONS + 1, sizeof *counters);
	for (int size = 1; size <= GREATEST_SIZE; size++)
		for (int step = -size; step <= size; step++)
			for (int sign = -1; sign <= 1; sign += 2) {
				int preset = sign * (size - abs(step));
				uint32_t iterations = loop_iterations(value + preset, step,
				                                      rules->constants->cell_bits);

				if (iterations && iterations <= MAX_ITERATIONS &&
				    !counters[iterations].step)
					counters[iterations] =
					    (LoopCounter){(int16_t)preset, (int16_t)step};
			}
	return counters;
}
