/*
 * Each block is a template, and all state but the frame's is in memory:
 *
 *     top:    if --countdown < 0 goto leave            in the first block of a loop
 *     entry:  if cell + leftmost < lowest goto leave   and likewise on the right
 *             if (steps_left -= commands) < 0 goto refund
 *             the additions and the move
 *             if *cell != 0 goto top                   or the like for '['
 *
 * `refund` and `leave` are out of line. A transfer loop multiplies, and has no branch. Bounds are
 * not checked within the window: the cells that every path to the block has visited.
 */
#include "common/exact/tiers/x86.h"

#include <stddef.h>

#include "common/exact/tiers/x86_encode.h"

enum { CELL = RBX, FRAME = RBP, STEPS_LEFT = R12, LOWEST = R13, HIGHEST = R14, BLOCKS = R15 };

typedef enum { AT_TOP, AT_REFUND, AT_LEAVE, LABELS_PER_BLOCK } LabelKind;

typedef struct {
	uint32_t end, label; /* of a jump */
} Fixup;

typedef struct {
	int32_t left, right; /* from the pointer */
} Window;

typedef struct {
	const ExactProgram *program;
	unsigned width;
	X86Code code;
	Buffer *out; /* its bytes */
	uint32_t *labels, leave_routine;
	ARRAY(Fixup) fixups;
	Window window;
	ARRAY(Window) open; /* as it was at each loop's '[' */
} BlockCompiler;

static Operand cell_at(const BlockCompiler *compiler, int32_t offset)
{
	return (Operand){CELL, true, offset * (int32_t)compiler->width};
}

static uint32_t here(const BlockCompiler *compiler)
{
	return (uint32_t)compiler->code.bytes.count;
}

static void put_jump(BlockCompiler *compiler, unsigned condition, size_t block, LabelKind kind)
{
	put(compiler->out, condition, 2);
	put(compiler->out, 0, 4);
	PUSH(compiler->fixups, (Fixup){here(compiler), (uint32_t)block * LABELS_PER_BLOCK + kind});
}

static void bind(BlockCompiler *compiler, size_t block, LabelKind kind)
{
	compiler->labels[block * LABELS_PER_BLOCK + kind] = here(compiler);
}

static void put_branch(BlockCompiler *compiler, unsigned condition, size_t block)
{
	put_op_constant(compiler->out, compiler->width, WITH_CONSTANT, CMP, cell_at(compiler, 0),
	                0);
	put_jump(compiler, condition, block, AT_TOP);
}

static void load_frame(BlockCompiler *compiler)
{
	put_op(compiler->out, 8, MOV_FROM, CELL, in_memory(FRAME, offsetof(NativeFrame, cell)));
	put_op(compiler->out, 8, MOV_FROM, STEPS_LEFT,
	       in_memory(FRAME, offsetof(NativeFrame, steps_left)));
	put_op(compiler->out, 8, MOV_FROM, LOWEST, in_memory(FRAME, offsetof(NativeFrame, lowest)));
	put_op(compiler->out, 8, MOV_FROM, HIGHEST,
	       in_memory(FRAME, offsetof(NativeFrame, highest)));
}

/* Six saved registers and two return addresses leave the stack aligned for the call of `leave`. */
static void put_routines(BlockCompiler *compiler)
{
	static const unsigned saved[] = {RBX, RBP, R12, R13, R14, R15};

	put(compiler->out, ENDBR64, 4);
	for (size_t i = 0; i < COUNT_OF(saved); i++) {
		put(compiler->out, 0x41, saved[i] >= R12);
		put(compiler->out, PUSH_REGISTER | (saved[i] & 7), 1);
	}
	put_op(compiler->out, 8, MOV_FROM, FRAME, in_register(RDI));
	put_op(compiler->out, 8, MOV_FROM, BLOCKS, in_memory(FRAME, offsetof(NativeFrame, blocks)));
	put_op(compiler->out, 8, MOV_FROM, RAX, in_register(RSI));
	load_frame(compiler);
	put(compiler->out, JUMP_TO_RAX, 3);

	compiler->code.exit = here(compiler);
	for (size_t i = COUNT_OF(saved); i--;) {
		put(compiler->out, 0x41, saved[i] >= R12);
		put(compiler->out, POP_REGISTER | (saved[i] & 7), 1);
	}
	put(compiler->out, RETURN, 1);

	compiler->leave_routine = here(compiler);
	put_op(compiler->out, 8, MOV_TO, CELL, in_memory(FRAME, offsetof(NativeFrame, cell)));
	put_op(compiler->out, 8, MOV_TO, STEPS_LEFT,
	       in_memory(FRAME, offsetof(NativeFrame, steps_left)));
	put_op(compiler->out, 8, MOV_FROM, RDI, in_register(FRAME));
	put_op(compiler->out, 4, INDIRECT, INDIRECT_CALL,
	       in_memory(FRAME, offsetof(NativeFrame, leave)));
	load_frame(compiler);
	put(compiler->out, RETURN, 1);
}

