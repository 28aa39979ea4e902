/*
 * Conditional constant propagation over the generated code. It finds the cells whose values are
 * known, so that loops on a zero cell can be dropped and constants can start from what is there.
 *
 * Loops are solved by optimistic fixpoint iteration. Every cell is first guessed to be invariant in
 * every loop. A pass over the nest then marks as varying each cell that reaches a ']' with another
 * value than it had at the '[', and varying cells are unknown in the next pass. Once a pass marks
 * nothing, the guesses hold on every iteration by induction. With t at zero before the loop,
 *
 *     n[ t[ x+ t- ] a[ t+ a- ] t[ a+ t- ] n- ]   becomes   n[ a[ t+ a- ] t[ a+ t- ] n- ]
 *
 * because t is zero at the start of every iteration, although the body changes it.
 *
 * Iteration has a fixed budget for each operation, so the pass is linear. A nest that exceeds it,
 * or a loop that does not end on the cell where it began, makes every cell unknown. Only the moves
 * decide that: a wrong `assume stable` cannot lead to a wrong value.
 */
#include "cmd/bf-from-bfpp/emit/values.h"

enum {
	WORK_PER_OP = 32,
	SPARE_WORK = 1 << 21,
	MAX_ALLOWANCE = 1 << 24,
	MAX_CELLS = 1 << 20, /* beyond this many, starting afresh saves memory */
};

static const Content unknown = {0};

static Content content_of(const CellValues *values, CellValue value)
{
	return value.epoch == values->epoch ? value.content : unknown;
}

static CellValue untouched(void)
{
	return (CellValue){.content = known_content(0)};
}

Content value_at(const CellValues *values, int64_t place)
{
	uint32_t number = map_get(&values->numbers, (uint64_t)place);

	return content_of(values, number ? values->cells.items[number - 1].value : untouched());
}

bool holds_zero(const CellValues *values, int64_t place)
{
	Content content = value_at(values, place);

	return content.known && !content.value;
}

bool last_written(const CellValues *values, int64_t place, Offset *since)
{
	uint32_t number = map_get(&values->numbers, (uint64_t)place);

	*since = number ? values->cells.items[number - 1].value.since - 1 : 0;
	return number && values->cells.items[number - 1].value.since;
}

static void forget(CellValues *values)
{
	values->epoch = ++values->epochs;
}

static void change(CellValues *values, uint32_t cell, Content content, Offset since)
{
	CellValue *value = &values->cells.items[cell].value;

	if (values->guessing)
		PUSH(values->changes, (CellUndo){cell, *value});
	*value = (CellValue){content, since + 1, values->epoch};
}

static void store(CellValues *values, int64_t place, Content content, const BfppOp *op)
{
	uint32_t *number = map_slot(&values->numbers, (uint64_t)place);

	if (!*number) {
		PUSH(values->cells, (TrackedCell){.value = untouched()});
		*number = (uint32_t)values->cells.count;
	}
	change(values, *number - 1, content, op->origin.site);
}

static void add(CellValues *values, const BfppOp *op)
{
	Content content = value_at(values, values->cursor);

	if (content.known)
		store(values, values->cursor, known_content((uint8_t)(content.value + op->amount)),
		      op);
}

static void open_loop(CellValues *values, const BfppOp *op)
{
	if (!values->guessing) {
		forget(values);
		return;
	}
	AnalyzedLoop loop = {values->next_guess - 1, values->cursor, values->epoch,
	                     values->changes.count,
	                     .surely_entered = value_at(values, values->cursor).known};
	LoopGuess guess = values->guesses.items[loop.guess];
	if (guess.anything)
		forget(values);
	else
		for (uint32_t link = guess.first_varying; link;) {
			VaryingCell varying = values->varying.items[link - 1];

			change(values, varying.cell, unknown, op->origin.site);
			link = varying.next;
		}
	loop.first_body_change = values->changes.count;
	PUSH(values->loops, loop);
}

/*
 * The meet at a ']': a cell that the body left with another value than it had at the '[' is
 * varying. Only the oldest undo entry of each cell is kept, so outer loops do not pay for it again.
 */
