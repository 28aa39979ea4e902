/*
 * Writes operations as text, with a peephole that cancels opposite commands: "++-><" becomes "+".
 *
 * Moves are delayed until a command needs them. A constant is delayed until the next move is known,
 * so that the search for its code can count the travel on both sides. Its multiplication loop may
 * count in any nearby cell that is known to be zero, since the loop leaves that cell zero again:
 *
 *     run add64(a, t), with t far away   becomes   >++++++++[<++++++++>-]
 */
#include "cmd/bf-from-bfpp/emit/write.h"

enum {
	STEP_WEIGHT = 2,
	FARTHEST_BORROWED = 8,
	MAX_CANCELLED = 2 * MAX_TEXT,
};

BfppWriter writer_into(Output *output)
{
	return (BfppWriter){output, .constants = {.cell_bits = 8, .step_weight = STEP_WEIGHT}};
}

/*
 * When the text loses a run of `command` and keeps `kept` bytes: a statement that started
 * among cancelled moves starts with the pointer elsewhere. One among cancelled additions is gone,
 * since the cell never holds what the source says that it does there.
 */
static void retract_notes(Origins *origins, size_t kept, char command)
{
	for (size_t i = origins->notes.count; i-- && origins->notes.items[i].at > kept;) {
		DebugNote *note = &origins->notes.items[i];
		int64_t cancelled = (int64_t)(note->at - kept);

		if (command == '+' || command == '-')
			origins->notes.count = i;
		note->point.pointer -= command == '>' ? cancelled : -cancelled;
		note->at = (Offset)kept;
	}
}

/* Cancels first, so that the origin is recorded where the new commands really start. */
static void put(BfppWriter *writer, char command, uint64_t times, OpOrigin origin)
{
	Output *output = writer->output;
	Buffer *text = &output->text;
	const char *opposite = command == '+'   ? "-"
	                       : command == '-' ? "+"
	                       : command == '<' ? ">"
	                       : command == '>' ? "<"
	                                        : "";
	Span site = {origin.site, 1};
	size_t kept = text->count;

	while (times && kept && text->items[kept - 1] == *opposite) {
		times--;
		kept--;
	}
	retract_notes(&output->origins, kept, *opposite);
	writer->cancelled += text->count - kept;
	text->count = kept;
	if (writer->cancelled > MAX_CANCELLED)
		diag_fatal(output->diag, site, NULL,
		           "expansion passes the limit of %d commands that cancel out",
		           MAX_CANCELLED);
	if (!times)
		return;
	output_check(output, times, site, NULL);
	output_origin(output, origin.at, origin.call);
	if (times == 1)
		buffer_put(text, command);
	else
		buffer_repeat(text, command, (size_t)times);
}

static void move(BfppWriter *writer, int64_t place, OpOrigin origin)
{
	int64_t distance = place - writer->pointer;

	if (distance)
		put(writer, distance < 0 ? '<' : '>', (uint64_t)llabs(distance), origin);
	writer->pointer = place;
}

/* Estimates the moves of a multiplication loop on this counter, with those before and after it. */
static int64_t travel(const ConstantGoal *goal, int64_t counter)
{
	int64_t target_first = llabs(goal->start) + llabs(goal->end - counter);
	int64_t target_last = llabs(goal->start - counter) + llabs(goal->end);

	return 3 * llabs(counter) + MIN(target_first, target_last);
}

static ConstantGoal best_goal(const BfppWriter *writer, int64_t next)
{
	const PendingConstant *pending = &writer->pending;
	ConstantGoal goal = pending->goal;

	goal.start = writer->pointer - pending->place;
	goal.end = next - pending->place;
	for (size_t i = 0; i < pending->zero_count; i++)
		if (!i || travel(&goal, pending->zero_cells[i]) < travel(&goal, goal.scratch_at)) {
			goal.scratch_at = pending->zero_cells[i];
			goal.scratch = known_content(0);
		}
	return goal;
}

static void write_waiting(BfppWriter *writer)
{
	for (size_t i = 0; i < writer->waiting.count; i++) {
		BfppStatement statement = writer->waiting.items[i];

		statement.point.pointer += writer->pointer;
		output_note(writer->output, statement.point, statement.at, statement.call);
	}
	writer->waiting.count = 0;
}

