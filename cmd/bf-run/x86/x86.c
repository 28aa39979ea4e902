/*
 * One pass over the IR. Leaving the tape is not tested for: the guard pages around it fault. Input
 * and output go through routines that keep every cached register.
 */
#include <stddef.h>
#include <stdlib.h>

#include "cmd/bf-run/x86/compiler.h"

/* With the return address and the saved registers, this leaves the stack aligned for calls. */
enum { FRAME_SIZE = SCAN_HISTORY + SCAN_HISTORY_SIZE + 8 };
/* A loop whose cell is further than this many bytes from RBX moves RBX, to keep its code short. */
enum { FAR_FROM_POINTER = 80 };
enum { SHORT_LOOP = 24, LOOP_ALIGNMENT = 16 };

typedef struct {
	Label top, after;
	int32_t bias, outer_carried_by;
	Cache around; /* on the path that passes the block by */
	Cache outer_carried;
} Block;

typedef ARRAY(Block) Blocks;

static const Register kept_for_caller[] = {RBX, RBP, R12, R13, R14, R15};
static const Register kept_from_callee[] = {RSI, RDI, R8, R9, R10, R11, RCX};

static void push_all(Assembler *code, const Register *registers, size_t count)
{
	for (size_t i = 0; i < count; i++)
		x86_push_or_pop(code, PUSH_REGISTER, registers[i]);
}

static void pop_all_and_return(Assembler *code, const Register *registers, size_t count)
{
	while (count--)
		x86_push_or_pop(code, POP_REGISTER, registers[count]);
	x86_bytes(code, RETURN, 1);
}

/* Calls function(port, RAX) and returns from the routine. */
static void call_port(Compiler *compiler, uintptr_t function)
{
	Assembler *code = compiler->code;

	push_all(code, kept_from_callee, COUNT_OF(kept_from_callee));
	x86_load_constant(code, RDI, (uintptr_t)compiler->job->port);
	x86_op(code, 4, MOV_FROM, RSI, in_register(RAX));
	x86_load_constant(code, RAX, function);
	x86_op(code, 4, INDIRECT, INDIRECT_CALL, in_register(RAX));
	x86_load_constant(code, (Register)ZERO, 0);
	pop_all_and_return(code, kept_from_callee, COUNT_OF(kept_from_callee));
}

/* Both take the cell in RAX, and reading returns it there. */
static void compile_port_routines(Compiler *compiler)
{
	Assembler *code = compiler->code;
	Operand next = in_memory(RCX, offsetof(Port, next));
	Label full = x86_new_label(code);

	x86_bind(code, compiler->write);
	x86_load_constant(code, RCX, (uintptr_t)compiler->job->port);
	x86_op(code, 8, MOV_FROM, RDX, next);
	x86_op(code, 1, MOV_TO, RAX, in_memory(RDX, 0));
	x86_op(code, 8, LEA, RAX, in_memory(RDX, 1));
	x86_op(code, 8, MOV_TO, RAX, next);
	x86_load_constant(code, (Register)ZERO, 0);
	x86_op(code, 8, CMP_FROM, RAX, in_memory(RCX, offsetof(Port, limit)));
	x86_jump(code, IF_ZERO, full);
	x86_bytes(code, RETURN, 1);
	x86_bind(code, full);
	call_port(compiler, (uintptr_t)port_flush);
	x86_bind(code, compiler->read);
	call_port(compiler, (uintptr_t)port_get);
}

static void compile_input_output(Compiler *compiler, const Op *op)
{
	Assembler *code = compiler->code;
	Register cached = cache_find(&compiler->cache, op->target);
	Operand home = slot_home(compiler, op->target);

	if (op->kind == OP_WRITE_CONSTANT)
		x86_load_constant(code, RAX, op->constant);
	else
		x86_load(code, compiler->width, RAX,
		         cached == NO_REGISTER ? home : in_register(cached));
	x86_jump(code, AS_CALL, op->kind == OP_READ ? compiler->read : compiler->write);
	if (op->kind == OP_READ) {
		x86_op(code, compiler->width, MOV_TO, RAX, home);
		cache_forget(&compiler->cache, op->target);
	}
}

static void set_bias(Compiler *compiler, int32_t bias)
{
	x86_add_constant(compiler->code, 8, in_register((Register)POINTER),
	                 (bias - compiler->bias) * (int32_t)compiler->width);
	compiler->bias = bias;
}

/* A short move only changes the bias, and RBX catches up at the end of the block. */
static void compile_move(Compiler *compiler, const Op *op)
{
	compiler->bias -= op->distance;
	cache_shift(&compiler->cache, op->distance);
	if (abs(op->distance) <= compiler->job->ir->near &&
	    abs(compiler->bias) <= compiler->job->ir->near)
		return;
	/* Passes may have dropped the use of the cell that the program leapt to. */
	set_bias(compiler, 0);
	x86_op(compiler->code, compiler->width, CMP_TO, ZERO, slot_home(compiler, 0));
}

