/*
 * Known values, by guessing and checking. Each loop is first guessed to leave every cell, at the
 * end of a turn, as it found it. A trial run of the nest adds the cells that break a guess to that
 * loop's varying ones, which are unknown at its '['. When a run breaks no guess, the guesses hold
 * on every turn by induction. Thus a scratch cell that each turn leaves zero stays known, as does
 * a cell that only a dead inner loop would change.
 *
 * Trials may do a fixed amount of work for each operation, so the whole is linear. A nest that
 * needs more is taken to change anything. Only the moves are believed, never `stable` or `assume`:
 * a loop that does not end where it began changes anything too.
 */
#include "cmd/bf-from-bfpp/values.h"

enum {
	WORK_PER_OP = 32,
	SPARE_WORK = 1 << 21,
	MAX_ALLOWANCE = 1 << 24,
	MAX_CELLS = 1 << 20, /* beyond this many, starting afresh saves memory */
};

static const Content unknown = {0};

static Content content_of(const Values *values, Fact fact)
{
	return fact.era == values->era ? fact.content : unknown;
}

static Fact untouched(void)
{
	return (Fact){.content = known_content(0)};
}

Content value_at(const Values *values, int64_t place)
{
	uint32_t number = map_get(&values->numbers, (uint64_t)place);

	return content_of(values, number ? values->cells.items[number - 1].fact : untouched());
}

bool holds_zero(const Values *values, int64_t place)
{
	Content content = value_at(values, place);

	return content.known && !content.value;
}

bool last_written(const Values *values, int64_t place, Offset *since)
{
	uint32_t number = map_get(&values->numbers, (uint64_t)place);

	*since = number ? values->cells.items[number - 1].fact.since - 1 : 0;
	return number && values->cells.items[number - 1].fact.since;
}

static void forget(Values *values)
{
	values->era = ++values->eras;
}

static void change(Values *values, uint32_t cell, Content content, Offset since)
{
	Fact *fact = &values->cells.items[cell].fact;

	if (values->guessing)
		PUSH(values->changes, (Change){cell, *fact});
	*fact = (Fact){content, since + 1, values->era};
}

static void store(Values *values, int64_t place, Content content, const Op *op)
{
	uint32_t *number = map_slot(&values->numbers, (uint64_t)place);

	if (!*number) {
		PUSH(values->cells, (Cell){.fact = untouched()});
		*number = (uint32_t)values->cells.count;
	}
	change(values, *number - 1, content, op->cause.site);
}

static void add(Values *values, const Op *op)
{
	Content content = value_at(values, values->cursor);

	if (content.known)
		store(values, values->cursor, known_content((uint8_t)(content.value + op->amount)),
		      op);
}

static void open_loop(Values *values, const Op *op)
{
	if (!values->guessing) {
		forget(values);
		return;
	}
	OpenLoop loop = {values->next_guess - 1, values->cursor, values->era, values->changes.count,
	                 .surely_entered = value_at(values, values->cursor).known};
	Guess guess = values->guesses.items[loop.guess];
	if (guess.anything)
		forget(values);
	else
		for (uint32_t link = guess.first_varying; link;) {
			Varying varying = values->varying.items[link - 1];

			change(values, varying.cell, unknown, op->cause.site);
			link = varying.next;
		}
	loop.first_body_change = values->changes.count;
	PUSH(values->loops, loop);
}

/* Compares each cell that the loop wrote with what it held before, and keeps one change for it. */
static void compare_turn(Values *values, const OpenLoop *loop, bool repeats)
{
	Guess *guess = &values->guesses.items[loop->guess];
	size_t kept = loop->first_change;

	values->visits++;
	values->work += (int64_t)(values->changes.count - loop->first_change);
	for (size_t i = loop->first_change; i < values->changes.count; i++) {
		Change first = values->changes.items[i];
		Cell *cell = &values->cells.items[first.cell];

		if (cell->visit == values->visits)
			continue;
		cell->visit = values->visits;
		values->changes.items[kept++] = first;
		Content before = content_of(values, first.before), now = cell->fact.content;
		if (before.known && now.known && before.value == now.value)
			continue;
		bool surprise = repeats && before.known && i >= loop->first_body_change;
		if (surprise) {
			PUSH(values->varying, (Varying){first.cell, guess->first_varying});
			guess->first_varying = (uint32_t)values->varying.count;
			values->guessed_wrong = true;
		}
		if (surprise || !loop->surely_entered)
			cell->fact.content = unknown;
	}
	values->changes.count = kept;
}

static void close_guessed_loop(Values *values)
{
	OpenLoop loop = POP(values->loops);
	Guess *guess = &values->guesses.items[loop.guess];
	bool repeats = !holds_zero(values, values->cursor);

	if (values->cursor == loop.cursor && values->era == loop.era) {
		compare_turn(values, &loop, repeats);
		return;
	}
	if (repeats && !guess->anything)
		guess->anything = values->guessed_wrong = true;
	if (!loop.surely_entered)
		forget(values);
}

static void apply_reachable(Values *values, const Op *op)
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

bool is_unreachable(const Values *values, const Op *op)
{
	return values->skipped_depth || (op->kind == OP_OPEN && holds_zero(values, values->cursor));
}

static void step(Values *values, const Op *op)
{
	values->next_guess += op->kind == OP_OPEN;
	if (!is_unreachable(values, op))
		apply_reachable(values, op);
	else if (op->kind == OP_OPEN)
		values->skipped_depth++;
	else if (op->kind == OP_CLOSE)
		values->skipped_depth--;
}

void values_apply(Values *values, const Op *op)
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

/* Runs the nest and undoes it. False if the work runs out. */
static bool run_trial(Values *values, const Op *ops, size_t count)
{
	int64_t cursor = values->cursor;
	uint64_t era = values->era;

	values->guessed_wrong = false;
	for (size_t i = 0; i < count && values->work++ < values->allowance; i++)
		step(values, &ops[i]);
	while (values->changes.count) {
		Change last = POP(values->changes);

		values->cells.items[last.cell].fact = last.before;
	}
	values->cursor = cursor;
	values->era = era;
	values->next_guess = values->loops.count = values->skipped_depth = 0;
	return values->work <= values->allowance;
}

void values_study(Values *values, const Op *ops, size_t count)
{
	values->guesses.count = values->varying.count = values->changes.count = 0;
	values->next_guess = 0;
	values->work = 0;
	for (size_t i = 0; i < count; i++)
		if (ops[i].kind == OP_OPEN)
			PUSH(values->guesses, (Guess){0});
	values->savings += WORK_PER_OP * (int64_t)count;
	values->allowance = SPARE_WORK + values->savings < MAX_ALLOWANCE
	                        ? SPARE_WORK + values->savings
	                        : MAX_ALLOWANCE;

	bool affordable;
	values->guessing = true;
	do
		affordable = run_trial(values, ops, count);
	while (affordable && values->guessed_wrong);
	values->guessing = affordable;
	values->savings -= affordable ? values->work : values->allowance;
}
