/*
 * Code generation in one pass over the IR, for any processor. There are no bounds checks: the guard
 * pages around the tape fault. Loops are inverted, so that an iteration takes one branch:
 *
 *     while p[0] { body }    becomes    if p[0] { do { body } while p[0] }
 */
#include <stdlib.h>

#include "cmd/bf-run/jit/allocate.h"
#include "cmd/bf-run/jit/jump_table.h"
#include "cmd/bf-run/jit/threading.h"

enum { SHORT_LOOP = 24, LOOP_ALIGNMENT = 16 };

/* An `if` or a loop whose end has not been reached. */
typedef struct {
	Label top, after, shortcut_call;
	Shortcut *shortcut;
	int32_t bias, outer_carried_by;
	RegisterCache around; /* on the path that passes the block by */
	RegisterCache outer_carried;
} JitBlock;

typedef ARRAY(JitBlock) JitBlocks;

static void set_bias(JitCompiler *compiler, int32_t bias)
{
	compiler->backend->move_pointer(compiler,
	                                (bias - compiler->bias) * (int32_t)compiler->width);
	compiler->bias = bias;
}

/* A short move only changes the bias. The register catches up at the end of the block. */
static void compile_move(JitCompiler *compiler, const Op *op)
{
	compiler->bias -= op->distance;
	cache_shift(&compiler->cache, op->distance);
	if (abs(op->distance) <= compiler->job->ir->near &&
	    abs(compiler->bias) <= compiler->job->ir->near)
		return;
	/* A long move off the tape must fault, even if passes dropped the use of its cell. */
	set_bias(compiler, 0);
	compiler->backend->probe(compiler, 0);
}

static bool is_worth_aligning(const JitCompiler *compiler, const Op *loop)
{
	const Op *end = compiler->job->ir->ops.items + loop->partner;

	if (end - loop > SHORT_LOOP)
		return false;
	while (++loop < end)
		if (loop->kind == OP_LOOP || loop->kind == OP_SCAN || loop->kind == OP_WRITE)
			return false;
	return true;
}

static void open_block(JitCompiler *compiler, JitBlocks *blocks, const Op *op)
{
	Assembler *code = compiler->code;
	JitBlock block = {.after = new_label(code)};
	bool is_rung = is_table_rung(compiler, op, &block.after);

	/* Bring the register to a loop that is far from it, to keep the loop's addresses short. */
	if (op->kind == OP_LOOP && !is_rung &&
	    abs(cell_offset(compiler, op->target)) > compiler->backend->short_offset)
		set_bias(compiler, op->target);
	if (op->kind == OP_IF && op[1].kind != OP_SET && is_wanted(compiler, op->target))
		cache_fetch(compiler, op->target, SCRATCH);
	compiler->backend->branch(compiler, op->target, op->kind != OP_UNLESS, block.after);
	cache_forget_temporaries(&compiler->cache);
	block.bias = compiler->bias;
	block.around = is_rung ? (RegisterCache){0} : compiler->cache;
	if (op->kind == OP_LOOP) {
		block.outer_carried = compiler->carried;
		block.outer_carried_by = compiler->carried_by;
		choose_carried(compiler);
		load_all(compiler, &compiler->carried);
		compiler->cache = compiler->carried;
		block.shortcut = shortcut_of(compiler->job->shortcuts, op);
		if (block.shortcut) {
			block.shortcut_call = new_label(code);
			compiler->backend->count_down(compiler, &block.shortcut->countdown,
			                              block.shortcut_call);
		}
		if (is_worth_aligning(compiler, op))
			put_alignment(code, LOOP_ALIGNMENT);
		block.top = new_label(code);
		bind_label(code, block.top);
		compiler->dirty = compiler->sunk;
	}
	PUSH(*blocks, block);
}

static void close_block(JitCompiler *compiler, const JitBlock *block, const Op *op)
{
	RegisterCache carried = compiler->carried;

	set_bias(compiler, block->bias);
	cache_forget_temporaries(&compiler->cache);
	if (op->kind == OP_END_LOOP) {
		load_all(compiler, &compiler->carried);
		compiler->backend->branch(compiler, op->target, false, block->top);
		write_back(compiler, compiler->dirty);
		compiler->sunk = 0;
		compiler->carried = block->outer_carried;
		compiler->carried_by = block->outer_carried_by;
	} else {
		load_wanted(compiler, &block->around);
	}
	bind_label(compiler->code, block->after);
	cache_intersect(&compiler->cache, &block->around);
	if (block->shortcut)
		PUSH(compiler->shortcut_calls,
		     (ShortcutCall){block->shortcut, block->shortcut_call, block->top, block->after,
		                    block->bias, carried, compiler->cache});
}

