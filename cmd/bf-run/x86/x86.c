/* The frame, moves of data, and input and output, whose routines preserve every cached register. */
#include "cmd/bf-run/x86/x86.h"

#include <stddef.h>

#include "cmd/bf-run/x86/select.h"

/* With the return address and the saved registers, this leaves the stack aligned for calls. */
enum { FRAME_SIZE = SCAN_HISTORY + SCAN_HISTORY_SIZE + 8 };
/* A one-byte displacement reaches 127; this leaves room for the cells around a loop's own. */
enum { SHORT_OFFSET = 80 };

/* Marks where an indirect call or jump may land, for branch protection. */
#define ENDBR64 0xfa1e0ff3

static const Register callee_saved[] = {RBX, RBP, R12, R13, R14, R15};
static const Register caller_saved[] = {RSI, RDI, R8, R9, R10, R11, RCX};

static void push_all(Assembler *code, const Register *registers, size_t count)
{
	for (size_t i = 0; i < count; i++)
		x86_push_or_pop(code, PUSH_REGISTER, registers[i]);
}

static void pop_all_and_return(Assembler *code, const Register *registers, size_t count)
{
	while (count--)
		x86_push_or_pop(code, POP_REGISTER, registers[count]);
	put_bytes(code, RETURN, 1);
}

/* Calls function(port, RAX) and returns from the routine. */
static void call_port(JitCompiler *compiler, uintptr_t function)
{
	Assembler *code = compiler->code;

	push_all(code, caller_saved, COUNT_OF(caller_saved));
	x86_load_constant(code, RDI, (uintptr_t)compiler->job->port);
	x86_op(code, 4, MOV_FROM, RSI, in_register(RAX));
	x86_load_constant(code, RAX, function);
	x86_op(code, 4, INDIRECT, INDIRECT_CALL, in_register(RAX));
	x86_load_constant(code, ZERO, 0);
	pop_all_and_return(code, caller_saved, COUNT_OF(caller_saved));
}

/* Both take the cell in RAX, and reading returns it there. */
static void compile_port_routines(JitCompiler *compiler)
{
	Assembler *code = compiler->code;
	X86Operand next = in_memory(RCX, offsetof(Port, next));
	Label full = new_label(code);

	bind_label(code, compiler->write);
	x86_load_constant(code, RCX, (uintptr_t)compiler->job->port);
	x86_op(code, 8, MOV_FROM, RDX, next);
	x86_op(code, 1, MOV_TO, RAX, in_memory(RDX, 0));
	x86_op(code, 8, LEA, RAX, in_memory(RDX, 1));
	x86_op(code, 8, MOV_TO, RAX, next);
	x86_load_constant(code, ZERO, 0);
	x86_op(code, 8, CMP_FROM, RAX, in_memory(RCX, offsetof(Port, limit)));
	x86_jump(code, IF_ZERO, full);
	put_bytes(code, RETURN, 1);
	bind_label(code, full);
	call_port(compiler, (uintptr_t)port_flush);
	bind_label(code, compiler->read);
	call_port(compiler, (uintptr_t)port_get);
}

