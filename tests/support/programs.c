#include "tests/support/shapes.h"

enum { CELLS = 8, DEEPEST = 3 };

static void write_piece(ShapeWriter *writer);

static int any_cell(ShapeWriter *writer)
{
	return pick(writer, 0, CELLS - 1);
}

static int other_cell(ShapeWriter *writer, int cell)
{
	return (cell + pick(writer, 1, CELLS - 1)) % CELLS;
}

static void write_pieces(ShapeWriter *writer, int least, int most)
{
	writer->depth++;
	for (int count = pick(writer, least, most); count > 0; count--)
		write_piece(writer);
	writer->depth--;
}

static void shape_add(ShapeWriter *writer, int cell)
{
	add(writer, cell, pick(writer, -2, 6));
}

static void shape_set(ShapeWriter *writer, int cell)
{
	put(writer, cell, "[-]");
	add(writer, cell, pick(writer, 0, 1) * pick(writer, 1, 9));
}

static void shape_multiply(ShapeWriter *writer, int cell)
{
	put(writer, cell, "[-");
	for (int targets = pick(writer, 1, 3); targets > 0; targets--)
		add(writer, other_cell(writer, cell), pick(writer, -1, 3));
	put(writer, cell, "]");
}

static void shape_copy(ShapeWriter *writer, int cell)
{
	copy(writer, cell, other_cell(writer, cell), CELLS + pick(writer, 0, 1));
}

static void shape_input_output(ShapeWriter *writer, int cell)
{
	if (!writer->quiet || !writer->depth)
		put(writer, cell, pick(writer, 0, 1) ? "." : ",");
}

static void shape_counted(ShapeWriter *writer, int cell)
{
	static const int steps[] = {-1, -1, -1, -1, -1, -1, 1, -3, 5, -2};
	int step = steps[pick(writer, 0, COUNT_OF(steps) - 1)], early = pick(writer, 0, 1);

	put(writer, cell, "[");
	add(writer, cell, early * step);
	write_pieces(writer, 1, 3);
	add(writer, cell, !early * step);
	put(writer, cell, "]");
}

static void shape_once(ShapeWriter *writer, int cell)
{
	put(writer, cell, "[");
	write_pieces(writer, 1, 3);
	put(writer, cell, "[-]]");
}

static void shape_if_else(ShapeWriter *writer, int cell)
{
	int flag = CELLS + 2 + writer->depth;

	put(writer, flag, "+");
	put(writer, cell, "[");
	write_pieces(writer, 0, 2);
	put(writer, flag, "-");
	put(writer, cell, "[-]]");
	put(writer, flag, "[-");
	write_pieces(writer, 1, 2);
	put(writer, flag, "]");
}

/* Each level takes one off the cell, as code that switches on a digit does. */
static void shape_ladder(ShapeWriter *writer, int cell)
{
	int levels = pick(writer, 2, 6), tally = other_cell(writer, cell);
	int odd_one = pick(writer, 0, 12), step = pick(writer, 0, 4) ? -1 : 1;

	for (int level = 0; level < levels; level++) {
		put(writer, cell, "[");
		add(writer, cell, step);
		add(writer, tally, level == odd_one ? 2 : 1);
	}
	put(writer, cell, "[");
	write_pieces(writer, 0, 2);
	put(writer, cell, "[-]");
	put_run(writer, levels + 1, "]]");
}

/* One case of a switch. A near miss sets the flag again, or makes the level above iterate. */
static void write_case(ShapeWriter *writer, int cell, int flag, bool is_near_miss)
{
	put(writer, flag, pick(writer, 0, 3) ? "[[-]" : "[-");
	add(writer, other_cell(writer, cell), pick(writer, 1, 5));
	put(writer, flag, "]");
	if (is_near_miss && pick(writer, 0, 1))
		put(writer, flag, "+");
	else if (is_near_miss)
		put(writer, cell, ",");
}

/* A ladder with uneven steps and a case after each level. Some are long enough for a jump table. */
static void shape_switch(ShapeWriter *writer, int cell)
{
	int levels = pick(writer, 0, 7) ? pick(writer, 4, 8) : pick(writer, 100, 110);
	int tally = other_cell(writer, cell), flag = CELLS + 2 + writer->depth;

	put(writer, flag, "+");
	for (int level = 0; level < levels; level++) {
		put(writer, cell, "[");
		add(writer, cell, pick(writer, 0, 3) ? -1 : pick(writer, -3, 3));
		add(writer, tally, pick(writer, -1, 3));
		if (!pick(writer, 0, 4 * levels))
			shape_copy(writer, tally);
	}
	put(writer, cell, "[-]");
	for (int level = 0; level < levels; level++) {
		put(writer, cell, "]");
		write_case(writer, cell, flag, !pick(writer, 0, 2 * levels));
	}
	put(writer, flag, "[-]");
}

/* Runs `action` if the cell is zero, and keeps the cell, by ending on one of two places. */
static void when_zero(ShapeWriter *writer, int cell, void (*action)(ShapeWriter *, int))
{
	put(writer, cell, ">+<[>-]>[<");
	action(writer, cell);
	put(writer, cell, ">->]<<");
}

