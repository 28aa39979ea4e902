/*
 * A scan tries its first cells one by one, since most scans are short and a predicted branch is
 * quicker than a vector's latency. A longer one calls the routine for its stride, which compares a
 * vector of cells with zero and masks away the cells between the strides.
 */
#include "cmd/bf-run/x86_compiler.h"
#include <stdlib.h>

#define TUNE(name, value) (getenv(name) ? atoi(getenv(name)) : (value))

typedef struct {
	const char *zero, *load, *compare[5], *gather, *leave; /* compare by cell width */
} VectorCode;

/* Vector 0 is zero. The comparison leaves its result where `gather` moves it from into RCX. */
static VectorCode vector_code(Vectors vectors)
{
	if (vectors == VECTORS_AVX512)
		return (VectorCode){
		    .zero =
		        "\x62\xa1\x7d\x40\xef", /* vpxord zmm16: no vzeroupper is needed after it */
		    .compare = {[1] = "\x62\xf1\x7d\x40\x74",
		                [2] = "\x62\xf1\x7d\x40\x75",
		                [4] = "\x62\xf1\x7d\x40\x76"},
		    .gather = "\xc4\xe1\xfb\x93", /* kmovq */
		};
	if (vectors == VECTORS_AVX2)
		return (VectorCode){
		    .zero = "\xc5\xf9\xef",
		    .compare = {[1] = "\xc5\xfd\x74", [2] = "\xc5\xfd\x75", [4] = "\xc5\xfd\x76"},
		    .gather = "\xc5\xfd\xd7", /* vpmovmskb */
		    .leave = "\xc5\xf8\x77",  /* vzeroupper */
		};
	return (VectorCode){
	    .zero = "\x66\x0f\xef",
	    .load = "\xf3\x0f\x6f", /* movdqu: an SSE2 comparison cannot read unaligned memory */
	    .compare = {[1] = "\x66\x0f\x74", [2] = "\x66\x0f\x75", [4] = "\x66\x0f\x76"},
	    .gather = "\x66\x0f\xd7",
	};
}

static int32_t cells_per_vector(const Compiler *compiler, int32_t stride)
{
	int32_t width = (int32_t)compiler->width;

	return ((int32_t)compiler->job->vectors - width) / (abs(stride) * width) + 1;
}

/* Takes the address of a cell in RAX, and returns that of the first zero from there on. */
static void compile_routine(Compiler *compiler, int32_t stride)
{
	Assembler *code = compiler->code;
	Vectors vectors = compiler->job->vectors;
	VectorCode with = vector_code(vectors);
	int32_t width = (int32_t)compiler->width, cells = cells_per_vector(compiler, stride);
	int32_t behind = stride < 0 ? (int32_t)vectors - width : 0, step = cells * stride * width;
	/* AVX-512 gives a bit for each cell, the others for each byte. */
	unsigned shift = vectors == VECTORS_AVX512 ? compiler->width / 2 : 0;
	Label again = x86_new_label(code);
	uint64_t mask = 0;

	for (int32_t i = 0; i < cells; i++)
		mask |= UINT64_C(1) << ((behind + i * stride * width) >> shift);
	x86_align(code, 64);
	x86_bind(code, compiler->scans[stride + IR_LONGEST_STRIDE]);
	x86_load_constant(code, (Register)ZERO, mask);
	x86_vector_op(code, with.zero, 0, in_register(RAX));
	x86_add_constant(code, 8, in_register(RAX), -behind - step);
	x86_bind(code, again);
	x86_add_constant(code, 8, in_register(RAX), step);
	if (with.load)
		x86_vector_op(code, with.load, 1, in_memory(RAX, 0));
	x86_vector_op(code, with.compare[width], 1,
	              with.load ? in_register(RAX) : in_memory(RAX, 0));
	x86_vector_op(code, with.gather, RCX, in_register(RCX));
	x86_op(code, 8, AND_TO, ZERO, in_register(RCX));
	x86_jump(code, IF_ZERO, again);
	if (stride > 0)
		x86_bytes(code, 0xf3, 1); /* tzcnt where there is one, which is quicker */
	x86_op(code, 8, stride < 0 ? HIGHEST_BIT : LOWEST_BIT, RCX, in_register(RCX));
	x86_op(code, 8, LEA, RAX, indexed(RAX, RCX, shift, 0));
	x86_load_constant(code, (Register)ZERO, 0);
	for (const char *byte = with.leave; byte && *byte; byte++)
		x86_bytes(code, (unsigned char)*byte, 1);
	x86_bytes(code, RETURN, 1);
}

void compile_scan_routines(Compiler *compiler)
{
	for (int32_t stride = -IR_LONGEST_STRIDE; stride <= IR_LONGEST_STRIDE; stride++)
		if (compiler->scans[stride + IR_LONGEST_STRIDE])
			compile_routine(compiler, stride);
}

void compile_scan(Compiler *compiler)
{
	const Op *op = compiler->op;
	Assembler *code = compiler->code;
	Operand cell = slot_home(compiler, op->target), pointer = in_register((Register)POINTER);
	Label again = x86_new_label(code), done = x86_new_label(code);
	int32_t step = op->distance * (int32_t)compiler->width;

	if (compiler->job->vectors == VECTORS_UNKNOWN)
		compiler->job->vectors = (Vectors)TUNE("VEC", (int)x86_widest_vectors());
	bool is_vector = cells_per_vector(compiler, op->distance) >= TUNE("MINCELLS", 4);
	compile_test(compiler, op->target);
	x86_jump(code, IF_ZERO, done);
	x86_bind(code, again);
	for (int tries = is_vector ? TUNE("TRIES", 3) : TUNE("UNROLL", 3); tries; tries--) {
		x86_add_constant(code, 8, pointer, step);
		x86_op(code, compiler->width, CMP_TO, ZERO, cell);
		x86_jump(code, IF_ZERO, done);
	}
	if (is_vector) {
		Label *routine = &compiler->scans[op->distance + IR_LONGEST_STRIDE];

		if (!*routine)
			*routine = x86_new_label(code);
		x86_op(code, 8, LEA, RAX, in_memory((Register)POINTER, cell.displacement + step));
		x86_jump(code, AS_CALL, *routine);
		x86_op(code, 8, LEA, POINTER, in_memory(RAX, -cell.displacement));
	} else {
		x86_add_constant(code, 8, pointer, step);
		x86_op(code, compiler->width, CMP_TO, ZERO, cell);
		x86_jump(code, IF_NONZERO, again);
	}
	x86_bind(code, done);
	compiler->cache.held = 0;
}
