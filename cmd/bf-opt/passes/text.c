/*
 * Prints known text the short way. A passage is a stretch of additions, clears and prints on one
 * cell whose value is known at every print. common/text/text.h spells it again with the help of the
 * spare cells on each side, and the cell is then brought to the value that it had. That search is
 * slow, so it gets a fixed number of bytes, and later passages are left to constants.c.
 *
 * Precondition: the notes know the value at each print, and that the borrowed cells are spare.
 */
#include "common/text/text.h"
#include "cmd/bf-opt/analysis/notes.h"
#include "cmd/bf-opt/passes/passes.h"

enum { BYTES_SEARCHED = 4000, SEARCH_OVERHEAD = 50 /* starting one, in bytes */ };
enum { SHORTEST_TEXT = 3, CELLS_BORROWED = 5, FARTHEST_SPARE = 6 };

typedef struct {
	const Program *from;
	Program *to;
	const Note *notes;
	Buffer bytes, code;
	size_t searched;
	int loops; /* around the passage */
	bool changed;
} Speller;

/* Collects the bytes of the passage at `first`, and returns where its last print ends. */
static size_t read_passage(Speller *speller, size_t first, size_t *stop)
{
	const Program *from = speller->from;
	const Op *ops = from->ops.items;
	size_t at = first, end = first;

	speller->bytes.count = 0;
	for (; at < from->ops.count && ops[at].cell == ops[first].cell; at++) {
		if (is_clear(from, at)) {
			at += 2;
		} else if (ops[at].kind == OP_PRINT && is_exact(speller->notes[at].fact)) {
			buffer_put(&speller->bytes, (char)fact_value(speller->notes[at].fact));
			end = at + 1;
		} else if (ops[at].kind != OP_ADD) {
			break;
		}
	}
	*stop = at;
	return end;
}

/* Fills in the window. Cells that are not spare are passed over. */
static void open_window(const Speller *speller, size_t first, TextGoal *goal)
{
	const Program *from = speller->from;
	int32_t cell = from->ops.items[first].cell, low = cell, high = cell;
	int borrowed = 0;

	for (int32_t distance = 1; distance <= FARTHEST_SPARE && borrowed < CELLS_BORROWED;
	     distance++) {
		if (is_spare(from, speller->notes, first, cell + distance)) {
			high = cell + distance;
			borrowed++;
		}
		if (is_spare(from, speller->notes, first, cell - distance)) {
			low = cell - distance;
			borrowed++;
		}
	}
	goal->width = (size_t)(high - low) + 1;
	goal->start = goal->end = (size_t)(cell - low);
	for (int32_t i = low; i <= high; i++)
		goal->cells[i - low] = is_spare(from, speller->notes, first, i)
		                           ? (TextCell){known_content(0), LEAVE_ZERO}
		                           : (TextCell){.leave = LEAVE_AS_FOUND};
	goal->cells[goal->start] =
	    (TextCell){fact_content(speller->notes[first].fact, from->cell_bits), LEAVE_ANYTHING};
}

static bool respell(Speller *speller, size_t first, size_t end)
{
	const Program *from = speller->from;
	int32_t cell = from->ops.items[first].cell;
	TextGoal goal = {.bytes = speller->bytes.items,
	                 .length = speller->bytes.count,
	                 .cell_bits = from->cell_bits,
	                 .step_weight = step_weight_inside(speller->loops),
	                 .effort = EFFORT_QUICK,
	                 .balanced = true};

	open_window(speller, first, &goal);
	if (goal.width == 1)
		return false;
	speller->searched += SEARCH_OVERHEAD + goal.length;
	speller->code.count = 0;
	Content left = text_emit(&goal, &speller->code).cells[goal.start];
	int64_t rest =
	    wrapped(from, fact_value(speller->notes[end - 1].fact) - (int64_t)left.value);
	bool rest_is_dead =
	    end == from->ops.count || (is_clear(from, end) && from->ops.items[end].cell == cell);
	if (!left.known || speller->code.count + (uint64_t)(rest_is_dead ? 0 : llabs(rest)) >=
	                       range_size(from, first, end))
		return false;
	program_parse(speller->to, &speller->code, cell);
	program_add(speller->to, cell, rest);
	return speller->changed = true;
}

static bool prints_in_a_row(const Program *program)
{
	size_t prints = 0;

	for (size_t at = 1; at < program->ops.count && prints < SHORTEST_TEXT; at++) {
		if (program->ops.items[at].cell != program->ops.items[at - 1].cell)
			prints = 0;
		prints += program->ops.items[at].kind == OP_PRINT;
	}
	return prints == SHORTEST_TEXT;
}

bool respell_text(const Program *from, Program *to)
{
	if (!prints_in_a_row(from))
		return false;
	Note *notes = take_notes(from, NOTE_ZEROS_TOO);
	Speller speller = {from, to, .notes = notes};
	for (size_t at = 0, stop; at < from->ops.count; at = stop) {
		size_t end = read_passage(&speller, at, &stop);

		if (speller.bytes.count >= SHORTEST_TEXT &&
		    speller.searched + speller.bytes.count <= BYTES_SEARCHED &&
		    respell(&speller, at, end))
			at = end;
		else if (stop == at)
			speller.loops += loops_entered(from->ops.items[stop++]);
		program_copy(to, from, at, stop);
	}
	release(notes);
	release(speller.bytes.items);
	release(speller.code.items);
	return speller.changed;
}