/* Each block has its own jump back, so that the processor can predict it. */
static void put_leave(BlockCompiler *compiler, size_t index)
{
	put(compiler->out, MOV_ESI, 1);
	put(compiler->out, (uint32_t)index, 4);
	put(compiler->out, CALL, 1);
	put(compiler->out, compiler->leave_routine - (here(compiler) + 4), 4);
	put(compiler->out, JUMP_TO_RAX, 3);
}

static void check_bounds(BlockCompiler *compiler, const ExactBlock *block, size_t index)
{
	if (block->leftmost < compiler->window.left) {
		put_op(compiler->out, 8, LEA, RAX, cell_at(compiler, block->leftmost));
		put_op(compiler->out, 8, CMP_TO, LOWEST, in_register(RAX));
		put_jump(compiler, IF_BELOW, index, AT_LEAVE);
	}
	if (block->rightmost > compiler->window.right) {
		put_op(compiler->out, 8, LEA, RAX, cell_at(compiler, block->rightmost));
		put_op(compiler->out, 8, CMP_TO, HIGHEST, in_register(RAX));
		put_jump(compiler, IF_ABOVE, index, AT_LEAVE);
	}
}

/* RAX gets the iterations, and RDX their steps. */
static void compile_transfer(BlockCompiler *compiler, const ExactBlock *block, size_t index)
{
	const BlockAddition *addition = compiler->program->additions.items + block->first_addition;
	unsigned width = compiler->width;
	unsigned load = width == 1 ? MOVZX_BYTE : width == 2 ? MOVZX_WORD : MOV_FROM;

	check_bounds(compiler, block, index);
	put_op(compiler->out, 4, load, RAX, cell_at(compiler, 0));
	if (block->inverse != UINT32_MAX) {
		put_op_constant(compiler->out, 4, TIMES_CONSTANT, RAX, in_register(RAX),
		                (int32_t)(0 - block->inverse));
		put_op(compiler->out, 4, load, RAX, in_register(RAX));
	}
	put_op_constant(compiler->out, 8, TIMES_CONSTANT, RDX, in_register(RAX),
	                (int32_t)block->commands);
	put_op(compiler->out, 8, SUB_TO, RDX, in_register(STEPS_LEFT));
	put_jump(compiler, IF_BELOW, index, AT_REFUND);
	put_op(compiler->out, 8, ADD_TO, RAX,
	       in_memory(BLOCKS, index * sizeof *block + offsetof(ExactBlock, runs)));
	for (uint32_t left = block->addition_count; left; left--, addition++) {
		Operand cell = cell_at(compiler, addition->offset);

		if (!addition->offset) {
			put_op(compiler->out, width, MOV_CONSTANT, 0, cell);
			put(compiler->out, 0, width);
		} else if (addition->amount == 1 || addition->amount == -1) {
			put_op(compiler->out, width, addition->amount == 1 ? ADD_TO : SUB_TO, RAX,
			       cell);
		} else {
			put_op_constant(compiler->out, 4, TIMES_CONSTANT, RCX, in_register(RAX),
			                addition->amount);
			put_op(compiler->out, width, ADD_TO, RCX, cell);
		}
	}
}

static void put_addition(BlockCompiler *compiler, const BlockAddition *addition)
{
	put_op_constant(compiler->out, compiler->width, WITH_CONSTANT, ADD,
	                cell_at(compiler, addition->offset), addition->amount);
}

/* Returns whether it has added to the cell where it ends, which leaves that cell's flags. */
static bool compile_commands(BlockCompiler *compiler, const ExactBlock *block, size_t index)
{
	const BlockAddition *addition = compiler->program->additions.items + block->first_addition;
	const BlockAddition *last = NULL;

	check_bounds(compiler, block, index);
	put_op_constant(compiler->out, 8, WITH_CONSTANT, SUB, in_register(STEPS_LEFT),
	                (int32_t)block->commands);
	put_jump(compiler, IF_BELOW, index, AT_REFUND);
	for (uint32_t left = block->addition_count; left; left--, addition++)
		if (addition->offset == block->move)
			last = addition;
		else
			put_addition(compiler, addition);
	if (last)
		put_addition(compiler, last);
	if (block->move)
		put_op(compiler->out, 8, LEA, CELL, cell_at(compiler, block->move));
	return last != NULL;
}

