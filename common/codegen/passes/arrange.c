/* Two small passes that put the code into the form that Brainfuck is best at. */
#include "common/codegen/passes/passes.h"

enum { MOST_SHARED = 4, LONGEST_RUN = 4 };

/* Brainfuck can only ask whether a cell is not zero, so that branch must come first. */
void orient_branches(Program *program)
{
	const Instruction *old = program->code.items;
	Code code = {0};

	RESERVE(code, program->code.count);
	for (size_t at = 0; at < program->code.count; at++) {
		Instruction instruction = old[at];

		if (is_bracket(instruction.op) &&
		    old[block_at(program, at).open].op == OP_IF_EQUAL) {
			Block block = block_at(program, at);

			instruction.op = at == block.open    ? OP_IF
			                 : at == block.close ? OP_ELSE
			                                     : OP_END_IF;
			at = at == block.open    ? block.middle
			     : at == block.close ? block.open
			                         : block.close;
		}
		PUSH(code, instruction);
	}
	replace_code(program, code);
}

/* The character, if the instruction prints a short run of only that; otherwise -1. */
static int printed_run(const Program *program, const Instruction *instruction)
{
	const char *text = program->pool.items + instruction->bytes.start;

	if (instruction->op != OP_PRINT_TEXT || instruction->bytes.length > LONGEST_RUN)
		return -1;
	for (size_t i = 1; i < instruction->bytes.length; i++)
		if (text[i] != text[0])
			return -1;
	return (unsigned char)text[0];
}

/* Gives a variable to the characters that are printed most, counting a loop as twice. */
static void choose_characters(Program *program, Operand variables[256])
{
	size_t uses[256] = {0}, loops = 0;

	for (size_t at = 0; at < program->code.count; at++) {
		const Instruction *instruction = &program->code.items[at];
		int character = printed_run(program, instruction);

		loops += instruction->op == OP_LOOP;
		loops -= instruction->op == OP_END_LOOP;
		if (character >= 0)
			uses[character] += loops ? 2 : 1;
	}
	for (int chosen = 0; chosen < MOST_SHARED; chosen++) {
		size_t best = 0;

		for (size_t character = 0; character < 256; character++)
			if (uses[character] > uses[best])
				best = character;
		if (uses[best] >= 2)
			variables[best] = new_variable(program, (Shape){0});
		uses[best] = 0;
	}
}

/* Each variable is set just before the outermost statement that first needs it. */
void share_characters(Program *program)
{
	Operand variables[256] = {0};
	bool ready[256] = {0};
	Code code = {0};

	choose_characters(program, variables);
	for (size_t start = 0, end; start < program->code.count; start = end + 1) {
		end = opens_block(program->code.items[start].op) ? block_at(program, start).close
		                                                 : start;
		for (size_t at = start; at <= end; at++) {
			const Instruction *print = &program->code.items[at];
			int character = printed_run(program, print);

			if (character < 0 || !variables[character] || ready[character])
				continue;
			ready[character] = true;
			PUSH(code, (Instruction){OP_COPY, variables[character], (Operand)character,
			                         .at = print->at, .call = print->call});
		}
		for (size_t at = start; at <= end; at++) {
			Instruction instruction = program->code.items[at];
			int character = printed_run(program, &instruction);
			size_t times = 1;

			if (character >= 0 && variables[character]) {
				times = instruction.bytes.length;
				instruction.op = OP_PRINT_CHAR;
				instruction.a = variables[character];
			}
			while (times--)
				PUSH(code, instruction);
		}
	}
	replace_code(program, code);
}
