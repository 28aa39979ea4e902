/*
 * What is too large to be placed among the variables lies in a wall: a row of areas, the smallest
 * nearest to the work. Recursion takes one side of the work area, and otherwise there is a wall on
 * each:
 *
 *	... large table   small table   plain arrays   work area   bank ...
 *
 * An area with another behind it has a highway, a lane of ones that a scan crosses, so the code
 * does not grow with its length.
 */
#include "cmd/bf-gen/generate/generator.h"
#include "cmd/bf-gen/sequences/array.h"
#include "common/containers/sort.h"

enum { WIDEST_WITHOUT_HIGHWAY = 24, LARGEST_BUNDLE = 4, SHORTEST_LASTING = 12 };

typedef ARRAY(uint64_t) BySize; /* cells << 32 | array, in rising order */

static void add_table(Generator *generator, Wall *wall, Operand array, bool is_crossed)
{
	const Table *table = table_of(generator->module, array);
	int stride = (int)table->row_bytes + 1 + is_crossed;
	uint32_t rows = table->rows + SPARE_ROWS;
	Spot home =
	    extend_wall(generator->draft, wall, (rows + 2 * is_crossed + 1) * (unsigned)stride, 1);

	shape_array(generator->draft, home, stride, (int)table->row_bytes);
	generator->homes[array].spot = home;
	if (is_crossed)
		write_highway(generator->draft, wall, shifted(home, stride - 1), rows);
}

static BySize list_tables(const Generator *generator)
{
	const Module *module = generator->module;
	BySize tables = {0};

	RESERVE(tables, 1);
	for (size_t i = 0; i < module->tables.count; i++) {
		const Table *table = &module->tables.items[i];

		if (table->variable && generator->liveness.lives[table->variable].last)
			PUSH(tables, (uint64_t)table->rows * (table->row_bytes + 1) << 32 |
			                 table->variable);
	}
	sort_keys(tables.items, tables.count);
	return tables;
}

/* Plain arrays take turns cell by cell, as in a bundle, and a highway is one more lane among them.
 */
static void add_bundle(Generator *generator, Wall *wall, const uint64_t *arrays, int count,
                       bool is_crossed)
{
	Draft *draft = generator->draft;
	unsigned width = (unsigned)(arrays[count - 1] >> 32);
	bool has_highway = is_crossed && width * (unsigned)count > WIDEST_WITHOUT_HIGHWAY;
	Spot lane = extend_wall(draft, wall, width + (has_highway ? 6 : 0), count + has_highway),
	     first = lane;

	for (int i = 0; i < count; i++) {
		if (i || has_highway)
			lane = claim_interleaved(draft, lane, count + has_highway, width);
		generator->homes[(Operand)arrays[i]].spot = shape_array(draft, lane, 2, 1);
	}
	if (has_highway)
		write_highway(draft, wall, shape_array(draft, first, 2, 1), width / 2);
}

/* A plain array that is there for much of the program would lie in the way to the walls. */
static bool is_lasting(const Generator *generator, Operand operand)
{
	const Module *module = generator->module;
	const Variable *variable = variable_of(module, operand);
	Life life = generator->liveness.lives[operand];

	if (variable->is_vector || variable->is_table || !life.last)
		return false;
	return (module->slides && stays_in_wall(generator, operand)) ||
	       (variable->is_array && variable->length >= SHORTEST_LASTING &&
	        (life.pinned || life.crosses_call ||
	         life.last - life.first > moment_of(module->code.count) / 8));
}

/* Numbers come first, and then plain arrays. */
static void add_lasting_variables(Generator *generator, Wall *wall, bool is_crossed)
{
	const Module *module = generator->module;
	BySize arrays = {0};

	RESERVE(arrays, 1);
	for (Operand operand = FIRST_VARIABLE; operand < module->variables.count; operand++) {
		const Variable *variable = variable_of(module, operand);

		if (!is_lasting(generator, operand) ||
		    (!is_crossed && !stays_in_wall(generator, operand)))
			continue;
		generator->homes[operand].is_walled = true;
		if (variable->is_array)
			PUSH(arrays, (uint64_t)width_of_array(variable) << 32 | operand);
		else
			generator->homes[operand].spot = extend_wall(generator->draft, wall, 1, 1);
	}
	sort_keys(arrays.items, arrays.count);
	for (size_t first = 0, end = 0; first < arrays.count; first = end) {
		while (end < arrays.count && end - first < LARGEST_BUNDLE &&
		       arrays.items[end] >> 32 <= 2 * (arrays.items[first] >> 32))
			end++;
		add_bundle(generator, wall, arrays.items + first, (int)(end - first),
		           is_crossed || end < arrays.count);
	}
	release(arrays.items);
}

static bool has_lasting_variables(const Generator *generator)
{
	bool found = false;

	for (Operand operand = FIRST_VARIABLE; operand < generator->module->variables.count;
	     operand++)
		found |= is_lasting(generator, operand);
	return found;
}

static bool has_vectors(const Module *module)
{
	bool found = false;

	for (size_t at = 0; at < module->code.count; at++)
		found |= has_trait(module->code.items[at].op, TRAIT_WALKS);
	return found;
}

void build_walls(Generator *generator)
{
	const Module *module = generator->module;
	BySize tables = list_tables(generator);
	Wall walls[2] = {{.highway = 0}, {.highway = 0}};
	bool has_second = !module->stack && !module->slides;

	if (module->slides)
		lay_out_frames(generator, &walls[0]);
	bool has_lasting = has_lasting_variables(generator);

	bool has_bank = has_vectors(module), is_crossed = tables.count || (has_bank && !has_second);

	/* Plain arrays keep to a side of their own, if one is left. */
	if (module->slides || (is_crossed && (has_bank || !has_second)))
		add_lasting_variables(generator, &walls[0], is_crossed);
	if (has_bank)
		lay_out_bank(generator, &walls[has_second], !has_second && tables.count);
	has_second &= !has_bank && !has_lasting;
	for (size_t i = 0, sides = 1U + has_second; i < tables.count; i++)
		add_table(generator, &walls[(tables.count - 1 - i) % sides],
		          (Operand)tables.items[i], i + sides < tables.count);
	release(tables.items);
}
