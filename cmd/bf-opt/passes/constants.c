/*
 * Constant materialization: writes large additions as loops. Twenty '+' become ">++++[-<+++++>]<".
 * Consecutive additions are either written one at a time, as common/brainfuck/constant.h finds
 * best, or share one loop, as in common/brainfuck/fill.h.
 *
 * Precondition: a nearby cell is known to be zero. It counts the iterations, and is zero again
 * afterwards.
 */
#include "cmd/bf-opt/analysis/known_values.h"
#include "cmd/bf-opt/passes/passes.h"
#include "common/brainfuck/constant.h"
#include "common/brainfuck/fill.h"

enum { LARGE = 8, LONGEST_ROW = 48 };

/* The search for a huge number is slow, and running a program can leave a tape full of them. */
enum { HUGE_AMOUNT = 1 << 16, MOST_HUGE = 256 };

typedef struct {
	const CellProgram *from;
	const KnownValues *known;
	Constants constants;
	Buffer code;
	size_t huge;
} ConstantBuilder;

/* The additions from `first` up to `end`, with the pointer on `start` before them. */
typedef struct {
	size_t first, end;
	int32_t start;
} AdditionRow;

/* The distance to the nearest scratch cell in a direction, or 0. */
static int32_t find_scratch(const ConstantBuilder *builder, size_t at, int32_t direction)
{
	int32_t cell = builder->from->ops.items[at].cell;

	for (int32_t distance = 1; builder->known[at].zeros && distance < NEAR; distance++)
		if (is_scratch(builder->from, builder->known, at, cell + distance * direction))
			return distance * direction;
	return 0;
}

static ConstantGoal goal_for(const ConstantBuilder *builder, size_t at, int32_t pointer)
{
	const CellProgram *from = builder->from;
	CellOp op = from->ops.items[at];
	ConstantGoal goal = {.amount = (uint32_t)op.amount & cell_mask(from->cell_bits),
	                     .target = set_content(builder->known[at].values, from->cell_bits),
	                     .scratch = known_content(0),
	                     .start = pointer - op.cell,
	                     .ends_anywhere = at + 1 == from->ops.count};

	if (!goal.ends_anywhere)
		goal.end = from->ops.items[at + 1].cell - op.cell;
	return goal;
}

static void write_one(ConstantBuilder *builder, size_t at, int32_t pointer, CellProgram *to)
{
	CellOp op = builder->from->ops.items[at];
	ConstantGoal goal = goal_for(builder, at, pointer), best = goal;
	uint64_t least = UINT64_MAX;
	bool searches = llabs(op.amount) < HUGE_AMOUNT ? llabs(op.amount) >= LARGE
	                                               : builder->huge++ < MOST_HUGE;

	for (int32_t direction = -1; searches && direction <= 1; direction += 2) {
		int32_t scratch = find_scratch(builder, at, direction);

		goal.scratch_at = scratch;
		if (!scratch)
			continue;
		Cost cost = constant_price(&builder->constants, &goal).cost;
		uint64_t score = cost_score(cost, builder->constants.step_weight);
		if (score < least) {
			least = score;
			best.scratch_at = scratch;
		}
	}
	if (!best.scratch_at) {
		program_append(to, op);
		return;
	}
	builder->code.count = 0;
	constant_emit(&builder->constants, &best, &builder->code);
	program_parse(to, &builder->code, pointer);
}

static void write_shared(const ConstantBuilder *builder, AdditionRow row, int32_t counter,
                         int iterations, CellProgram *to)
{
	const CellOp *ops = builder->from->ops.items;

	program_add(to, counter, iterations);
	program_append(to, (CellOp){.cell = counter, .kind = OP_OPEN});
	program_add(to, counter, -1);
	for (size_t at = row.first; at < row.end; at++)
		if (ops[at].cell != counter)
			program_add(to, ops[at].cell, fill_share(ops[at].amount, iterations));
	program_append(to, (CellOp){.cell = counter, .kind = OP_CLOSE});
	for (size_t at = row.first; at < row.end; at++)
		program_add(to, ops[at].cell,
		            ops[at].amount - (int64_t)(ops[at].cell != counter) * iterations *
		                                 fill_share(ops[at].amount, iterations));
}