void write_statement(BfppWriter *writer, BfppStatement statement, int64_t place)
{
	statement.point.pointer -= place;
	PUSH(writer->waiting, statement);
	if (!writer->pending.waiting)
		write_waiting(writer);
}

/* The code ends with the pointer at `next`. */
static void write_pending(BfppWriter *writer, int64_t next)
{
	PendingConstant *pending = &writer->pending;
	Buffer *piece = &writer->piece;

	if (!pending->waiting)
		return;
	pending->waiting = false;
	ConstantGoal goal = best_goal(writer, next);
	if (llabs(goal.start) + llabs(goal.end) + llabs(goal.scratch_at) > MAX_TEXT / 8)
		output_check(writer->output, constant_price(&writer->constants, &goal).cost.size,
		             (Span){pending->origin.site, 1}, NULL);
	piece->count = 0;
	constant_emit(&writer->constants, &goal, piece);
	for (size_t at = 0, end; at < piece->count; at = end) {
		for (end = at + 1; end < piece->count && piece->items[end] == piece->items[at];)
			end++;
		put(writer, piece->items[at], end - at, pending->origin);
	}
	writer->pointer = next;
	write_waiting(writer);
}

void write_up_to(BfppWriter *writer, int64_t place)
{
	write_pending(writer, place);
	move(writer, place, writer->last_move);
}

/* Cells left of the start are used only if the program wrote them: some interpreters have none. */
static bool can_borrow(const CellValues *values, int64_t place)
{
	Offset since;

	return holds_zero(values, place) && (place >= 0 || last_written(values, place, &since));
}

static void find_zero_cells(PendingConstant *pending, const CellValues *values, int64_t scratch)
{
	for (int64_t side = -1; side <= 1; side += 2)
		for (int64_t far = 1; far <= FARTHEST_BORROWED && far * side != scratch; far++)
			if (can_borrow(values, pending->place + far * side)) {
				pending->zero_cells[pending->zero_count++] = far * side;
				break;
			}
}

static void hold(BfppWriter *writer, int64_t place, ConstantGoal goal, OpOrigin origin)
{
	write_pending(writer, place);
	writer->pending = (PendingConstant){true, place, goal, .origin = origin};
}

static void hold_constant(BfppWriter *writer, const BfppOp *op, const CellValues *values)
{
	int64_t place = values->cursor, scratch_place = place + op->scratch;
	ConstantGoal goal = {op->kind == OP_SET_CONSTANT, (uint32_t)op->amount,
	                     .target = value_at(values, place)};
	bool scratch_is_zero = op->scratch && holds_zero(values, scratch_place);

	if (goal.sets ? goal.target.known && goal.target.value == goal.amount : !goal.amount)
		if (scratch_is_zero || !clears_scratch(op))
			return;
	if (clears_scratch(op) && !scratch_is_zero) {
		ConstantGoal counting = goal;

		counting.scratch_at = op->scratch;
		counting.scratch = value_at(values, scratch_place);
		if (counting.scratch.known &&
		    constant_price(&writer->constants, &counting).uses_scratch) {
			hold(writer, place, counting, op->origin);
			return;
		}
		hold(writer, scratch_place, (ConstantGoal){true, .target = counting.scratch},
		     op->origin);
		scratch_is_zero = true;
	}
	hold(writer, place, goal, op->origin);
	if (scratch_is_zero)
		writer->pending.zero_cells[writer->pending.zero_count++] = op->scratch;
	find_zero_cells(&writer->pending, values, scratch_is_zero ? op->scratch : 0);
}

void write_op(BfppWriter *writer, const BfppOp *op, const CellValues *values)
{
	static const char commands[] = {
	    [OP_ADD] = '+',  [OP_READ] = ',',  [OP_PRINT] = '.',
	    [OP_OPEN] = '[', [OP_CLOSE] = ']', [OP_DEBUG] = '#',
	};

	if (op->kind == OP_MOVE) {
		writer->last_move = op->origin;
	} else if (op->kind == OP_ADD_CONSTANT || op->kind == OP_SET_CONSTANT) {
		hold_constant(writer, op, values);
	} else if (op->kind != OP_FORGET) {
		write_up_to(writer, values->cursor);
		if (op->amount < 0)
			put(writer, '-', (uint64_t)-op->amount, op->origin);
		else
			put(writer, commands[op->kind], op->amount ? (uint64_t)op->amount : 1,
			    op->origin);
	}
}
