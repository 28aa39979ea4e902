/*
 * Brainfuck can only ask whether a cell is not zero, so that branch must come first:
 * "if a == b { X } else { Y }" becomes "if a != b { Y } else { X }".
 */
#include "cmd/bf-gen/passes/passes.h"

void orient_branches(Module *module)
{
	Code code = {0};

	RESERVE(code, module->code.count);
	for (size_t at = 0; at < module->code.count; at++) {
		Instruction instruction = module->code.items[at];

		if (is_bracket(instruction.op) && block_kind(module, at) == OP_IF_EQUAL) {
			Block block = block_at(module, at);

			instruction.op = at == block.open    ? OP_IF
			                 : at == block.close ? OP_ELSE
			                                     : OP_END;
			at = at == block.open    ? block.middle
			     : at == block.close ? block.open
			                         : block.close;
		}
		PUSH(code, instruction);
	}
	replace_code(module, code);
}
