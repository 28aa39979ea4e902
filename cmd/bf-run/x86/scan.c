/*
 * Scans, such as "[>>]": a strided memchr for zero. The first cells are tested in line, and then
 * the routine for the stride is called. That tests more cells one by one, since predicted branches
 * are quicker than a vector's latency. Then it compares a vector of cells with zero, and masks away
 * those that the stride skips. Each scan remembers whether it last got that far, and if so starts
 * with vectors.
 */
#include <stdlib.h>

#include "cmd/bf-run/x86/select.h"

enum {
	INLINE_TRIES = 4,
	SPARSE_TRIES = 32, /* in the routine, if a vector holds fewer than DENSE of the cells */
	DENSE_TRIES = 16,
	DENSE = 16,
	FEWEST_IN_VECTOR = 4,
};

typedef struct {
	const char *zero, *load, *compare[5], *gather, *leave; /* compare by cell width */
} X86VectorCode;

/* Vector 0 is zero. The comparison leaves its result where `gather` moves it from into RCX. */
static X86VectorCode vector_code(unsigned vectors)
{
	if (vectors == VECTORS_AVX512)
		return (X86VectorCode){
		    .zero =
		        "\x62\xa1\x7d\x40\xef", /* vpxord zmm16: no vzeroupper is needed after it */
		    .compare = {[1] = "\x62\xf1\x7d\x40\x74",
		                [2] = "\x62\xf1\x7d\x40\x75",
		                [4] = "\x62\xf1\x7d\x40\x76"},
		    .gather = "\xc4\xe1\xfb\x93", /* kmovq */
		};
	if (vectors == VECTORS_AVX2)
		return (X86VectorCode){
		    .zero = "\xc5\xf9\xef",
		    .compare = {[1] = "\xc5\xfd\x74", [2] = "\xc5\xfd\x75", [4] = "\xc5\xfd\x76"},
		    .gather = "\xc5\xfd\xd7", /* vpmovmskb */
		    .leave = "\xc5\xf8\x77",  /* vzeroupper */
		};
	return (X86VectorCode){
	    .zero = "\x66\x0f\xef",
	    .load = "\xf3\x0f\x6f", /* movdqu: an SSE2 comparison cannot read unaligned memory */
	    .compare = {[1] = "\x66\x0f\x74", [2] = "\x66\x0f\x75", [4] = "\x66\x0f\x76"},
	    .gather = "\x66\x0f\xd7",
	};
}

static int32_t cells_per_vector(const JitCompiler *compiler, int32_t stride)
{
	int32_t width = (int32_t)compiler->width;

	return ((int32_t)compiler->job->vector_bytes - width) / (abs(stride) * width) + 1;
}

/* From the cell at RAX to the first zero, a vector at a time. Clobbers RCX and RDX. */
static void compile_vector_search(JitCompiler *compiler, int32_t stride)
{
	Assembler *code = compiler->code;
	unsigned vectors = compiler->job->vector_bytes;
	X86VectorCode with = vector_code(vectors);
	int32_t width = (int32_t)compiler->width, cells = cells_per_vector(compiler, stride);
	int32_t behind = stride < 0 ? (int32_t)vectors - width : 0, step = cells * stride * width;
	/* AVX-512 gives a bit for each cell, the others for each byte. */
	unsigned shift = vectors == VECTORS_AVX512 ? compiler->width / 2 : 0;
	Label again = new_label(code);
	uint64_t mask = 0;

	for (int32_t i = 0; i < cells; i++)
		mask |= UINT64_C(1) << ((behind + i * stride * width) >> shift);
	x86_load_constant(code, ZERO, mask);
	x86_vector_op(code, with.zero, 0, in_register(RAX));
	x86_add_constant(code, 8, in_register(RAX), -behind - step);
	put_alignment(code, 16);
	bind_label(code, again);
	x86_add_constant(code, 8, in_register(RAX), step);
	if (with.load)
		x86_vector_op(code, with.load, 1, in_memory(RAX, 0));
	x86_vector_op(code, with.compare[width], 1,
	              with.load ? in_register(RAX) : in_memory(RAX, 0));
	x86_vector_op(code, with.gather, RCX, in_register(RCX));
	x86_op(code, 8, AND_TO, ZERO, in_register(RCX));
	x86_jump(code, IF_ZERO, again);
	if (stride > 0)
		put_bytes(code, 0xf3, 1); /* tzcnt where there is one, which is quicker */
	x86_op(code, 8, stride < 0 ? HIGHEST_BIT : LOWEST_BIT, RCX, in_register(RCX));
	x86_op(code, 8, LEA, RAX, indexed(RAX, RCX, shift, 0));
	for (const char *byte = with.leave; byte && *byte; byte++)
		put_bytes(code, (unsigned char)*byte, 1);
}

