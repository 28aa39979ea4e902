/*
 * Translates the IR to bytecode and fuses neighbours into superinstructions. A fused pair keeps its
 * second half as the next instruction, with an opcode of its own. So a jump may land between the
 * halves, and every instruction can be fused with whatever follows it.
 */
#include "cmd/bf-run/interp/code.h"

static bool uses_temporary(const Op *op)
{
	return is_temporary(op->target) || (op_reads_left(op) && is_temporary(op->left));
}

static BytecodeKind opcode_of(const Op *op)
{
	static const BytecodeKind opcodes[] = {
	    [OP_ADD] = CODE_ONLY_ADD,
	    [OP_SET] = CODE_ONLY_SET,
	    [OP_ADD_SCALED] = CODE_ONLY_ADD_SCALED,
	    [OP_COPY] = CODE_ONLY_COPY,
	    [OP_READ] = CODE_ONLY_READ,
	    [OP_WRITE] = CODE_ONLY_WRITE,
	    [OP_WRITE_CONSTANT] = CODE_ONLY_WRITE_CONSTANT,
	    [OP_MOVE] = CODE_ONLY_MOVE,
	    [OP_SCAN] = CODE_ONLY_SCAN,
	    [OP_IF] = CODE_ONLY_IF_ZERO,
	    [OP_UNLESS] = CODE_ONLY_IF_NONZERO,
	    [OP_LOOP] = CODE_ONLY_IF_ZERO,
	    [OP_ELSE] = CODE_ONLY_JUMP,
	    [OP_END_LOOP] = CODE_ONLY_IF_NONZERO,
	};

	if (!uses_temporary(op))
		return opcodes[op->kind];
	if (op_is_arithmetic(op))
		return CODE_ONLY_TEMPORARY;
	return op->kind == OP_IF ? CODE_ONLY_IF_TEMPORARY_ZERO : CODE_ONLY_IF_TEMPORARY_NONZERO;
}

/* Folds an operation into the instruction made of the one before it, if they form one. */
static bool absorb(Bytecode *last, const Op *op)
{
	if (last->opcode == CODE_ONLY_ENTER || last->op != op - 1)
		return false;
	if (op->kind == OP_END_LOOP && last->opcode == CODE_ONLY_MOVE) {
		last->opcode = CODE_ONLY_WALK;
		last->target = op->target;
		return true;
	}
	if (op->kind != OP_SET || op->constant || op->target != last->left ||
	    last->left == last->target)
		return false;
	if (last->opcode == CODE_ONLY_ADD_SCALED)
		last->opcode = CODE_ONLY_ADD_AND_CLEAR;
	else if (last->opcode == CODE_ONLY_COPY)
		last->opcode = CODE_ONLY_COPY_AND_CLEAR;
	else
		return false;
	return true;
}

static BytecodeKind fused(unsigned step, unsigned follower)
{
	return (BytecodeKind)(CODE_ADD_ADD + step * FOLLOWER_COUNT + follower);
}

static void fuse_neighbours(Bytecodes *code)
{
	for (Bytecode *at = code->items; at + 1 < code->items + code->count; at++) {
		unsigned first = at[0].opcode, second = at[1].opcode;

		/* What the step before it becomes if the shortcut is retired. */
		if (second == CODE_ONLY_ENTER)
			at[1].left = first < STEP_COUNT ? (Slot)fused(first, CODE_ONLY_IF_ZERO) : 0;
		if (first >= STEP_COUNT || second >= FOLLOWER_COUNT)
			continue;
		if (second == CODE_ONLY_WALK && at[1].jump == at)
			at->opcode = (BytecodeKind)(CODE_AROUND_ADD + first);
		else
			at->opcode = fused(first, second);
	}
}

Bytecodes interp_translate(const Ir *ir, const Shortcuts *shortcuts)
{
	/* Allocated whole, so that instructions can point at each other. */
	Bytecodes code = {.items = reallocate(NULL, ir->ops.count + 1, sizeof(Bytecode))};
	ARRAY(Bytecode *) open = {0};

	RESERVE(open, 1);
	for (size_t at = 0; at < ir->ops.count; at++) {
		const Op *op = &ir->ops.items[at];

		if (op->kind != OP_END_IF && !(code.count && absorb(&LAST(code), op)))
			code.items[code.count++] = (Bytecode){
			    .opcode = opcode_of(op),
			    .target = op->target,
			    .left = op->left,
			    .factor = op->factor,
			    .constant = op->constant,
			    .op = op,
			};
		Shortcut *shortcut = shortcut_of(shortcuts, op);
		if (shortcut) {
			LAST(code).opcode = CODE_ONLY_ENTER;
			LAST(code).left = 0;
			LAST(code).shortcut = shortcut;
		}
		if (op->kind == OP_END_LOOP)
			LAST(code).jump = LAST(open) + 1;
		if (op_closes(op))
			POP(open)->jump = code.items + code.count;
		if (op_opens(op))
			PUSH(open, &LAST(code));
	}
	code.items[code.count++] = (Bytecode){.opcode = CODE_ONLY_END};
	fuse_neighbours(&code);
	release(open.items);
	return code;
}
