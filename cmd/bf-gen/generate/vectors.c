/*
 * The bank's columns, and each instruction on vectors to its walk. Columns go to vectors by linear
 * scan, the nearest to the sum first. One that has held a vector through a call is closed to the
 * functions that follow, since callees come after their callers.
 */
#include "cmd/bf-gen/generate/generator.h"
#include "common/containers/sort.h"

typedef struct {
	uint32_t free_from; /* a moment */
	FunctionId holder;
	bool is_reserved;
} Column;

typedef ARRAY(Column) Columns;

static size_t find_column(Columns *columns, Life life, FunctionId owner)
{
	bool lasts = life.pinned || life.read_unset;
	size_t column = 0;

	while (column < columns->count &&
	       (lasts || columns->items[column].free_from > life.first ||
	        (columns->items[column].is_reserved && columns->items[column].holder != owner)))
		column++;
	if (column == columns->count)
		PUSH(*columns, (Column){.free_from = 0});
	columns->items[column] = (Column){lasts ? UINT32_MAX : life.last, owner,
	                                  columns->items[column].is_reserved || life.crosses_call};
	return column;
}

/* Returns the number of rows, and in `count` that of lanes. The longest lies next to the sum. */
static int choose_lanes(const Module *module, Bank *bank, int *count)
{
	int rows = 0;

	for (size_t at = 0; at < module->code.count; at++) {
		const Instruction *walk = &module->code.items[at];
		const Variable *to = variable_of(module, walk->to);
		const Variable *a = variable_of(module, is_variable(walk->a) ? walk->a : 0);
		const Variable *b = variable_of(module, is_variable(walk->b) ? walk->b : 0);

		if (has_trait(walk->op, TRAIT_WALKS) && walk->op != OP_BITS_OUT)
			bank->lanes[walk->rows / 8] = 1;
		bank->lanes[to->is_vector ? to->length / 8 : 0] = 1;
		bank->lanes[a->is_vector ? a->length / 8 : 0] = 1;
		bank->lanes[b->is_vector ? b->length / 8 : 0] = 1;
	}
	bank->lanes[0] = *count = 0;
	for (int bytes = MOST_LANES; bytes--;) {
		if (bank->lanes[bytes]) {
			bank->lanes[bytes] = -++*count;
			rows = MAX(rows, 8 * bytes);
		}
	}
	return rows;
}

/* Of row -1 only the lanes are in use, so a variable may lie in the rest. */
static void claim_bank(Generator *generator, Wall *wall, int before_sum, int lanes, int rows)
{
	Bank *bank = &generator->bank;
	int skipped = wall->edge.cell ? bank->stride - before_sum + lanes : 0;
	Spot run =
	    extend_wall(generator->draft, wall, (unsigned)(skipped + (rows + 1) * bank->stride), 1);

	bank->sum = shifted(run, skipped + before_sum);
	if (!skipped)
		claim_at(generator->draft, shifted(bank->sum, -bank->stride - lanes),
		         (unsigned)lanes);
}

void lay_out_bank(Generator *generator, Wall *wall, bool is_crossed)
{
	const Module *module = generator->module;
	const Life *lives = generator->liveness.lives;
	Bank *bank = &generator->bank;
	ARRAY(uint64_t) starts = {0}; /* moment << 32 | vector */
	Columns columns = {0};
	int lanes, rows = choose_lanes(module, bank, &lanes);

	RESERVE(starts, 1);
	for (Operand vector = FIRST_VARIABLE; vector < module->variables.count; vector++)
		if (variable_of(module, vector)->is_vector && lives[vector].last)
			PUSH(starts, (uint64_t)lives[vector].first << 32 | vector);
	sort_keys(starts.items, starts.count);
	for (size_t i = 0; i < starts.count; i++) {
		Operand vector = (Operand)starts.items[i];
		int column =
		    (int)find_column(&columns, lives[vector], variable_of(module, vector)->owner);

		generator->homes[vector].spot.offset =
		    column % 2 ? -lanes - 1 - column / 2 : 2 + column / 2;
	}
	int before_sum = lanes + (int)columns.count / 2;

	bank->stride = lanes + 2 + (int)columns.count;
	claim_bank(generator, wall, before_sum, lanes, rows);
	write_lanes(generator->draft, bank);
	if (is_crossed)
		add_highway(generator->draft, wall, shifted(bank->sum, -1 - bank->stride),
		            bank->stride, (uint32_t)rows);
	for (size_t i = 0; i < starts.count; i++) {
		Spot *spot = &generator->homes[(Operand)starts.items[i]].spot;

		*spot = shifted(bank->sum, spot->offset);
	}
	release(starts.items);
	release(columns.items);
}

Vector vector_of(Generator *generator, Operand operand, bool last)
{
	if (!is_variable(operand))
		return (Vector){.value = constant_integer(generator->module, operand)};
	return (Vector){generator->homes[operand].spot,
	                variable_of(generator->module, operand)->length, .last = last};
}

static void generate_test(Generator *generator, const Instruction *test, Vector a, Vector b)
{
	Draft *draft = generator->draft;
	Spot result = or_claim(draft, destination_of(generator, test));

	if (test->op == OP_BITS_SIGN || test->op == OP_BITS_OUT) {
		(test->op == OP_BITS_SIGN ? write_vector_sign : write_vector_out)(
		    draft, &generator->bank, result, a, test->rows);
		if (a.last)
			write_clear_vector(draft, &generator->bank, a);
	} else {
		write_walk(draft, &generator->bank, test->op, result, a, b, test->rows);
	}
	settle(generator, test->to, result);
}

void generate_walk(Generator *generator, const Instruction *walk)
{
	Draft *draft = generator->draft;
	const Bank *bank = &generator->bank;

	if (walk->op == OP_BITS_IN) {
		write_vector_in(draft, bank, vector_of(generator, walk->to, false),
		                first_input(generator, walk));
		return;
	}
	Vector a = vector_of(generator, walk->a, walk->last_a),
	       b = vector_of(generator, walk->b, walk->last_b);

	if (!variable_of(generator->module, walk->to)->is_vector) {
		generate_test(generator, walk, a, b);
		return;
	}
	Spot to = generator->homes[walk->to].spot;

	if (generator->liveness.lives[walk->to].pinned && walk->to != walk->a &&
	    walk->to != walk->b && !is_untouched(generator, walk->to))
		clear_variable(generator, walk->to);
	if (walk->op == OP_BITS_SHIFT)
		write_vector_shift(draft, bank, to, a, walk->shift, walk->rows);
	else
		write_walk(draft, bank, walk->op, to, a, b, walk->rows);
}
