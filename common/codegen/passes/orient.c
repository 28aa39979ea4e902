/*
 * Brainfuck can only ask whether a cell is not zero, so that branch must come first:
 * "if a == b X else Y" becomes "if a != b Y else X".
 */
#include "common/codegen/passes/passes.h"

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