/* A ']' on the cell where the loop just before it ended never jumps. */
static void compile_bracket(BlockCompiler *compiler, const ExactBlock *block, size_t index,
                            bool has_flags)
{
	unsigned condition = block->terminator == ENDS_OPEN ? IF_ZERO : IF_NONZERO;
	size_t target = (size_t)((int64_t)index + block->jump);

	if (has_flags)
		put_jump(compiler, condition, target, AT_TOP);
	else if (block->terminator == ENDS_OPEN || block->move || !ends_loop(block - 1))
		put_branch(compiler, condition, target);
}

static void compile_block(BlockCompiler *compiler, const ExactBlock *block, size_t index)
{
	Window *window = &compiler->window;
	bool has_flags = false;

	bind(compiler, index, AT_TOP);
	if (index && block[-1].terminator == ENDS_OPEN && !is_transfer_loop(block)) {
		put_op_constant(
		    compiler->out, 8, WITH_CONSTANT, SUB,
		    in_memory(BLOCKS, index * sizeof *block + offsetof(ExactBlock, countdown)), 1);
		put_jump(compiler, IF_NEGATIVE, index, AT_LEAVE);
		if (!block->is_balanced)
			*window = (Window){0, 0};
	}
	compiler->code.entries[index] = here(compiler);
	if (is_transfer_loop(block)) {
		compile_transfer(compiler, block, index);
		return;
	}
	if (block->terminator > ENDS_SCAN)
		put_leave(compiler, index);
	else
		has_flags = compile_commands(compiler, block, index);
	*window = (Window){MIN(window->left, block->leftmost) - block->move,
	                   MAX(window->right, block->rightmost) - block->move};

	if (block->terminator > ENDS_SCAN ||
	    (block->terminator == ENDS_OPEN && is_transfer_loop(block + 1)))
		return;
	compile_bracket(compiler, block, index, has_flags);
	if (block->terminator == ENDS_OPEN) {
		PUSH(compiler->open, *window);
	} else {
		Window around = POP(compiler->open);

		*window =
		    (Window){MAX(window->left, around.left), MIN(window->right, around.right)};
	}
}

/* A transfer loop is entered even when its cell is zero, and then has nothing to leave for. */
static void compile_exits(BlockCompiler *compiler, const ExactBlock *block, size_t index)
{
	if (block->terminator > ENDS_SCAN && !(index && block[-1].terminator == ENDS_OPEN))
		return;
	bind(compiler, index, AT_REFUND);
	if (is_transfer_loop(block))
		put_op(compiler->out, 8, ADD_TO, RDX, in_register(STEPS_LEFT));
	else
		put_op_constant(compiler->out, 8, WITH_CONSTANT, ADD, in_register(STEPS_LEFT),
		                (int32_t)block->commands);
	bind(compiler, index, AT_LEAVE);
	if (is_transfer_loop(block))
		put_branch(compiler, IF_ZERO, index + 1);
	put_leave(compiler, index);
}

X86Code x86_compile_blocks(const ExactProgram *program, unsigned cell_bits)
{
	size_t count = program->blocks.count;
	BlockCompiler compiler = {program, cell_bits / 8,
	                          .code.entries = allocate(count, sizeof(uint32_t)),
	                          .labels = allocate(count * LABELS_PER_BLOCK, sizeof(uint32_t))};

	compiler.out = &compiler.code.bytes;
	RESERVE(compiler.open, 1);
	put_routines(&compiler);
	for (size_t i = 0; i < count; i++)
		compile_block(&compiler, &program->blocks.items[i], i);
	for (size_t i = 0; i < count; i++)
		compile_exits(&compiler, &program->blocks.items[i], i);
	for (size_t i = 0; i < compiler.fixups.count; i++) {
		Fixup jump = compiler.fixups.items[i];
		uint32_t distance = compiler.labels[jump.label] - jump.end;

		memcpy(compiler.code.bytes.items + jump.end - 4, &distance, 4);
	}
	release(compiler.labels);
	release(compiler.fixups.items);
	release(compiler.open.items);
	return compiler.code;
}
