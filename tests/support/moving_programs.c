/*
 * Programs of loops that move the pointer, over an array of records that are `stride` cells wide.
 * Any scratch cell or stretch of zeros that an idiom counts on may be dirty.
 */
#include "tests/support/shapes.h"

typedef struct {
	ShapeWriter *writer;
	int stride, length;
} Records;

static bool one_in(const Records *records, int count)
{
	return pick(records->writer, 1, count) == 1;
}

/* Gives one field of each record from the first on a value from `least` to `most`. */
static void fill_field(const Records *records, int field, int least, int most)
{
	for (int i = 0; i < records->length; i++)
		add(records->writer, i * records->stride + field,
		    pick(records->writer, least, most));
}

static void maybe_dirty(const Records *records, int first, int last)
{
	if (one_in(records, 3))
		add(records->writer, pick(records->writer, first, last),
		    one_in(records, 4) ? -1 : 1);
}

static void fill_other_fields(const Records *records)
{
	for (int field = 1; field < records->stride; field++)
		if (one_in(records, 2))
			fill_field(records, field, 0, 4);
	maybe_dirty(records, -2, records->length * records->stride);
}

static void scan(const Records *records, int cell, int records_per_step)
{
	put(records->writer, cell, "[");
	end_walk(records->writer, cell, records_per_step * records->stride);
}

/* A linear statement on cells around the current record, perhaps on the field that is tested. */
static void linear_statement(const Records *records)
{
	ShapeWriter *writer = records->writer;
	int stride = records->stride, cell = pick(writer, -stride, stride);
	int distance = one_in(records, 2) ? stride : pick(writer, 1, 2 * stride);

	if (one_in(records, 2)) {
		transfer(writer, cell, one_in(records, 4) ? cell + distance : cell - distance);
		return;
	}
	if (one_in(records, 3))
		put(writer, cell, "[-]");
	add(writer, cell, pick(writer, -2, 2));
}

static void linear_statements(const Records *records, int least, int most)
{
	for (int count = pick(records->writer, least, most); count > 0; count--)
		linear_statement(records);
}

static void shape_plain_walk(const Records *records)
{
	fill_field(records, 0, 3, 6);
	fill_other_fields(records);
	put(records->writer, 0, "[");
	linear_statements(records, 1, 3);
	end_walk(records->writer, 0, records->stride);
}

static void shape_search(const Records *records)
{
	ShapeWriter *writer = records->writer;
	int wanted = pick(writer, 1, 3);

	fill_field(records, 0, 0, 4);
	fill_other_fields(records);
	add(writer, records->length * records->stride, -wanted);
	add(writer, 0, wanted);
	put(writer, 0, "[");
	add(writer, 0, one_in(records, 4) ? -1 : -wanted);
	linear_statements(records, -3, 1);
	add(writer, records->stride, wanted);
	end_walk(writer, 0, records->stride);
}

/* Carries an index out, perhaps with a value, and then a value back to a mark. */
static void shape_carried_walk(const Records *records)
{
	ShapeWriter *writer = records->writer;
	int stride = records->stride, step = one_in(records, 5) ? 2 : 1;

	fill_other_fields(records);
	add(writer, -stride, pick(writer, 0, 5));
	add(writer, 0, records->length * step);
	put(writer, 0, "[");
	add(writer, 0, -step);
	transfer(writer, 0, stride);
	if (one_in(records, 2))
		transfer(writer, -stride, 0);
	linear_statements(records, -2, 1);
	end_walk(writer, 0, stride);
	put(writer, -records->length * stride, "[-]+");
	put(writer, 0, "-[+");
	transfer(writer, stride, 0);
	put(writer, -stride, "-");
	end_walk(writer, 0, -stride);
}

/* The counter is two records before the trail, or on it. Cell 0 is where the scan lands. */
static void shape_ferry(const Records *records)
{
	ShapeWriter *writer = records->writer;
	int stride = records->stride, counter = one_in(records, 4) ? 0 : -2 * stride;

	fill_field(records, 0, 1, 9);
	fill_other_fields(records);
	put(writer, counter, ",");
	add(writer, counter, pick(writer, 0, 30));
	put(writer, counter, "[");
	add(writer, counter, one_in(records, 6) ? -2 : -1);
	scan(records, 0, 1);
	add(writer, pick(writer, -stride, 2 * stride), pick(writer, -1, 2));
	if (one_in(records, 3))
		copy(writer, stride + 1, stride + 2, stride + 3);
	if (one_in(records, 3)) {
		put(writer, stride + 1, "[");
		add(writer, stride + 2, 1);
		transfer(writer, stride + 1, stride + 3);
		put(writer, stride + 1, "]");
		transfer(writer, stride + 3, stride + 1);
	}
	linear_statements(records, -3, 1);
	scan(records, -stride, -1);
	put(writer, counter, "]");
}