static void merge_back_edge(CellValues *values, const AnalyzedLoop *loop, bool repeats)
{
	LoopGuess *guess = &values->guesses.items[loop->guess];
	size_t kept = loop->first_change;

	values->visits++;
	values->work += (int64_t)(values->changes.count - loop->first_change);
	for (size_t i = loop->first_change; i < values->changes.count; i++) {
		CellUndo first = values->changes.items[i];
		TrackedCell *cell = &values->cells.items[first.cell];

		if (cell->visit == values->visits)
			continue;
		cell->visit = values->visits;
		values->changes.items[kept++] = first;
		Content before = content_of(values, first.before), now = cell->value.content;
		if (before.known && now.known && before.value == now.value)
			continue;
		bool breaks_guess = repeats && before.known && i >= loop->first_body_change;
		if (breaks_guess) {
			PUSH(values->varying, (VaryingCell){first.cell, guess->first_varying});
			guess->first_varying = (uint32_t)values->varying.count;
			values->guessed_wrong = true;
		}
		if (breaks_guess || !loop->surely_entered)
			cell->value.content = unknown;
	}
	values->changes.count = kept;
}

static void close_guessed_loop(CellValues *values)
{
	AnalyzedLoop loop = POP(values->loops);
	LoopGuess *guess = &values->guesses.items[loop.guess];
	bool repeats = !holds_zero(values, values->cursor);

	if (values->cursor == loop.cursor && values->epoch == loop.epoch) {
		merge_back_edge(values, &loop, repeats);
		return;
	}
	if (repeats && !guess->anything)
		guess->anything = values->guessed_wrong = true;
	if (!loop.surely_entered)
		forget(values);
}

static void apply_reachable(CellValues *values, const BfppOp *op)
{
	switch (op->kind) {
	case OP_MOVE:
		values->cursor += op->amount;
		break;
	case OP_READ:
		store(values, values->cursor, unknown, op);
		break;
	case OP_ADD:
		add(values, op);
		break;
	case OP_ADD_CONSTANT:
	case OP_SET_CONSTANT:
		if (op->kind == OP_ADD_CONSTANT)
			add(values, op);
		else
			store(values, values->cursor, known_content((uint32_t)op->amount), op);
		if (clears_scratch(op))
			store(values, values->cursor + op->scratch, known_content(0), op);
		break;
	case OP_OPEN:
		open_loop(values, op);
		break;
	case OP_CLOSE:
		if (values->guessing)
			close_guessed_loop(values);
		else
			forget(values);
		store(values, values->cursor, known_content(0), op);
		break;
	case OP_FORGET:
		forget(values);
		break;
	case OP_PRINT:
	case OP_DEBUG:
		break;
	}
}

bool is_unreachable(const CellValues *values, const BfppOp *op)
{
	return values->skipped_depth || (op->kind == OP_OPEN && holds_zero(values, values->cursor));
}

static void step(CellValues *values, const BfppOp *op)
{
	values->next_guess += op->kind == OP_OPEN;
	if (!is_unreachable(values, op))
		apply_reachable(values, op);
	else if (op->kind == OP_OPEN)
		values->skipped_depth++;
	else if (op->kind == OP_CLOSE)
		values->skipped_depth--;
}

void values_apply(CellValues *values, const BfppOp *op)
{
	step(values, op);
	if (values->loops.count)
		return;
	values->guessing = false;
	if (values->cells.count > MAX_CELLS) {
		map_release(&values->numbers);
		values->cells.count = 0;
		forget(values);
	}
}

/* One pass of the fixpoint iteration, whose changes are then undone. False if over budget. */
static bool iterate_nest(CellValues *values, const BfppOp *ops, size_t count)
{
	int64_t cursor = values->cursor;
	uint64_t epoch = values->epoch;

	values->guessed_wrong = false;
	for (size_t i = 0; i < count && values->work++ < values->allowance; i++)
		step(values, &ops[i]);
	while (values->changes.count) {
		CellUndo last = POP(values->changes);

		values->cells.items[last.cell].value = last.before;
	}
	values->cursor = cursor;
	values->epoch = epoch;
	values->next_guess = values->loops.count = values->skipped_depth = 0;
	return values->work <= values->allowance;
}

void values_solve_nest(CellValues *values, const BfppOp *ops, size_t count)
{
	values->guesses.count = values->varying.count = values->changes.count = 0;
	values->next_guess = 0;
	values->work = 0;
	for (size_t i = 0; i < count; i++)
		if (ops[i].kind == OP_OPEN)
			PUSH(values->guesses, (LoopGuess){0});
	values->savings += WORK_PER_OP * (int64_t)count;
	values->allowance = SPARE_WORK + values->savings < MAX_ALLOWANCE
	                        ? SPARE_WORK + values->savings
	                        : MAX_ALLOWANCE;

	bool affordable;
	values->guessing = true;
	do
		affordable = iterate_nest(values, ops, count);
	while (affordable && values->guessed_wrong);
	values->guessing = affordable;
	values->savings -= affordable ? values->work : values->allowance;
}
