/*
 * Replaces work that does not depend on the input by its result. Outside all loops, each stretch of
 * the program that trial.h can run may become code that prints the same bytes, followed by
 * additions that leave the same tape. The text is spelt in a few known cells near the pointer.
 * It is printed only once, so its search counts size alone.
 *
 * Precondition: the tape starts as zeros. New code visits only cells that the stretch visited, or
 * that are not left of the start.
 */
#include <stdlib.h>

#include "cmd/bf-opt/passes/passes.h"
#include "cmd/bf-opt/passes/trial.h"
#include "common/text/text.h"

enum { WINDOW = 6, WINDOWS_TRIED = 32, CAREFUL_BYTES = 400 };
/* For the texts after the first. Starting a search takes as long as some bytes do. */
enum { BYTES_SEARCHED = 10000, SEARCH_OVERHEAD = 50 };
/* About what constants.c makes of a large addition, for each byte of it. */
enum { CONSTANT_SIZE = 18 };

typedef struct {
	const Program *from;
	Program *to;
	Trial trial;
	bool takes_first; /* however long its result looks, since much of that may be dead */
	int64_t shift;    /* from the cells of `from` to those of `to` */
	size_t searched;
	bool changed;
} Evaluator;

typedef struct {
	size_t first, end;
	int64_t origin; /* the trial's, at the start */
} Stretch;

static size_t end_of_item(const Program *program, size_t at)
{
	return (program->ops.items[at].kind == OP_OPEN ? program->ops.items[at].partner : at) + 1;
}

static void keep(Evaluator *evaluator, size_t first, size_t end)
{
	for (size_t at = first; at < end; at++) {
		Op op = evaluator->from->ops.items[at];

		op.cell += (int32_t)evaluator->shift;
		program_append(evaluator->to, op);
	}
}

static int compare_places(const void *a, const void *b)
{
	const Change *first = a, *second = b;

	return (first->place > second->place) - (first->place < second->place);
}

static void sort_changes(Trial *trial)
{
	qsort(trial->changes.items, trial->changes.count, sizeof(Change), compare_places);
}

/* The first of WINDOW known cells, at or a little right of `place`; 0 if there are none. */
static int64_t find_window(const Trial *trial, int64_t place)
{
	int64_t start = place < TRIAL_START ? TRIAL_START : place, last = start + WINDOWS_TRIED;

	for (place = start; place < last && place < TRIAL_PLACES; place++) {
		if (trial->tape[place].unknown)
			start = place + 1;
		else if (place + 1 - start == WINDOW)
			return start;
	}
	return 0;
}

static TextGoal goal_for(const Evaluator *evaluator, Stretch stretch)
{
	const Buffer *printed = &evaluator->trial.printed;
	bool is_careful =
	    evaluator->takes_first && !stretch.first && printed->count <= CAREFUL_BYTES;

	return (TextGoal){printed->items,
	                  printed->count,
	                  evaluator->from->cell_bits,
	                  .effort = is_careful ? EFFORT_CAREFUL : EFFORT_QUICK,
	                  .width = WINDOW,
	                  .ends_anywhere = true,
	                  .balanced = true};
}

/* Spells the text in a window, whose changes then tell what the text leaves there. */
static void write_text(Evaluator *evaluator, Stretch stretch, uint32_t window, Program *result)
{
	Trial *trial = &evaluator->trial;
	TextGoal goal = goal_for(evaluator, stretch);
	Buffer code = {0};

	for (uint32_t place = window; place < window + WINDOW; place++)
		trial_include(trial, place);
	sort_changes(trial);
	Change *changes = trial->changes.items;
	while (changes->place != window)
		changes++;
	for (size_t i = 0; i < WINDOW; i++)
		goal.cells[i] =
		    (TextCell){known_content(changes[i].was.value & cell_mask(goal.cell_bits)),
		               LEAVE_ANYTHING};
	TextResult left = text_emit(&goal, &code);
	for (size_t i = 0; i < WINDOW; i++)
		changes[i].was.value = left.cells[i].value;
	program_parse(result, &code, (int32_t)(window - stretch.origin + evaluator->shift));
	release(code.items);
}