/* Adds a count to a binary number, one at a time. */
static void shape_binary_counter(const Records *records)
{
	ShapeWriter *writer = records->writer;
	int stride = records->stride, step = one_in(records, 8) ? 1 : -1;

	maybe_dirty(records, 1, 10 * stride);
	put(writer, 0, ",");
	add(writer, 0, -step * pick(writer, 0, 250));
	put(writer, 0, "[");
	scan(records, 2 * stride, 1);
	linear_statements(records, -5, 1);
	put(writer, 2 * stride, "++[-");
	end_walk(writer, 2 * stride, -stride);
	add(writer, stride, step);
	put(writer, stride, "]");
	writer->at = 0;
}

/* An if and an else that end on one cell, unless the flag or the cell after it is dirty. */
static void moving_branch(const Records *records, int cell, int depth)
{
	ShapeWriter *writer = records->writer;

	add(writer, cell, pick(writer, -1, 1));
	if (one_in(records, 2))
		put(writer, cell + 2, "[-]<[-]>");
	put(writer, cell + 1, "+");
	put(writer, cell, "[");
	add(writer, cell + 3 * pick(writer, -1, 1), pick(writer, -1, 1));
	put(writer, cell + 1, "-");
	end_walk(writer, cell, 1);
	put(writer, cell + 1, "[-");
	add(writer, cell + 3 * pick(writer, 0, 1), pick(writer, 0, 5));
	if (depth && one_in(records, 3))
		moving_branch(records, cell + 3, depth - 1);
	if (one_in(records, 4))
		transfer(writer, cell + 3, cell + 3 * pick(writer, -1, 0));
	if (one_in(records, 8))
		put(writer, cell + 3, one_in(records, 2) ? "." : ",");
	if (one_in(records, 4)) {
		/* The test for zero that doubled cells use: it comes back by a scan. */
		put(writer, cell + 2, "+>[<-]<[<]");
		writer->at = cell + 1;
	}
	end_walk(writer, cell + 1, 1);
	writer->at = cell + 2;
}

static void shape_branches(const Records *records)
{
	ShapeWriter *writer = records->writer;
	int loops = pick(writer, 0, 2);

	for (int cell = 0; cell < 12; cell += 3)
		put(writer, cell, ",");
	maybe_dirty(records, 0, 11);
	for (int loop = 0; loop < loops; loop++) {
		add(writer, -5 - loop, pick(writer, 1, 12));
		put(writer, -5 - loop, "[-");
	}
	for (int count = pick(writer, 1, 4); count > 0; count--) {
		moving_branch(records, 3 * pick(writer, 0, 2), 2);
		if (loops && one_in(records, 3))
			put(writer, -5 - --loops, "]");
	}
	while (loops)
		put(writer, -5 - --loops, "]");
}

/* Each record has a mark, a digit, and scratch cells for a branch on that digit. */
static void shape_branching_walk(const Records *given)
{
	ShapeWriter *writer = given->writer;
	Records records = {writer, 9, given->length / 8 + 1};

	fill_field(&records, 0, 1, 1);
	fill_field(&records, 4, 0, 2);
	fill_field(&records, 7, 0, 1);
	maybe_dirty(&records, 0, records.length * records.stride);
	put(writer, 0, "[");
	if (one_in(&records, 2))
		put(writer, 1, ">>>[-<<<+>>>[-<+>]]<[->+<]<<");
	moving_branch(&records, 4, 0);
	end_walk(writer, 0, records.stride);
}

static void mirror(Buffer *code)
{
	for (size_t at = 0; at < code->count; at++)
		if (code->items[at] == '<' || code->items[at] == '>')
			code->items[at] ^= '<' ^ '>';
}

void random_moving_program(Random *random, Buffer *code)
{
	static void (*const shapes[])(const Records *) = {
	    shape_plain_walk, shape_plain_walk,     shape_search,   shape_carried_walk,
	    shape_ferry,      shape_binary_counter, shape_branches, shape_branching_walk,
	};
	ShapeWriter writer = {.random = random, .code = code};
	Records records = {&writer, pick(&writer, 1, 4), pick(&writer, 1, 12)};

	/* After a scan, the optimizer no longer knows that the tape is blank. */
	if (random_chance(random, 80))
		buffer_puts(code, ",[>]>>>>>>>>>>>>>>>>>>>>>>>>");
	if (random_chance(random, 50))
		records.length = pick(&writer, 13, 100);
	shapes[pick(&writer, 0, COUNT_OF(shapes) - 1)](&records);
	int shown = (records.length + 10) * records.stride + 20;
	for (int cell = -shown; cell <= shown; cell++)
		put(&writer, cell, ".");
	if (random_chance(random, 50))
		mirror(code);
}