/* Tries cells from RAX on, and goes to exits[i] if the first zero is at the ith. */
static void compile_tries(JitCompiler *compiler, int32_t step, Label *exits, int32_t tries)
{
	Assembler *code = compiler->code;

	for (int32_t i = 0; i < tries; i++) {
		exits[i] = new_label(code);
		x86_op(code, compiler->width, CMP_TO, ZERO, in_memory(RAX, i * step));
		x86_jump(code, IF_ZERO, exits[i]);
	}
	x86_add_constant(code, 8, in_register(RAX), tries * step);
}

/*
 * Takes the address of a cell in RAX, and returns that of the first zero from there on. RSI points
 * at the byte that says whether the caller's last scan was long.
 */
static void compile_routine(JitCompiler *compiler, int32_t stride)
{
	Assembler *code = compiler->code;
	int32_t step = stride * (int32_t)compiler->width,
	        cells = cells_per_vector(compiler, stride);
	int32_t tries = cells < DENSE ? SPARSE_TRIES : DENSE_TRIES;
	Label start = compiler->scans[stride + IR_LONGEST_STRIDE], exits[SPARSE_TRIES];

	put_alignment(code, 64);
	bind_label(code, start);
	if (cells < FEWEST_IN_VECTOR) {
		compile_tries(compiler, step, exits, tries);
		x86_jump(code, ALWAYS, start);
	} else {
		Label by_vectors = new_label(code);

		x86_op(code, 8, LEA, RDI, in_memory(RAX, tries * step));
		x86_op(code, 1, CMP_TO, ZERO, in_memory(RSI, 0));
		x86_jump(code, IF_NONZERO, by_vectors);
		compile_tries(compiler, step, exits, tries);
		bind_label(code, by_vectors);
		compile_vector_search(compiler, stride);
		x86_op(code, 8, stride > 0 ? CMP_FROM : CMP_TO, RAX, in_register(RDI));
		x86_op(code, 4, SET_NOT_BELOW, 0, in_memory(RSI, 0));
		x86_load_constant(code, ZERO, 0);
		put_bytes(code, RETURN, 1);
	}
	for (int32_t i = 0; i < tries; i++) {
		bind_label(code, exits[i]);
		x86_add_constant(code, 8, in_register(RAX), i * step);
		put_bytes(code, RETURN, 1);
	}
}

void x86_scan_routines(JitCompiler *compiler)
{
	for (int32_t stride = -IR_LONGEST_STRIDE; stride <= IR_LONGEST_STRIDE; stride++)
		if (compiler->scans[stride + IR_LONGEST_STRIDE])
			compile_routine(compiler, stride);
}

void x86_scan(JitCompiler *compiler, Label routine)
{
	const Op *op = compiler->op;
	Assembler *code = compiler->code;
	X86Operand cell = slot_home(compiler, op->target), pointer = in_register(POINTER);
	Label done = new_label(code);
	int32_t step = op->distance * (int32_t)compiler->width;

	x86_branch(compiler, op->target, true, done);
	for (int tries = 0; tries < INLINE_TRIES; tries++) {
		x86_add_constant(code, 8, pointer, step);
		x86_op(code, compiler->width, CMP_TO, ZERO, cell);
		x86_jump(code, IF_ZERO, done);
	}
	x86_op(code, 8, LEA, RAX, in_memory(POINTER, cell.displacement + step));
	x86_op(code, 8, LEA, RSI,
	       in_memory(RSP, SCAN_HISTORY + compiler->scan_count % SCAN_HISTORY_SIZE));
	x86_jump(code, AS_CALL, routine);
	x86_op(code, 8, LEA, POINTER, in_memory(RAX, -cell.displacement));
	bind_label(code, done);
	compiler->cache.held = 0;
	/* The scan stopped on a zero. Cached, it need not be loaded after the `if` that follows. */
	if (op + 1 < compiler->end && op[1].kind == OP_IF && is_wanted(compiler, op->target))
		x86_load_constant(code, cache_claim(compiler, op->target), 0);
}