static int best_iterations(const ConstantBuilder *builder, AdditionRow row)
{
	int32_t amounts[LONGEST_ROW];

	for (size_t at = row.first; at < row.end; at++)
		amounts[at - row.first] = builder->from->ops.items[at].amount;
	return fill_iterations(amounts, row.end - row.first, 0);
}

/* The size of code in place of the row, with the travel to it and from it. */
static uint64_t size_in_place(const ConstantBuilder *builder, AdditionRow row,
                              const CellProgram *code)
{
	const CellProgram *from = builder->from;
	int64_t travel = 0;

	if (!code->ops.count)
		return 0;
	if (row.end < from->ops.count)
		travel = llabs((int64_t)from->ops.items[row.end].cell - program_pointer(code));
	travel += llabs((int64_t)code->ops.items[0].cell - row.start);
	return range_size(code, 0, code->ops.count) + (uint64_t)travel;
}

/* The counter stands just outside the row on either side, or is the row's own first cell. */
static void try_sharing(const ConstantBuilder *builder, AdditionRow row, CellProgram *best)
{
	const CellProgram *from = builder->from;
	int32_t first = from->ops.items[row.first].cell, last = from->ops.items[row.end - 1].cell;
	int32_t counters[] = {first + find_scratch(builder, row.first, -1),
	                      first + find_scratch(builder, row.first, 1), first,
	                      last + find_scratch(builder, row.end - 1, first < last ? 1 : -1)};
	int iterations = best_iterations(builder, row);

	for (size_t i = 0; iterations && i < COUNT_OF(counters); i++) {
		CellProgram trial = {.cell_bits = from->cell_bits};

		if (!is_scratch(from, builder->known, row.first, counters[i]))
			continue;
		write_shared(builder, row, counters[i], iterations, &trial);
		if (size_in_place(builder, row, &trial) < size_in_place(builder, row, best)) {
			release(best->ops.items);
			*best = trial;
		} else {
			release(trial.ops.items);
		}
	}
}

/* Returns the end of the row that starts at `first`. */
static size_t build_row(ConstantBuilder *builder, size_t first, CellProgram *to)
{
	const CellProgram *from = builder->from;
	AdditionRow row = {first, first, program_pointer(to)};
	CellProgram best = {.cell_bits = from->cell_bits};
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

static bool has_large_addition(const CellProgram *program)
{
	for (size_t at = 0; at < program->ops.count; at++)
		if (program->ops.items[at].kind == OP_ADD &&
		    llabs(program->ops.items[at].amount) >= LARGE)
			return true;
	return false;
}

/*
 * The step weight for new code inside so many loops that may repeat. Size comes first, but the
 * deeper the code, the more often it pays for the steps that a shorter form takes.
 */
static unsigned step_weight_inside(int loops)
{
	static const unsigned steps_per_command[] = {500, 32, 8, 4};
	size_t depth = (size_t)loops, deepest = COUNT_OF(steps_per_command) - 1;

	return SIZE_WEIGHT / steps_per_command[depth < deepest ? depth : deepest];
}

bool build_constants(const CellProgram *from, CellProgram *to)
{
	if (!has_large_addition(from))
		return false;
	KnownValues *known = analyze_values(from, NEARBY_ZEROS_TOO);
	ConstantBuilder builder = {from, known, .constants = {.cell_bits = from->cell_bits}};
	int loops = 0;
	for (size_t at = 0; at < from->ops.count;) {
		loops += loops_entered(from->ops.items[at]);
		builder.constants.step_weight = step_weight_inside(loops);
		if (from->ops.items[at].kind == OP_ADD)
			at = build_row(&builder, at, to);
		else
			program_append(to, from->ops.items[at++]);
	}
	release(known);
	release(builder.code.items);
	constants_release(&builder.constants);
	return true;
}
