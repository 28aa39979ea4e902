/*
 * What is too large to be placed among the variables lies in a wall: a row of areas, the smallest
 * nearest to the work. Recursion takes one side of the work area, and otherwise there is a wall on
 * each:
 *
 *	... large table   small table   bank   work area   table ...
 *
 * An area with another behind it has a highway, a lane of ones that a scan crosses, so the code
 *does not grow with its length.
 */
#include "cmd/bf-gen/generate/generator.h"
#include "cmd/bf-gen/sequences/array.h"
#include "common/containers/sort.h"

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

void build_walls(Generator *generator)
{
	const Module *module = generator->module;
	BySize tables = list_tables(generator);
	Wall walls[2] = {{.highway = 0}, {.highway = 0}};
	bool has_second = !module->stack;

	if (lay_out_bank(generator, &walls[has_second], !has_second && tables.count))
		has_second = false;
	for (size_t i = 0, sides = 1U + has_second; i < tables.count; i++)
		add_table(generator, &walls[(tables.count - 1 - i) % sides],
		          (Operand)tables.items[i], i + sides < tables.count);
	release(tables.items);
}