static void compile_input_output(JitCompiler *compiler)
{
	const Op *op = compiler->op;
	Assembler *code = compiler->code;
	Register cached = cache_find(&compiler->cache, op->target);
	X86Operand home = slot_home(compiler, op->target);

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

static void compile_prologue(JitCompiler *compiler)
{
	Assembler *code = compiler->code;

	put_bytes(code, ENDBR64, 4);
	push_all(code, callee_saved, COUNT_OF(callee_saved));
	x86_add_constant(code, 8, in_register(RSP), -FRAME_SIZE);
	x86_op(code, 8, MOV_FROM, POINTER, in_register(RDI));
	x86_load_constant(code, ZERO, 0);
	for (int32_t byte = 0; byte < SCAN_HISTORY_SIZE; byte += 8)
		x86_op(code, 8, MOV_TO, ZERO, in_memory(RSP, SCAN_HISTORY + byte));
}

static void compile_epilogue(JitCompiler *compiler)
{
	x86_add_constant(compiler->code, 8, in_register(RSP), FRAME_SIZE);
	pop_all_and_return(compiler->code, callee_saved, COUNT_OF(callee_saved));
}

static void compile_routines(JitCompiler *compiler)
{
	compile_port_routines(compiler);
	x86_scan_routines(compiler);
}

static void load(JitCompiler *compiler, Register target, Slot slot)
{
	x86_load(compiler->code, compiler->width, target, slot_home(compiler, slot));
}

static void store(JitCompiler *compiler, Slot slot, Register source)
{
	x86_op(compiler->code, is_temporary(slot) ? 4 : compiler->width, MOV_TO, source,
	       slot_home(compiler, slot));
}

static void copy(JitCompiler *compiler, Register target, Register source)
{
	x86_op(compiler->code, 4, MOV_FROM, target, in_register(source));
}

static void move_pointer(JitCompiler *compiler, int32_t bytes)
{
	x86_add_constant(compiler->code, 8, in_register(POINTER), bytes);
}

static void probe(JitCompiler *compiler, Slot cell)
{
	x86_op(compiler->code, compiler->width, CMP_TO, ZERO, slot_home(compiler, cell));
}

static void jump(JitCompiler *compiler, Label label)
{
	x86_jump(compiler->code, ALWAYS, label);
}

static void jump_table(JitCompiler *compiler, Slot cell, const JumpTable *table)
{
	enum { CMP_EAX = 0x3d, LEA_RCX_FROM_RIP = 0x0d8d48, TRAP = 0xcc };
	Assembler *code = compiler->code;
	Label entries = new_label(code);

	x86_load_exact(compiler, RAX, cell);
	if (table->lowest) {
		x86_add_constant(code, 4, in_register(RAX), -table->lowest);
		x86_load(code, compiler->width, RAX, in_register(RAX));
	}
	put_bytes(code, CMP_EAX, 1);
	put_bytes(code, table->count, 4);
	x86_jump(code, IF_NOT_BELOW, table->otherwise);

	put_bytes(code, LEA_RCX_FROM_RIP, 3);
	x86_jump(code, AS_OFFSET, entries);
	x86_op(code, 8, LEA, RCX, indexed(RCX, RAX, 2, 0));
	x86_op(code, 8, MOVSXD, RAX, in_memory(RCX, 0));
	x86_op(code, 8, LEA, RAX, indexed(RCX, RAX, 0, 4));
	x86_op(code, 4, INDIRECT, INDIRECT_JUMP, in_register(RAX));
	put_bytes(code, TRAP, 1);
	bind_label(code, entries);
	for (uint32_t i = 0; i < table->count; i++)
		x86_jump(code, AS_OFFSET, table->entries[i]);
}

static void landing_pad(JitCompiler *compiler)
{
	put_bytes(compiler->code, ENDBR64, 4);
}

static void count_down(JitCompiler *compiler, int32_t *counter, Label label)
{
	x86_load_constant(compiler->code, RAX, (uintptr_t)counter);
	x86_add_constant(compiler->code, 4, in_memory(RAX, 0), -1);
	x86_jump(compiler->code, IF_NEGATIVE, label);
}

static void call(JitCompiler *compiler, uintptr_t function, void *argument)
{
	Assembler *code = compiler->code;

	x86_load_constant(code, RDI, (uintptr_t)argument);
	x86_op(code, 8, MOV_FROM, RSI, in_register(POINTER));
	x86_load_constant(code, RAX, function);
	x86_op(code, 4, INDIRECT, INDIRECT_CALL, in_register(RAX));
	x86_op(code, 8, MOV_FROM, POINTER, in_register(RAX));
	x86_load_constant(code, ZERO, 0);
}

const Backend x86_backend = {
    .is_host = x86_is_host,
    .fault_site = x86_fault_site,
    .jumps = &x86_jumps,
    .short_offset = SHORT_OFFSET,
    .prologue = compile_prologue,
    .epilogue = compile_epilogue,
    .routines = compile_routines,
    .load = load,
    .store = store,
    .copy = copy,
    .move_pointer = move_pointer,
    .probe = probe,
    .branch = x86_branch,
    .jump = jump,
    .jump_table = jump_table,
    .landing_pad = landing_pad,
    .count_down = count_down,
    .call = call,
    .arithmetic = x86_arithmetic,
    .input_output = compile_input_output,
    .scan = x86_scan,
};