static void refill_from_tally(ShapeWriter *writer, int cell)
{
	transfer(writer, cell + 3, cell);
	add(writer, cell + 4, pick(writer, 1, 2));
}

static void refill_with_constant(ShapeWriter *writer, int cell)
{
	add(writer, cell, pick(writer, 1, 10));
	add(writer, cell + 4, 1);
}

static void note_zero(ShapeWriter *writer, int cell)
{
	put(writer, cell + 4, pick(writer, 0, 1) ? "[-]+" : "+");
	if (pick(writer, 0, 1))
		write_pieces(writer, 1, 1);
}

/* Two counters run down together: division and comparison. The scratch cells may be dirty. */
static void shape_race(ShapeWriter *writer, int cell)
{
	static void (*const actions[])(ShapeWriter *, int) = {refill_from_tally,
	                                                      refill_with_constant, note_zero};
	int rival = CELLS + 6, kind = pick(writer, 0, 2);

	transfer(writer, other_cell(writer, cell), rival);
	if (!pick(writer, 0, 9))
		add(writer, rival + pick(writer, 1, 3), 1);
	put(writer, cell, "[-");
	add(writer, rival, pick(writer, 0, 9) ? -1 : pick(writer, -3, 2));
	add(writer, rival + 3, pick(writer, 0, 9) ? 1 : 2);
	if (!pick(writer, 0, 3))
		write_pieces(writer, 1, 1);
	if (pick(writer, 0, 1)) {
		when_zero(writer, rival, actions[kind]);
	} else {
		copy(writer, rival, rival + 1, rival + 2);
		put(writer, rival + 2, "+<[>-<[-]]>[-");
		actions[kind](writer, rival);
		put(writer, rival + 2, "]");
	}
	put(writer, cell, "]");
	transfer(writer, rival + 3, any_cell(writer));
	transfer(writer, rival + 4, any_cell(writer));
}

/* From here on the cells are numbered from wherever the walk stops. */
static void shape_walk(ShapeWriter *writer, int cell)
{
	int stride = pick(writer, 1, 4) * (pick(writer, 0, 1) ? 1 : -1);

	put(writer, cell, "[");
	if (pick(writer, 0, 1))
		write_pieces(writer, 1, 2);
	end_walk(writer, cell, stride);
}

/* Lays a long trail, scans to its far end and back, and shows where the scan stopped. */
static void shape_trail(ShapeWriter *writer, int cell)
{
	int stride = pick(writer, 0, 3) ? pick(writer, 1, 4) : pick(writer, 5, 20);
	int length = pick(writer, 1, 150) / stride + pick(writer, 0, 40);
	int start = cell + 3 * CELLS;

	if (writer->depth)
		return;
	for (int i = 1; i <= length; i++)
		add(writer, start + i * stride, 1 + i % 3);
	for (int way = -1; way <= 1; way += 2) {
		buffer_put(writer->code, '[');
		put_run(writer, way * stride, "<>");
		buffer_put(writer->code, ']');
		put_run(writer, -way * stride, "<>");
		buffer_puts(writer->code, "+.");
	}
}

static void write_piece(ShapeWriter *writer)
{
	/* The first LEAVES hold no pieces of their own. Repeats make a shape likelier. */
	static void (*const shapes[])(ShapeWriter *, int) = {
	    shape_add,     shape_add,     shape_set,          shape_multiply, shape_multiply,
	    shape_copy,    shape_copy,    shape_input_output, shape_counted,  shape_counted,
	    shape_counted, shape_counted, shape_once,         shape_if_else,  shape_ladder,
	    shape_switch,  shape_race,    shape_walk,         shape_trail,
	};
	enum { LEAVES = 8 };
	bool leaf =
	    writer->depth >= DEEPEST || pick(writer, 0, 3) < writer->depth + (writer->depth > 0);
	int shape = pick(writer, 0, (leaf ? LEAVES : (int)COUNT_OF(shapes)) - 1);

	shapes[shape](writer, any_cell(writer));
}

void random_program(Random *random, Buffer *code)
{
	ShapeWriter writer = {.random = random, .code = code, .quiet = random_chance(random, 70)};

	for (int cell = 0; cell < CELLS; cell++) {
		if (random_chance(random, 70))
			put(&writer, cell, ",");
		else
			add(&writer, cell, pick(&writer, 0, 1) * pick(&writer, 1, 12));
	}
	for (int count = pick(&writer, 1, 6); count > 0; count--)
		write_piece(&writer);
	for (int cell = 0; cell < CELLS + 12; cell++)
		if (random_chance(random, 90))
			put(&writer, cell, ".");
}

void random_input(Random *random, Buffer *input)
{
	for (int count = random_between(random, 3, 12); count > 0; count--) {
		uint32_t bound = random_chance(random, 20)   ? 256
		                 : random_chance(random, 50) ? 20
		                                             : 4;

		buffer_put(input, (char)random_below(random, bound));
	}
}
