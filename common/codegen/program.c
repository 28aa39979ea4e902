#include "common/codegen/program.h"

Operand new_variable(Program *program, Shape shape)
{
	while (program->shapes.count < FIRST_VARIABLE)
		PUSH(program->shapes, (Shape){0});
	PUSH(program->shapes, shape);
	return (Operand)program->shapes.count - 1;
}

void release_program(Program *program)
{
	release(program->code.items);
	release(program->blocks.items);
	release(program->shapes.items);
	release(program->pool.items);
}

void link_blocks(Program *program)
{
	ARRAY(uint32_t) open = {0};
	uint32_t kept = 0;

	RESERVE(open, 1);
	program->blocks.count = 0;
	for (size_t at = 0; at < program->code.count; at++) {
		Instruction instruction = program->code.items[at];

		if (instruction.op == OP_NOTHING)
			continue;
		if (opens_block(instruction.op)) {
			instruction.block = (uint32_t)program->blocks.count;
			PUSH(open, instruction.block);
			PUSH(program->blocks, (Block){.open = kept});
		} else if (closes_block(instruction.op)) {
			instruction.block = POP(open);
			program->blocks.items[instruction.block].close = kept;
		} else if (is_bracket(instruction.op)) {
			instruction.block = LAST(open);
			program->blocks.items[instruction.block].middle = kept;
		}
		program->code.items[kept++] = instruction;
	}
	program->code.count = kept;
	release(open.items);
}

void replace_code(Program *program, Code code)
{
	release(program->code.items);
	program->code = code;
	link_blocks(program);
}

uint8_t compute(Opcode op, unsigned a, unsigned b)
{
	switch (op) {
	case OP_ADD:
		return (uint8_t)(a + b);
	case OP_SUBTRACT:
		return (uint8_t)(a - b);
	case OP_MULTIPLY:
		return (uint8_t)(a * b);
	case OP_DIVIDE:
		return (uint8_t)(b ? a / b : 0);
	case OP_REMAINDER:
		return (uint8_t)(b ? a % b : a);
	case OP_EQUAL:
		return a == b;
	case OP_UNEQUAL:
		return a != b;
	case OP_LESS:
		return a < b;
	case OP_AT_LEAST:
		return a >= b;
	default:
		return (uint8_t)a;
	}
}

/* Gives the distinct variables that an instruction names. */
static size_t variables_of(const Instruction *instruction, Operand found[3])
{
	Operand to = instruction->to, a = instruction->a, b = instruction->b;
	size_t count = 0;

	if (is_variable(to))
		found[count++] = to;
	if (is_variable(a) && a != to)
		found[count++] = a;
	if (is_variable(b) && b != to && b != a)
		found[count++] = b;
	return count;
}

Mentions find_mentions(const Program *program)
{
	size_t variables = program->shapes.count;
	uint32_t *starts = allocate(variables + 1, sizeof *starts);
	Operand found[3];

	for (size_t at = 0; at < program->code.count; at++)
		for (size_t i = variables_of(&program->code.items[at], found); i--;)
			starts[found[i]]++;
	for (size_t variable = 0; variable < variables; variable++)
		starts[variable + 1] += starts[variable];
	uint32_t *places = allocate(starts[variables] + 1, sizeof *places);
	for (size_t at = program->code.count; at--;)
		for (size_t i = variables_of(&program->code.items[at], found); i--;)
			places[--starts[found[i]]] = (uint32_t)at;
	return (Mentions){starts, places};
}

void release_mentions(Mentions *mentions)
{
	release(mentions->starts);
	release(mentions->places);
}
