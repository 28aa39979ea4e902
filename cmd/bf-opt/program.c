#include "cmd/bf-opt/program.h"

static const char commands[] = {
    [OP_READ] = ',', [OP_PRINT] = '.', [OP_DUMP] = '#', [OP_OPEN] = '[', [OP_CLOSE] = ']'};

void program_add(CellProgram *program, int32_t cell, int64_t amount)
{
	if (program->ops.count && LAST(program->ops).kind == OP_ADD &&
	    LAST(program->ops).cell == cell)
		amount += POP(program->ops).amount;
	if (wrapped(program, amount))
		PUSH(program->ops,
		     (CellOp){.cell = cell, .amount = wrapped(program, amount), .kind = OP_ADD});
}

void program_append(CellProgram *program, CellOp op)
{
	if (op.kind == OP_ADD)
		program_add(program, op.cell, op.amount);
	else
		PUSH(program->ops, op);
}

void program_copy(CellProgram *program, const CellProgram *from, size_t first, size_t end)
{
	for (size_t at = first; at < end; at++)
		program_append(program, from->ops.items[at]);
}

static uint8_t kind_of(char command)
{
	uint8_t kind = OP_READ;

	while (commands[kind] != command)
		kind++;
	return kind;
}

void program_parse(CellProgram *program, const Buffer *code, int32_t at)
{
	for (size_t first = 0, end; first < code->count; first = end) {
		char command = code->items[first];

		for (end = first + 1; end < code->count && code->items[end] == command;)
			end++;
		int32_t times = (int32_t)(end - first);
		if (command == '>' || command == '<')
			at += command == '>' ? times : -times;
		else if (command == '+' || command == '-')
			program_add(program, at, command == '+' ? times : -times);
		else
			while (times--)
				PUSH(program->ops, (CellOp){.cell = at, .kind = kind_of(command)});
	}
}

uint32_t transfer_step(const CellProgram *program, size_t open)
{
	const CellOp *ops = program->ops.items;
	uint32_t step = 0;

	for (size_t at = open + 1; at < ops[open].partner; at++)
		if (ops[at].cell == ops[open].cell)
			step += (uint32_t)ops[at].amount;
	return step;
}

uint32_t transfer_iterations(const CellProgram *program, size_t open, int64_t value)
{
	uint32_t inverse = odd_inverse(transfer_step(program, open));

	return (uint32_t)-value * inverse & cell_mask(program->cell_bits);
}

void program_link(CellProgram *program)
{
	CellOp *ops = program->ops.items;
	/* Until it is closed, a loop's `partner` is the loop around it. */
	uint32_t innermost = 0, adds_from = 0, balanced_from = 0;

	for (uint32_t at = 0; at < program->ops.count; at++) {
		if (ops[at].kind == OP_OPEN) {
			ops[at].partner = innermost;
			innermost = at;
		} else if (ops[at].kind == OP_CLOSE) {
			uint32_t start = innermost;
			CellOp *open = &ops[start];

			innermost = open->partner;
			open->partner = at;
			if (open->cell != ops[at].cell)
				balanced_from = at;
			open->balanced = balanced_from <= start;
			open->transfer = open->balanced && adds_from == start + 1 &&
			                 transfer_step(program, start) % 2;
			ops[at] = (CellOp){ops[at].cell,   {.partner = start}, OP_CLOSE,
			                   open->balanced, open->transfer,     open->once};
		}
		if (ops[at].kind != OP_ADD)
			adds_from = at + 1;
	}
}

uint64_t range_size(const CellProgram *program, size_t first, size_t end)
{
	const CellOp *ops = program->ops.items;
	int64_t size = 0;

	for (size_t at = first; at < end; at++) {
		size += ops[at].kind == OP_ADD ? llabs(ops[at].amount) : 1;
		if (at > first)
			size += llabs((int64_t)ops[at].cell - ops[at - 1].cell);
	}
	return (uint64_t)size;
}

uint64_t program_size(const CellProgram *program)
{
	if (!program->ops.count)
		return 0;
	return (uint64_t)llabs(program->ops.items[0].cell) +
	       range_size(program, 0, program->ops.count);
}

void program_write(const CellProgram *program, Buffer *code)
{
	int64_t pointer = 0;

	for (size_t at = 0; at < program->ops.count; at++) {
		CellOp op = program->ops.items[at];

		emit_move(code, op.cell - pointer);
		pointer = op.cell;
		if (op.kind == OP_ADD)
			emit_add(code, op.amount);
		else
			buffer_put(code, commands[op.kind]);
	}
}

bool program_is_relocatable(const CellProgram *program)
{
	for (size_t at = 0; at < program->ops.count; at++) {
		CellOp op = program->ops.items[at];

		if (op.kind == OP_DUMP || (op.kind == OP_OPEN && !op.balanced))
			return false;
	}
	return true;
}