static void write_whole_program(const Evaluator *evaluator, Stretch stretch, Program *result)
{
	TextGoal goal = goal_for(evaluator, stretch);
	Buffer code = {0};

	text_emit_program(&goal, &code);
	program_parse(result, &code, 0);
	release(code.items);
}

static void write_tape(Evaluator *evaluator, Stretch stretch, Program *result)
{
	Trial *trial = &evaluator->trial;

	sort_changes(trial);
	for (size_t i = 0; i < trial->changes.count; i++) {
		Change change = trial->changes.items[i];

		program_add(result, (int32_t)(change.place - stretch.origin + evaluator->shift),
		            trial->tape[change.place].value - change.was.value);
	}
}

static bool write_result(Evaluator *evaluator, Stretch stretch, Program *result)
{
	const Program *from = evaluator->from;
	size_t bytes = evaluator->trial.printed.count;
	bool is_last = stretch.end == from->ops.count;

	if (bytes >= range_size(from, stretch.first, stretch.end) ||
	    (stretch.first && bytes &&
	     (evaluator->searched += SEARCH_OVERHEAD + bytes) > BYTES_SEARCHED))
		return false;
	if (bytes && is_last && !stretch.first) {
		write_whole_program(evaluator, stretch, result);
	} else if (bytes) {
		int64_t pointer = stretch.first ? from->ops.items[stretch.first].cell : 0;
		int64_t window = find_window(&evaluator->trial, stretch.origin + pointer);

		if (!window)
			return false;
		write_text(evaluator, stretch, (uint32_t)window, result);
	}
	if (!is_last)
		write_tape(evaluator, stretch, result);
	return true;
}

/* Of the operations, once their constants are built. */
static uint64_t likely_size(const Program *program, size_t first, size_t end)
{
	uint64_t size = range_size(program, first, end);

	for (size_t at = first; at < end; at++) {
		Op op = program->ops.items[at];
		int64_t amount = op.kind == OP_ADD ? llabs(op.amount) : 0, built = CONSTANT_SIZE;

		for (int64_t rest = amount >> 8; rest; rest >>= 8)
			built += (int64_t)2 * CONSTANT_SIZE;
		size -= (uint64_t)(amount > built ? amount - built : 0);
	}
	return size;
}

static bool is_only_additions(const Program *program, Stretch stretch)
{
	for (size_t at = stretch.first; at < stretch.end; at++)
		if (program->ops.items[at].kind != OP_ADD)
			return false;
	return true;
}

static void replace_stretch(Evaluator *evaluator, Stretch stretch)
{
	const Program *from = evaluator->from;
	Program result = {.cell_bits = from->cell_bits};

	if (!is_only_additions(from, stretch) && write_result(evaluator, stretch, &result) &&
	    (evaluator->takes_first || likely_size(&result, 0, result.ops.count) <
	                                   likely_size(from, stretch.first, stretch.end))) {
		program_copy(evaluator->to, &result, 0, result.ops.count);
		evaluator->shift += evaluator->trial.origin - stretch.origin;
		evaluator->changed = true;
	} else {
		keep(evaluator, stretch.first, stretch.end);
	}
	release(result.ops.items);
}

static bool evaluate(const Program *from, Program *to, bool takes_first)
{
	Evaluator evaluator = {from, to, trial_start(from), .takes_first = takes_first};
	Trial *trial = &evaluator.trial;
	size_t at = 0, count = from->ops.count;

	while (at < count) {
		Stretch stretch = {at, at, trial->origin};

		trial_begin(trial);
		while (at < count && trial_attempt(trial, at, end_of_item(from, at)))
			stretch.end = at = end_of_item(from, at);
		replace_stretch(&evaluator, stretch);
		if (at == count || takes_first || !trial_skip(trial, at, end_of_item(from, at)))
			break;
		keep(&evaluator, at, end_of_item(from, at));
		at = end_of_item(from, at);
	}
	keep(&evaluator, at, count);
	trial_release(trial);
	return evaluator.changed;
}

bool evaluate_prefix(const Program *from, Program *to)
{
	return evaluate(from, to, true);
}

bool evaluate_stretches(const Program *from, Program *to)
{
	/* Without a read there is only the first stretch, and running it twice would be a waste. */
	for (size_t at = 0; at < from->ops.count; at++)
		if (from->ops.items[at].kind == OP_READ)
			return evaluate(from, to, false);
	return false;
}
