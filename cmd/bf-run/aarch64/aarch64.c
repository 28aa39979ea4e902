/* The frame, moves of data, and input and output, whose routines preserve every cached register. */
#include "cmd/bf-run/aarch64/aarch64.h"

#include <stddef.h>

#include "cmd/bf-run/aarch64/select.h"

/* From SP up: the spilled temporaries, the caller's X19 and X20, and the frame record. */
enum { PAIR = 16, FRAME_RECORD = SPILL_AREA + PAIR, FRAME_SIZE = FRAME_RECORD + PAIR };
/* An offset in a load reaches only 256 bytes back; this leaves room for a loop's other cells. */
enum { SHORT_OFFSET = 128 };

static void transfer_callee_saved(Assembler *code, A64Transfer transfer)
{
	a64_stack_pair(code, transfer, POINTER, PORT, SPILL_AREA);
	a64_stack_pair(code, transfer, X29, X30, FRAME_RECORD);
}

static void compile_prologue(JitCompiler *compiler)
{
	Assembler *code = compiler->code;

	/* Branch target identification: this place is called through a pointer. */
	a64_word(code, A64_BTI_C);
	a64_add_constant(code, WIDE, SP, SP, -FRAME_SIZE);
	transfer_callee_saved(code, A64_STORE);
	a64_add_constant(code, WIDE, X29, SP, FRAME_RECORD);
	a64_copy(code, WIDE, POINTER, X0);
	a64_load_constant(code, PORT, (uintptr_t)compiler->job->port);
}

static void compile_epilogue(JitCompiler *compiler)
{
	transfer_callee_saved(compiler->code, A64_LOAD);
	a64_add_constant(compiler->code, WIDE, SP, SP, FRAME_SIZE);
	a64_word(compiler->code, A64_RET);
}

/* The cached registers, and the return address to make the count even. */
enum { CALLER_SAVED_SIZE = 8 * (LAST_CACHED - FIRST_CACHED + 2) };
_Static_assert(CALLER_SAVED_SIZE % PAIR == 0, "the stack must stay aligned");

static void transfer_caller_saved(Assembler *code, A64Transfer transfer)
{
	for (Register first = FIRST_CACHED; first <= LAST_CACHED; first += 2)
		a64_stack_pair(code, transfer, first, first == LAST_CACHED ? X30 : first + 1,
		               8 * (int32_t)(first - FIRST_CACHED));
}

/* Calls function(port, X0) and returns from the routine. */
static void call_port(Assembler *code, uintptr_t function)
{
	a64_add_constant(code, WIDE, SP, SP, -CALLER_SAVED_SIZE);
	transfer_caller_saved(code, A64_STORE);
	a64_copy(code, 0, X1, X0);
	a64_copy(code, WIDE, X0, PORT);
	a64_load_constant(code, X2, function);
	a64_op(code, A64_BLR, 0, X2, 0);
	transfer_caller_saved(code, A64_LOAD);
	a64_add_constant(code, WIDE, SP, SP, CALLER_SAVED_SIZE);
	a64_word(code, A64_RET);
}

/* `write` and `read` take the cell in X0, and `read` returns it there. */
static void compile_routines(JitCompiler *compiler)
{
	Assembler *code = compiler->code;
	Label full = new_label(code);

	bind_label(code, compiler->write);
	a64_access(code, A64_LOAD, 8, X1, PORT, offsetof(Port, next));
	a64_access(code, A64_LOAD, 8, X2, PORT, offsetof(Port, limit));
	a64_access(code, A64_STORE, 1, X0, X1, 0);
	a64_add_constant(code, WIDE, X1, X1, 1);
	a64_access(code, A64_STORE, 8, X1, PORT, offsetof(Port, next));
	a64_op(code, WIDE | A64_SUBS, ZR, X1, X2);
	a64_jump(code, JUMP_ON_FLAGS, EQUAL, full);
	a64_word(code, A64_RET);
	bind_label(code, full);
	call_port(code, (uintptr_t)port_flush);
	bind_label(code, compiler->read);
	call_port(code, (uintptr_t)port_get);
	a64_scan_routines(compiler);
}

static void compile_input_output(JitCompiler *compiler)
{
	const Op *op = compiler->op;
	Assembler *code = compiler->code;

	if (op->kind == OP_WRITE_CONSTANT)
		a64_load_constant(code, X0, op->constant);
	else
		a64_copy(code, 0, X0, a64_exact_value(compiler, op->target, X0));
	a64_jump(code, JUMP_AS_CALL, 0, op->kind == OP_READ ? compiler->read : compiler->write);
	if (op->kind == OP_READ) {
		a64_store(compiler, op->target, X0);
		cache_forget(&compiler->cache, op->target);
	}
}

