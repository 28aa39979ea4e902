#include "cmd/bf-gen/placement/draft.h"

#include <stdarg.h>

/* One command is taken to be worth this many steps, and loops to iterate this often. */
enum {
	STEPS_PER_COMMAND = 12,
	PROGRAM_ITERATIONS = 2,
	SEQUENCE_ITERATIONS = 8,
	DEEPEST_COUNTED = 5
};
enum { HOT_RUNS = 4, MOST_RUNS = 1 << 14 };
enum { MOST_NAMES = 12, FARTHEST_SCRATCH = 4, FARTHEST_ANCHOR = 6, LONGEST_PLAIN_SUM = 12 };

static Spot add_cell(Draft *draft, Cell cell)
{
	if (!draft->cells.count)
		PUSH(draft->cells, (Cell){0});
	uint32_t number = (uint32_t)draft->cells.count;

	cell.group = cell.group ? cell.group : number;
	cell.claimed = ++draft->time;
	cell.freed = UINT32_MAX;
	PUSH(draft->cells, cell);
	Cell *group = &draft->cells.items[cell.group];
	LAST(draft->cells).next_claimed = group->first_claimed;
	group->first_claimed = number;
	group->members++;
	return (Spot){number, 0};
}

Spot claim(Draft *draft, unsigned width)
{
	return add_cell(draft, (Cell){.width = width, .pitch = 1});
}

Spot claim_at(Draft *draft, Spot spot, unsigned width)
{
	const Cell *cell = cell_of(draft, spot);

	return add_cell(draft, (Cell){cell->group, offset_in_group(draft, spot), width,
	                              .pitch = cell->pitch, .highway = cell->highway});
}

Spot claim_interleaved(Draft *draft, Spot previous, int pitch, unsigned width)
{
	Cell cell = {.width = width, .pitch = pitch};

	if (previous.cell) {
		cell.group = cell_of(draft, previous)->group;
		cell.offset = cell_of(draft, previous)->offset + 1;
		cell.highway = cell_of(draft, previous)->highway;
	}
	return add_cell(draft, cell);
}

Spot extend_wall(Draft *draft, Wall *wall, unsigned width, int pitch)
{
	Cell cell = {.width = width, .pitch = pitch, .highway = wall->highway};

	if (wall->edge.cell) {
		cell.group = cell_of(draft, wall->edge)->group;
		cell.offset = offset_in_group(draft, wall->edge);
	}
	cell.ends_tape = !wall->edge.cell;
	Spot first = add_cell(draft, cell);

	wall->edge = shifted(first, (int)width);
	return first;
}

void add_highway(Draft *draft, Wall *wall, Spot entry, int step, uint32_t length)
{
	PUSH(draft->highways, (Highway){entry, step, (int32_t)length, wall->highway});
	wall->highway = (uint32_t)draft->highways.count;
}

void free_cell(Draft *draft, Spot spot)
{
	if (!spot.cell)
		return;
	Cell *cells = draft->cells.items, *cell = &cells[spot.cell];
	uint32_t *link = &cells[cell->group].first_claimed;

	while (*link != spot.cell)
		link = &cells[*link].next_claimed;
	*link = cell->next_claimed;
	cells[cell->group].last_freed = cell->freed = ++draft->time;
}

bool has_room(const Draft *draft, Spot spot, int low, int high)
{
	const Cell *cells = draft->cells.items;
	int32_t here = offset_in_group(draft, spot);

	/* Results that are used where they stand would otherwise grow a group without end. */
	if (llabs(here) > FARTHEST_ANCHOR || cells[spot.cell].pitch > 1 || cells[spot.cell].highway)
		return false;

	for (uint32_t i = cells[cells[spot.cell].group].first_claimed; i;
	     i = cells[i].next_claimed) {
		int32_t first = cells[i].offset - here, last = last_offset(&cells[i]) - here;

		if (first <= high && last >= low && (first != 0 || last != 0))
			return false;
	}
	return true;
}