static bool is_innermost(const Compiler *compiler, const Op *loop)
{
	const Op *end = compiler->job->ir->ops.items + loop->partner;

	if (end - loop > SHORT_LOOP)
		return false;
	while (++loop < end)
		if (loop->kind == OP_LOOP || loop->kind == OP_SCAN || loop->kind == OP_WRITE)
			return false;
	return true;
}

static void open_block(Compiler *compiler, Blocks *blocks, const Op *op)
{
	Assembler *code = compiler->code;
	Block block = {.after = x86_new_label(code)};

	if (op->kind == OP_LOOP &&
	    abs(slot_home(compiler, op->target).displacement) > FAR_FROM_POINTER)
		set_bias(compiler, op->target);
	if (op->kind == OP_IF && op[1].kind != OP_SET && is_wanted(compiler, op->target))
		cache_fetch(compiler, op->target, RAX);
	compile_test(compiler, op->target);
	x86_jump(code, op->kind == OP_UNLESS ? IF_NONZERO : IF_ZERO, block.after);
	cache_shift(&compiler->cache, 0);
	block.bias = compiler->bias;
	block.around = compiler->cache;
	if (op->kind == OP_LOOP) {
		block.outer_carried = compiler->carried;
		block.outer_carried_by = compiler->carried_by;
		choose_carried(compiler);
		load_carried(compiler);
		compiler->cache = compiler->carried;
		if (is_innermost(compiler, op))
			x86_align(code, LOOP_ALIGNMENT);
		block.top = x86_new_label(code);
		x86_bind(code, block.top);
	}
	PUSH(*blocks, block);
}

static void close_block(Compiler *compiler, const Block *block, const Op *op)
{
	set_bias(compiler, block->bias);
	cache_shift(&compiler->cache, 0);
	if (op->kind == OP_END_LOOP) {
		load_carried(compiler);
		compile_test(compiler, op->target);
		x86_jump(compiler->code, IF_NONZERO, block->top);
		compiler->carried = block->outer_carried;
		compiler->carried_by = block->outer_carried_by;
	} else {
		load_wanted(compiler, &block->around);
	}
	x86_bind(compiler->code, block->after);
	cache_intersect(&compiler->cache, &block->around);
}

static void compile_ops(Compiler *compiler)
{
	X86Job *job = compiler->job;
	Blocks blocks = {0};

	RESERVE(blocks, 1);
	for (size_t at = 0; at < job->ir->ops.count; at++) {
		const Op *op = compiler->op = &job->ir->ops.items[at];

		compiler->end = job->ir->ops.items + job->ir->ops.count;
		compiler->locked = 0;
		/* The test after a move finds the fault, but the move made it. */
		if (job->wants_origins && !(op->kind == OP_END_LOOP && op[-1].kind == OP_MOVE))
			PUSH(job->origins, (CodeOrigin){x86_here(compiler->code), op->origin});
		if (op_is_arithmetic(op))
			compile_arithmetic(compiler);
		else if (op_opens(op))
			open_block(compiler, &blocks, op);
		else if (op_closes(op))
			close_block(compiler, &POP(blocks), op);
		else if (op->kind == OP_MOVE)
			compile_move(compiler, op);
		else if (op->kind == OP_SCAN)
			compile_scan(compiler);
		else
			compile_input_output(compiler, op);
	}
	release(blocks.items);
}

void x86_compile(X86Job *job)
{
	Assembler *code = &job->code;
	Compiler compiler = {.job = job, .code = code, .width = job->width};

	compiler.write = x86_new_label(code);
	compiler.read = x86_new_label(code);
	push_all(code, kept_for_caller, COUNT_OF(kept_for_caller));
	x86_add_constant(code, 8, in_register(RSP), -FRAME_SIZE);
	x86_op(code, 8, MOV_FROM, POINTER, in_register(RDI));
	x86_load_constant(code, (Register)ZERO, 0);
	for (int32_t byte = 0; byte < SCAN_HISTORY_SIZE; byte += 8)
		x86_op(code, 8, MOV_TO, ZERO, in_memory(RSP, SCAN_HISTORY + byte));
	compile_ops(&compiler);
	x86_add_constant(code, 8, in_register(RSP), FRAME_SIZE);
	pop_all_and_return(code, kept_for_caller, COUNT_OF(kept_for_caller));

	job->routines = x86_here(code);
	compile_port_routines(&compiler);
	compile_scan_routines(&compiler);
}
