/*
 * Scans, such as "[>>]": a strided memchr for zero. The first cells are tested in line, and then
 * the routine for the stride is called. That tests more cells one by one, since most scans are
 * short, and goes on with NEON if a vector holds enough of the cells that the stride visits.
 */
#include <stdlib.h>

#include "cmd/bf-run/aarch64/select.h"

enum { INLINE_TRIES = 4, ROUTINE_TRIES = 12, FEWEST_IN_VECTOR = 4 };

/* These work on vector 0. NEON cannot gather a bit from each byte, but SHRN gathers four. */
enum {
	LOAD_VECTOR = 0x3dc00000,       /* ldr q0, [base] */
	COMPARE_WITH_ZERO = 0x4e209800, /* cmeq v0, v0, #0, with log2(width) at bit 22 */
	NARROW_TO_NIBBLES = 0x0f0c8400, /* shrn v0.8b, v0.8h, #4 */
	MOVE_FROM_VECTOR = 0x1e660000,  /* fmov target, d0 */
};

static int32_t cells_per_vector(int32_t width, int32_t step)
{
	return (NEON_BYTES - width) / abs(step) + 1;
}

/* Moves X0 on by `step` bytes at a time, and goes to `found` when it points at a zero. */
static void compile_tries(JitCompiler *compiler, int32_t step, int tries, Label found)
{
	while (tries--) {
		a64_step_and_load(compiler->code, compiler->width, X1, X0, step);
		a64_jump(compiler->code, JUMP_IF_ZERO, X1, found);
	}
}

/* Moves X0 on to the next zero, a vector at a time. Going left, a vector ends at its first cell. */
static void compile_vector_search(JitCompiler *compiler, int32_t step)
{
	Assembler *code = compiler->code;
	int32_t width = (int32_t)compiler->width, cells = cells_per_vector(width, step);
	int32_t first = step < 0 ? NEON_BYTES - width : 0;
	Label again = new_label(code);
	uint64_t visited = 0; /* the lowest of the four bits for each cell's first byte */

	for (int32_t i = 0; i < cells; i++)
		visited |= UINT64_C(1) << 4 * (first + i * step);
	a64_load_constant(code, X2, visited);
	a64_add_constant(code, WIDE, X0, X0, step - first - cells * step);
	bind_label(code, again);
	a64_add_constant(code, WIDE, X0, X0, cells * step);
	a64_op(code, LOAD_VECTOR, 0, X0, 0);
	a64_word(code, COMPARE_WITH_ZERO | compiler->width / 2 << 22);
	a64_word(code, NARROW_TO_NIBBLES);
	a64_op(code, WIDE | MOVE_FROM_VECTOR, X1, 0, 0);
	a64_op(code, WIDE | A64_ANDS, X1, X1, X2);
	a64_jump(code, JUMP_ON_FLAGS, EQUAL, again);

	/* Count the bytes before the lowest bit, or else those after the highest. */
	if (step > 0)
		a64_op(code, WIDE | A64_RBIT, X1, X1, 0);
	else
		a64_add_constant(code, WIDE, X0, X0, NEON_BYTES - 1);
	a64_op(code, WIDE | A64_CLZ, X1, X1, 0);
	a64_op(code, WIDE | (step > 0 ? A64_ADD : A64_SUB) | SHIFTED_RIGHT(2), X0, X0, X1);
}

/* Takes the address of a cell in X0, and returns that of the first zero after it. */
static void compile_routine(JitCompiler *compiler, int32_t step, Label start)
{
	Assembler *code = compiler->code;
	Label found = new_label(code);

	put_alignment(code, 64);
	bind_label(code, start);
	compile_tries(compiler, step, ROUTINE_TRIES, found);
	if (cells_per_vector((int32_t)compiler->width, step) < FEWEST_IN_VECTOR)
		a64_jump(code, JUMP_ALWAYS, 0, start);
	else
		compile_vector_search(compiler, step);
	bind_label(code, found);
	a64_word(code, A64_RET);
}

void a64_scan_routines(JitCompiler *compiler)
{
	for (int32_t stride = -IR_LONGEST_STRIDE; stride <= IR_LONGEST_STRIDE; stride++) {
		Label routine = compiler->scans[stride + IR_LONGEST_STRIDE];

		if (routine)
			compile_routine(compiler, stride * (int32_t)compiler->width, routine);
	}
}

void a64_scan(JitCompiler *compiler, Label routine)
{
	const Op *op = compiler->op;
	Assembler *code = compiler->code;
	int32_t offset = cell_offset(compiler, op->target);
	Label found = new_label(code), done = new_label(code);

	a64_branch(compiler, op->target, true, done);
	a64_add_constant(code, WIDE, X0, POINTER, offset);
	compile_tries(compiler, op->distance * (int32_t)compiler->width, INLINE_TRIES, found);
	a64_jump(code, JUMP_AS_CALL, 0, routine);
	bind_label(code, found);
	a64_add_constant(code, WIDE, POINTER, X0, -offset);
	bind_label(code, done);
	compiler->cache.held = 0;
}