/* Closes the innermost block, and jumps out of any `if`s that are then finished too. */
static void close_and_thread(JitCompiler *compiler, JitBlocks *blocks, const Op *op)
{
	close_block(compiler, &POP(*blocks), op);
	size_t finished = finished_ifs(compiler);
	if (!finished)
		return;
	JitBlock *outermost = &blocks->items[blocks->count - finished];
	set_bias(compiler, outermost->bias);
	cache_intersect(&outermost->around, &compiler->cache);
	compiler->backend->jump(compiler, outermost->after);
}

/* The first arm jumps to the end, so it becomes the path that passes the second one by. */
static void open_else(JitCompiler *compiler, JitBlock *block)
{
	Label second_arm = block->after;
	RegisterCache at_test = block->around;

	set_bias(compiler, block->bias);
	cache_forget_temporaries(&compiler->cache);
	block->around = compiler->cache;
	block->after = new_label(compiler->code);
	compiler->backend->jump(compiler, block->after);
	bind_label(compiler->code, second_arm);
	compiler->cache = at_test;
}

/* All scans with one stride share a routine. */
static void compile_scan(JitCompiler *compiler, const Op *op)
{
	Label *routine = &compiler->scans[op->distance + IR_LONGEST_STRIDE];

	if (!compiler->job->vector_bytes)
		compiler->job->vector_bytes = widest_vectors();
	if (!*routine)
		*routine = new_label(compiler->code);
	compiler->backend->scan(compiler, *routine);
	compiler->scan_count++;
}

static void compile_event(JitCompiler *compiler, Op *op)
{
	compiler->backend->call(compiler, (uintptr_t)jit_pass_event, op);
	compiler->cache.held = 0;
}

void note_origin(JitCompiler *compiler, const Op *op)
{
	if (compiler->job->wants_origins)
		PUSH(compiler->job->origins,
		     (CodeOrigin){assembler_here(compiler->code), op->origin});
}

static void compile_ops(JitCompiler *compiler)
{
	JitJob *job = compiler->job;
	JitBlocks blocks = {0};

	RESERVE(blocks, 1);
	for (size_t at = 0; at < job->ir->ops.count; at++) {
		const Op *op = compiler->op = &job->ir->ops.items[at];

		compiler->end = job->ir->ops.items + job->ir->ops.count;
		compiler->locked = 0;
		/* In "[>]" the test at "]" faults, but ">" is to blame. */
		if (op->kind != OP_END_LOOP || op[-1].kind != OP_MOVE)
			note_origin(compiler, op);
		if (op_is_arithmetic(op))
			compiler->backend->arithmetic(compiler);
		else if (op->kind == OP_ELSE)
			open_else(compiler, &LAST(blocks));
		else if (op_opens(op))
			open_block(compiler, &blocks, op);
		else if (op_closes(op))
			close_and_thread(compiler, &blocks, op);
		else if (op->kind == OP_MOVE)
			compile_move(compiler, op);
		else if (op->kind == OP_SCAN)
			compile_scan(compiler, op);
		else if (op->kind == OP_EVENT)
			compile_event(compiler, &job->ir->ops.items[at]);
		else
			compiler->backend->input_output(compiler);
	}
	release(blocks.items);
}

void jit_compile(JitJob *job)
{
	const Backend *backend = job->backend;
	Assembler *code = &job->code;
	JitCompiler compiler = {.job = job, .backend = backend, .code = code, .width = job->width};

	*code = (Assembler){.encoding = backend->jumps};
	/* About what programs need. Growing by copies would touch twice as many pages. */
	RESERVE(code->bytes, 12 * job->ir->ops.count);
	RESERVE(code->jumps, job->ir->ops.count / 2);
	RESERVE(code->labels, job->ir->ops.count / 2);
	compiler.write = new_label(code);
	compiler.read = new_label(code);
	backend->prologue(&compiler);
	compile_ops(&compiler);
	backend->epilogue(&compiler);
	compile_shortcut_calls(&compiler);
	job->routines = assembler_here(code);
	backend->routines(&compiler);
}
