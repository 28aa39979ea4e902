/*
 * Writes large additions as loops. A row of additions is either written one at a time, each the way
 * that common/brainfuck/constant.h finds, or shares a single loop that adds a quotient to every
 * cell on each turn and leaves the remainders for afterwards.
 *
 * Precondition: the notes know of a spare cell nearby to count the turns. It is zero again after.
 */
#include "cmd/bf-opt/analysis/notes.h"
#include "cmd/bf-opt/passes/passes.h"
#include "common/brainfuck/constant.h"

enum { LARGE = 8, LONGEST_ROW = 48, MOST_TURNS = 24 };

/* The search for a huge number is slow, and running a program can leave a tape full of them. */
enum { HUGE_AMOUNT = 1 << 16, MOST_HUGE = 256 };

typedef struct {
	const Program *from;
	const Note *notes;
	bool to_renumber; /* a spare cell will be moved next to its target, however far it is now */
	Constants constants;
	Buffer code;
	size_t huge;
} Builder;

/* The additions from `first` up to `end`, with the pointer on `start` before them. */
typedef struct {
	size_t first, end;
	int32_t start;
} Row;

/* The distance to the nearest spare cell in a direction, or 0. */
static int32_t find_spare(const Builder *builder, size_t at, int32_t direction)
{
	int32_t cell = builder->from->ops.items[at].cell;

	for (int32_t distance = 1; builder->notes[at].zeros && distance < NEAR; distance++)
		if (is_spare(builder->from, builder->notes, at, cell + distance * direction))
			return distance * direction;
	return 0;
}

static ConstantGoal goal_for(const Builder *builder, size_t at, int32_t pointer)
{
	const Program *from = builder->from;
	Op op = from->ops.items[at];
	ConstantGoal goal = {.amount = (uint32_t)op.amount & cell_mask(from->cell_bits),
	                     .target = fact_content(builder->notes[at].fact, from->cell_bits),
	                     .scratch = known_content(0),
	                     .start = pointer - op.cell,
	                     .ends_anywhere = at + 1 == from->ops.count};

	if (!goal.ends_anywhere)
		goal.end = from->ops.items[at + 1].cell - op.cell;
	return goal;
}

static void write_goal(Builder *builder, ConstantGoal goal, int32_t cell, Program *to)
{
	int32_t spare = (int32_t)goal.scratch_at;
	Program part = {.cell_bits = to->cell_bits};

	if (builder->to_renumber && spare)
		goal.scratch_at = 1;
	builder->code.count = 0;
	constant_emit(&builder->constants, &goal, &builder->code);
	program_parse(&part, &builder->code, (int32_t)goal.start);
	for (size_t at = 0; at < part.ops.count; at++)
		part.ops.items[at].cell = part.ops.items[at].cell ? cell + spare : cell;
	program_copy(to, &part, 0, part.ops.count);
	release(part.ops.items);
}

static void write_one(Builder *builder, size_t at, int32_t pointer, Program *to)
{
	Op op = builder->from->ops.items[at];
	ConstantGoal goal = goal_for(builder, at, pointer), best = goal;
	uint64_t least = UINT64_MAX;
	bool searches = llabs(op.amount) < HUGE_AMOUNT ? llabs(op.amount) >= LARGE
	                                               : builder->huge++ < MOST_HUGE;

	for (int32_t direction = -1; searches && direction <= 1; direction += 2) {
		int32_t spare = find_spare(builder, at, direction);

		goal.scratch_at = builder->to_renumber && spare ? direction : spare;
		if (!spare)
			continue;
		Cost cost = constant_price(&builder->constants, &goal).cost;
		uint64_t score = cost_score(cost, builder->constants.step_weight);
		if (score < least) {
			least = score;
			best.scratch_at = spare;
		}
	}
	if (best.scratch_at)
		write_goal(builder, best, op.cell, to);
	else
		program_append(to, op);
}

/* What a loop should add on each of its turns to come nearest to `amount`. */
static int64_t quotient(int64_t amount, int64_t turns)
{
	int64_t below = amount / turns, above = below + (amount < 0 ? -1 : 1);

	return 1 + llabs(amount - above * turns) < llabs(amount - below * turns) ? above : below;
}

static void write_shared(const Builder *builder, Row row, int32_t counter, int64_t turns,
                         Program *to)
{
	const Op *ops = builder->from->ops.items;

	program_add(to, counter, turns);
	program_append(to, (Op){.cell = counter, .kind = OP_OPEN});
	program_add(to, counter, -1);
	for (size_t at = row.first; at < row.end; at++)
		if (ops[at].cell != counter)
			program_add(to, ops[at].cell, quotient(ops[at].amount, turns));
	program_append(to, (Op){.cell = counter, .kind = OP_CLOSE});
	for (size_t at = row.first; at < row.end; at++)
		program_add(to, ops[at].cell,
		            ops[at].amount - (ops[at].cell != counter) * turns *
		                                 quotient(ops[at].amount, turns));
}

