#include "common/brainfuck/pen.h"

uint32_t loop_iterations(int64_t counter, int64_t step, unsigned cell_bits)
{
	counter = nearest_amount(counter, cell_bits);
	step = nearest_amount(step, cell_bits);
	if (!counter || !step)
		return 0;
	if (cell_bits > 8)
		return counter % step || counter / step > 0 ? 0 : (uint32_t)(-counter / step);
	uint32_t mask = 0xff;
	for (; step % 2 == 0; step /= 2, counter /= 2, mask /= 2)
		if (counter % 2)
			return 0;
	return (uint32_t)-counter * odd_inverse((uint32_t)step) & mask;
}

static void write_command(Pen *pen, char command, int64_t times)
{
	pen->cost.size += (uint64_t)times;
	pen->cost.steps += (uint64_t)times;
	if (pen->code && times)
		emit_command(pen->code, command, (size_t)times);
}

void pen_move(Pen *pen, int64_t cell)
{
	write_command(pen, cell < pen->at ? '<' : '>', llabs(cell - pen->at));
	pen->at = cell;
}

void pen_add(Pen *pen, int64_t amount)
{
	amount = nearest_amount(amount, pen->cell_bits);
	write_command(pen, amount < 0 ? '-' : '+', llabs(amount));
}

void pen_add_at(Pen *pen, int64_t cell, int64_t amount)
{
	if (nearest_amount(amount, pen->cell_bits))
		pen_move(pen, cell);
	pen_add(pen, amount);
}

void pen_print(Pen *pen)
{
	write_command(pen, '.', 1);
}

uint64_t pen_open(Pen *pen)
{
	write_command(pen, '[', 1);
	return pen->cost.steps;
}

void pen_close(Pen *pen, uint64_t opened, uint64_t iterations)
{
	write_command(pen, ']', 1);
	pen->cost.steps = opened + (pen->cost.steps - opened) * iterations;
}

void pen_scan(Pen *pen, int64_t stop)
{
	int64_t distance = stop - pen->at;
	uint64_t opened = pen_open(pen);

	pen_move(pen, pen->at + (distance < 0 ? -1 : 1));
	pen_close(pen, opened, (uint64_t)llabs(distance));
	pen->at = stop;
}

void pen_clear(Pen *pen, Content content)
{
	int64_t value =
	    content.known ? nearest_amount(content.value, pen->cell_bits) : TYPICAL_VALUE;
	uint64_t opened = pen_open(pen);

	pen_add(pen, value < 0 ? 1 : -1);
	pen_close(pen, opened, (uint64_t)llabs(value));
}

void pen_set(Pen *pen, Content content, uint32_t value, unsigned step_weight)
{
	Pen direct = {.cell_bits = pen->cell_bits}, cleared = direct;

	pen_add(&direct, (int64_t)value - content.value);
	pen_clear(&cleared, content);
	pen_add(&cleared, value);
	if (!content.known ||
	    cost_score(cleared.cost, step_weight) < cost_score(direct.cost, step_weight)) {
		pen_clear(pen, content);
		content.value = 0;
	}
	pen_add(pen, (int64_t)value - content.value);
}