static void transfer_slot(JitCompiler *compiler, A64Transfer transfer, Register value, Slot slot)
{
	if (is_temporary(slot))
		a64_access(compiler->code, transfer, compiler->width, value, SP,
		           spill_offset(slot));
	else
		a64_access(compiler->code, transfer, compiler->width, value, POINTER,
		           cell_offset(compiler, slot));
}

void a64_load(JitCompiler *compiler, Register target, Slot slot)
{
	transfer_slot(compiler, A64_LOAD, target, slot);
}

void a64_store(JitCompiler *compiler, Slot slot, Register source)
{
	transfer_slot(compiler, A64_STORE, source, slot);
}

static void copy(JitCompiler *compiler, Register target, Register source)
{
	a64_copy(compiler->code, 0, target, source);
}

static void move_pointer(JitCompiler *compiler, int32_t bytes)
{
	a64_add_constant(compiler->code, WIDE, POINTER, POINTER, bytes);
}

static void probe(JitCompiler *compiler, Slot cell)
{
	a64_load(compiler, SCRATCH, cell);
}

static void jump(JitCompiler *compiler, Label label)
{
	a64_jump(compiler->code, JUMP_ALWAYS, 0, label);
}

static void jump_table(JitCompiler *compiler, Slot cell, const JumpTable *table)
{
	Assembler *code = compiler->code;

	a64_add_constant(code, 0, X0, a64_exact_value(compiler, cell, X0), -table->lowest);
	if (table->lowest && compiler->width < 4)
		a64_op(code, A64_LOW_BITS | MASK_OF(8 * compiler->width), X0, X0, 0);
	a64_op(code, A64_SUBS_CONSTANT | WITH_CONSTANT(table->count), ZR, X0, 0);
	a64_jump(code, JUMP_ON_FLAGS, NOT_LOWER, table->otherwise);

	/* The table follows these five instructions. */
	a64_word(code, A64_ADR(5) | X1);
	a64_op(code, WIDE | A64_ADD | SHIFTED_LEFT(2), X1, X1, X0);
	a64_op(code, A64_LDRSW, X0, X1, 0);
	a64_op(code, WIDE | A64_ADD, X1, X1, X0);
	a64_op(code, A64_BR, 0, X1, 0);
	for (uint32_t i = 0; i < table->count; i++)
		a64_jump(code, JUMP_AS_TABLE_ENTRY, 0, table->entries[i]);
}

static void landing_pad(JitCompiler *compiler)
{
	a64_word(compiler->code, A64_BTI_J);
}

static void count_down(JitCompiler *compiler, int32_t *counter, Label label)
{
	Assembler *code = compiler->code;

	a64_load_constant(code, X1, (uintptr_t)counter);
	a64_access(code, A64_LOAD, sizeof *counter, X0, X1, 0);
	a64_op(code, A64_SUBS_CONSTANT | WITH_CONSTANT(1), X0, X0, 0);
	a64_access(code, A64_STORE, sizeof *counter, X0, X1, 0);
	a64_jump(code, JUMP_ON_FLAGS, NEGATIVE, label);
}

static void call(JitCompiler *compiler, uintptr_t function, void *argument)
{
	Assembler *code = compiler->code;

	a64_load_constant(code, X0, (uintptr_t)argument);
	a64_copy(code, WIDE, X1, POINTER);
	a64_load_constant(code, X2, function);
	a64_op(code, A64_BLR, 0, X2, 0);
	a64_copy(code, WIDE, POINTER, X0);
}

const Backend aarch64_backend = {
    .is_host = a64_is_host,
    .fault_site = a64_fault_site,
    .jumps = &a64_jumps,
    .longest_code = A64_JUMP_REACH,
    .short_offset = SHORT_OFFSET,
    .prologue = compile_prologue,
    .epilogue = compile_epilogue,
    .routines = compile_routines,
    .load = a64_load,
    .store = a64_store,
    .copy = copy,
    .move_pointer = move_pointer,
    .probe = probe,
    .branch = a64_branch,
    .jump = jump,
    .jump_table = jump_table,
    .landing_pad = landing_pad,
    .count_down = count_down,
    .call = call,
    .arithmetic = a64_arithmetic,
    .input_output = compile_input_output,
    .scan = a64_scan,
};