static int64_t best_turns(const Builder *builder, Row row)
{
	int64_t best = 0, least = INT64_MAX;

	for (int64_t turns = 2; turns <= MOST_TURNS; turns++) {
		int64_t size = turns;

		for (size_t at = row.first; at < row.end; at++) {
			int64_t amount = builder->from->ops.items[at].amount;
			int64_t each = quotient(amount, turns);

			size += llabs(each) + llabs(amount - each * turns);
		}
		if (size < least) {
			least = size;
			best = turns;
		}
	}
	return best;
}

/* The size of code in place of the row, with the travel to it and from it. */
static uint64_t size_in_place(const Builder *builder, Row row, const Program *code)
{
	const Program *from = builder->from;
	int64_t travel = 0;

	if (!code->ops.count)
		return 0;
	if (row.end < from->ops.count)
		travel = llabs((int64_t)from->ops.items[row.end].cell - program_pointer(code));
	travel += llabs((int64_t)code->ops.items[0].cell - row.start);
	return range_size(code, 0, code->ops.count) + (uint64_t)travel;
}

/* The counter stands just outside the row on either side, or is the row's own first cell. */
static void try_sharing(const Builder *builder, Row row, Program *best)
{
	const Program *from = builder->from;
	int32_t first = from->ops.items[row.first].cell, last = from->ops.items[row.end - 1].cell;
	int32_t counters[] = {first + find_spare(builder, row.first, -1),
	                      first + find_spare(builder, row.first, 1), first,
	                      last + find_spare(builder, row.end - 1, first < last ? 1 : -1)};
	int64_t turns = best_turns(builder, row);

	for (size_t i = 0; i < COUNT_OF(counters); i++) {
		Program trial = {.cell_bits = from->cell_bits};

		if (!is_spare(from, builder->notes, row.first, counters[i]))
			continue;
		write_shared(builder, row, counters[i], turns, &trial);
		if (size_in_place(builder, row, &trial) < size_in_place(builder, row, best)) {
			release(best->ops.items);
			*best = trial;
		} else {
			release(trial.ops.items);
		}
	}
}

/* Returns the end of the row that starts at `first`. */
static size_t build_row(Builder *builder, size_t first, Program *to)
{
	const Program *from = builder->from;
	Row row = {first, first, program_pointer(to)};
	Program best = {.cell_bits = from->cell_bits};
	size_t large = 0;

	for (; row.end < from->ops.count && row.end - first < LONGEST_ROW &&
	       from->ops.items[row.end].kind == OP_ADD;
	     row.end++)
		large += llabs(from->ops.items[row.end].amount) >= LARGE;
	if (large < 2) {
		for (size_t at = first; at < row.end; at++)
			write_one(builder, at, program_pointer(to), to);
		return row.end;
	}
	for (size_t at = first; at < row.end; at++)
		write_one(builder, at, best.ops.count ? program_pointer(&best) : row.start, &best);
	try_sharing(builder, row, &best);
	program_copy(to, &best, 0, best.ops.count);
	release(best.ops.items);
	return row.end;
}

static bool has_large_addition(const Program *program)
{
	for (size_t at = 0; at < program->ops.count; at++)
		if (program->ops.items[at].kind == OP_ADD &&
		    llabs(program->ops.items[at].amount) >= LARGE)
			return true;
	return false;
}

static bool build(const Program *from, Program *to, bool to_renumber)
{
	if (!has_large_addition(from))
		return false;
	Note *notes = take_notes(from, NOTE_ZEROS_TOO);
	Builder builder = {from, notes, to_renumber, .constants = {.cell_bits = from->cell_bits}};
	int loops = 0;
	for (size_t at = 0; at < from->ops.count;) {
		loops += loops_entered(from->ops.items[at]);
		builder.constants.step_weight = step_weight_inside(loops);
		if (from->ops.items[at].kind == OP_ADD)
			at = build_row(&builder, at, to);
		else
			program_append(to, from->ops.items[at++]);
	}
	release(notes);
	release(builder.code.items);
	constants_release(&builder.constants);
	return true;
}

bool build_constants(const Program *from, Program *to)
{
	return build(from, to, false);
}

bool build_constants_to_renumber(const Program *from, Program *to)
{
	return program_is_relocatable(from) && build(from, to, true);
}