bool adopt(Draft *draft, Spot lone, Spot spot)
{
	Cell *cell = &draft->cells.items[lone.cell];
	const Cell *beside = cell_of(draft, spot);
	Cell *group = &draft->cells.items[beside->group];

	if (cell->group != lone.cell || cell->members != 1 || group->last_freed > cell->claimed)
		return false;
	cell->group = beside->group;
	cell->offset = offset_in_group(draft, spot);
	cell->next_claimed = group->first_claimed;
	group->first_claimed = lone.cell;
	group->members++;
	return true;
}

static uint32_t expected_iterations(const Draft *draft)
{
	uint32_t iterations = draft->inner_loops ? SEQUENCE_ITERATIONS : 1;

	for (uint32_t level = 0; level < draft->loops && level < DEEPEST_COUNTED; level++)
		iterations *= PROGRAM_ITERATIONS;
	return iterations;
}

unsigned step_weight(const Draft *draft)
{
	unsigned weight = SIZE_WEIGHT * expected_iterations(draft) / STEPS_PER_COMMAND;

	return weight < SIZE_WEIGHT / 4 ? weight : SIZE_WEIGHT / 4;
}

/* Most code is judged by its size, but in a hot loop over the units of a value, steps decide. */
static uint32_t weight_of_travel(const Draft *draft)
{
	uint32_t hot =
	    MIN(draft->runs, MOST_RUNS) / (draft->inner_loops ? HOT_RUNS : 64 * HOT_RUNS);

	return STEPS_PER_COMMAND +
	       (draft->ignores_steps ? 0 : MAX(expected_iterations(draft), hot));
}

static void write_scan(Draft *draft, Spot lane, int step)
{
	buffer_put(&draft->commands, '[');
	buffer_repeat(&draft->commands, step < 0 ? '<' : '>',
	              (size_t)(llabs(step) * cell_of(draft, lane)->pitch));
	buffer_put(&draft->commands, ']');
}

/* Runs back along the trail that sequences/array.h describes. */
void come_home(Draft *draft)
{
	Spot home = draft->away;

	draft->away = NOWHERE;
	if (home.cell) {
		go(draft, home);
		write_scan(draft, home, -cell_of(draft, home)->stride);
	}
}

static void move_to(Draft *draft, Spot spot)
{
	const Cell *from = cell_of(draft, draft->pointer), *to = cell_of(draft, spot);
	int32_t distance = offset_in_group(draft, spot) - offset_in_group(draft, draft->pointer);

	if (from->group == to->group)
		buffer_repeat(&draft->commands, distance < 0 ? '<' : '>', (size_t)llabs(distance));
	else
		PUSH(draft->gaps, (Gap){(Offset)draft->commands.count, draft->pointer, spot,
		                        .weight = weight_of_travel(draft)});
	draft->pointer = spot;
}

/* Highways are numbered from the work outwards, so the later of two is not on the way to the other.
 */
static void take_highways(Draft *draft, uint32_t from, uint32_t to)
{
	while (from > to) {
		Highway way = draft->highways.items[from - 1];

		move_to(draft, shifted(way.entry, way.length * way.step));
		write_scan(draft, way.entry, -way.step);
		draft->pointer = way.entry;
		from = way.previous;
	}
	if (from < to) {
		Highway way = draft->highways.items[to - 1];

		take_highways(draft, from, way.previous);
		move_to(draft, shifted(way.entry, way.step));
		write_scan(draft, way.entry, way.step);
		draft->pointer = shifted(way.entry, (way.length + 1) * way.step);
	}
}

void go(Draft *draft, Spot spot)
{
	if (spot.cell != draft->away.cell)
		come_home(draft);
	take_highways(draft, cell_of(draft, draft->pointer)->highway,
	              cell_of(draft, spot)->highway);
	move_to(draft, spot);
}

