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
#include <stdlib.h>

#include "common/exact/tiers/x86_encode.h"

typedef enum { AT_TOP, AT_UNDO, AT_REFUND, AT_LEAVE, LABELS_PER_BLOCK } LabelKind;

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
	uint32_t *labels;
	X86Routines routines;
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

static void put_call(BlockCompiler *compiler, uint32_t routine)
{
	put(compiler->out, CALL, 1);
	put(compiler->out, routine - (here(compiler) + 4), 4);
}

/* Each block has its own jump back, so that the processor can predict it. */
static void put_leave(BlockCompiler *compiler, size_t index)
{
	put(compiler->out, MOV_ESI, 1);
	put(compiler->out, (uint32_t)index, 4);
	put_call(compiler, compiler->routines.leave);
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

static void load_rax(BlockCompiler *compiler, Operand source)
{
	unsigned width = compiler->width;

	put_op(compiler->out, 4,
	       width == 1   ? MOVZX_BYTE
	       : width == 2 ? MOVZX_WORD
	                    : MOV_FROM,
	       RAX, source);
}

/* RAX gets the iterations, and RDX their steps. */
static void compile_transfer(BlockCompiler *compiler, const ExactBlock *block, size_t index)
{
	const BlockAddition *addition = compiler->program->additions.items + block->first_addition;
	unsigned width = compiler->width;

	check_bounds(compiler, block, index);
	load_rax(compiler, cell_at(compiler, 0));
	if (block->inverse != UINT32_MAX) {
		put_op_constant(compiler->out, 4, TIMES_CONSTANT, RAX, in_register(RAX),
		                (int32_t)(0 - block->inverse));
		load_rax(compiler, in_register(RAX));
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

static void put_addition(BlockCompiler *compiler, const BlockAddition *addition, unsigned operation)
{
	put_op_constant(compiler->out, compiler->width, WITH_CONSTANT, operation,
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
			put_addition(compiler, addition, ADD);
	if (last)
		put_addition(compiler, last, ADD);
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

/* NULL unless the block is a stop whose guard has numbers that fit an instruction. */
static const StopGuard *guard_of(const BlockCompiler *compiler, const ExactBlock *block)
{
	if (block->terminator != ENDS_STOP || !block->guard)
		return NULL;
	const StopGuard *guard = &compiler->program->guards.items[block->guard - 1];
	bool fits = guard->test.right == (int32_t)guard->test.right &&
	            (guard->at_pointer || llabs(guard->cell) <= INT32_MAX / 4);
	return fits ? guard : NULL;
}

static void compile_guard(BlockCompiler *compiler, const StopGuard *guard, size_t index)
{
	if (guard->at_pointer) {
		load_rax(compiler, cell_at(compiler, 0));
	} else {
		put_op(compiler->out, 8, MOV_FROM, RAX,
		       in_memory(FRAME, offsetof(NativeFrame, start)));
		load_rax(compiler,
		         (Operand){RAX, true, (int32_t)guard->cell * (int32_t)compiler->width});
	}
	put_op_constant(compiler->out, 8, WITH_CONSTANT, CMP, in_register(RAX),
	                (int32_t)guard->test.right);
	if (guard->test.outcomes & WHEN_LESS)
		put_jump(compiler, IF_LESS, index, AT_UNDO);
	if (guard->test.outcomes & WHEN_EQUAL)
		put_jump(compiler, IF_ZERO, index, AT_UNDO);
	if (guard->test.outcomes & WHEN_GREATER)
		put_jump(compiler, IF_GREATER, index, AT_UNDO);
}

/* The code is left only at the start of a block, so a guard that holds takes its block back. */
static void compile_undo(BlockCompiler *compiler, const ExactBlock *block, size_t index)
{
	const BlockAddition *addition = compiler->program->additions.items + block->first_addition;

	bind(compiler, index, AT_UNDO);
	put_op(compiler->out, 8, LEA, CELL, cell_at(compiler, -block->move));
	for (uint32_t left = block->addition_count; left; left--, addition++)
		put_addition(compiler, addition, SUB);
}

static bool always_leaves(const BlockCompiler *compiler, const ExactBlock *block)
{
	return block->terminator > ENDS_SCAN && block->terminator != ENDS_WRITE &&
	       !guard_of(compiler, block);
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
	if (always_leaves(compiler, block))
		put_leave(compiler, index);
	else
		has_flags = compile_commands(compiler, block, index);
	if (block->terminator == ENDS_WRITE)
		put_call(compiler, compiler->routines.write);
	else if (guard_of(compiler, block))
		compile_guard(compiler, guard_of(compiler, block), index);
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
	if (always_leaves(compiler, block) && !(index && block[-1].terminator == ENDS_OPEN))
		return;
	if (guard_of(compiler, block))
		compile_undo(compiler, block, index);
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
	compiler.routines = x86_put_routines(compiler.out);
	compiler.code.exit = compiler.routines.exit;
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