void write_slide(Draft *draft, int distance, size_t first)
{
	go(draft, draft->stack);
	PUSH(draft->slides, (Slide){distance, first, draft->carried.count - first});
	PUSH(draft->gaps, (Gap){(Offset)draft->commands.count, draft->stack, draft->stack,
	                        .slide = (uint32_t)draft->slides.count});
}

void write_raw(Draft *draft, const char *commands, size_t length, Spot end)
{
	buffer_append(&draft->commands, commands, length);
	draft->pointer = end;
}

void write_pattern(Draft *draft, const char *pattern, const char *names, ...)
{
	Spot spots[MOST_NAMES] = {{0}};
	va_list values;

	va_start(values, names);
	for (size_t i = 0; names[i]; i++)
		spots[i] = va_arg(values, Spot);
	va_end(values);
	for (const char *next = pattern; *next; next++) {
		if (*next == '=') {
			draft->pointer = spots[strchr(names, *++next) - names];
		} else if (*next == '(' || *next == ')') {
			buffer_put(&draft->commands, *next == '(' ? '[' : ']');
		} else if (is_command(*next)) {
			draft->inner_loops += *next == '[';
			draft->inner_loops -= *next == ']';
			buffer_put(&draft->commands, *next);
		} else if (*next != ' ') {
			Spot spot = spots[strchr(names, *next) - names];

			if (spot.cell)
				go(draft, spot);
			else
				next += next[1] == '+';
		}
	}
}

/* Leaves code in `scratch` that starts on the scratch cell if it uses one, else on the target. */
static Constant search_constant(Draft *draft, int amount, int32_t scratch_at)
{
	ConstantGoal goal = {.amount = (uint8_t)amount,
	                     .scratch_at = scratch_at,
	                     .scratch = known_content(0),
	                     .start = scratch_at,
	                     .ends_anywhere = true};

	if (!scratch_at || llabs(nearest_amount(amount, 8)) <= LONGEST_PLAIN_SUM)
		return (Constant){.uses_scratch = false};
	draft->constants.cell_bits = 8;
	draft->constants.step_weight = step_weight(draft);
	draft->scratch.count = 0;
	return constant_emit(&draft->constants, &goal, &draft->scratch);
}

static void add_plainly(Draft *draft, Spot spot, int amount)
{
	int64_t nearest = nearest_amount(amount, 8);

	if (nearest)
		go(draft, spot);
	buffer_repeat(&draft->commands, nearest < 0 ? '-' : '+', (size_t)llabs(nearest));
}

void add_constant_using(Draft *draft, Spot spot, int amount, Spot scratch)
{
	int32_t distance = offset_in_group(draft, scratch) - offset_in_group(draft, spot);
	Constant constant = search_constant(draft, amount, scratch.cell ? distance : 0);

	if (!constant.uses_scratch) {
		add_plainly(draft, spot, amount);
		return;
	}
	go(draft, scratch);
	write_raw(draft, draft->scratch.items, draft->scratch.count,
	          shifted(spot, (int)constant.end / cell_of(draft, spot)->pitch));
}

void add_constant(Draft *draft, Spot spot, int amount)
{
	Spot scratch = NOWHERE;
	int distance = 1;

	while (distance <= FARTHEST_SCRATCH && !has_room(draft, spot, distance, distance))
		distance = distance > 0 ? -distance : 1 - distance;
	if (distance <= FARTHEST_SCRATCH && search_constant(draft, amount, distance).uses_scratch)
		scratch = claim_at(draft, shifted(spot, distance), 1);
	add_constant_using(draft, spot, amount, scratch);
	free_cell(draft, scratch);
}

void release_draft(Draft *draft)
{
	release(draft->commands.items);
	release(draft->cells.items);
	release(draft->slides.items);
	release(draft->carried.items);
	release(draft->highways.items);
	release(draft->gaps.items);
	release(draft->marks.items);
	release(draft->variables.items);
	release(draft->notes.items);
	release(draft->scratch.items);
	constants_release(&draft->constants);
}
