/*
 * Switch lowering. A ladder tests one cell again and again, with only additions between the tests
 * (its rungs), so the cell's value tells at which rung it will be zero. A table jumps there at
 * once:
 *
 *     if p[0] { p[0] -= 1; p[1] += 5           switch p[0]:
 *       while p[0] { p[0] -= 2                   0:     goto a
 *         if p[0] { p[0] -= 1                    1:     p[0] -= 1; p[1] += 5; goto b
 *      rest: if p[0] { ... }                     3:     p[0] -= 3; p[1] += 5; goto c
 *         } c: ... } b: ... } a:                 other: p[0] -= 4; p[1] += 5; goto rest
 *
 * The rungs are compiled as usual too, since one that is a loop may iterate again.
 */
#include "cmd/bf-run/jit/jump_table.h"

/* An indirect jump is predicted worse than tests, and on Zen 5 only pays from this many rungs. */
enum { FEWEST_RUNGS = 96, MOST_RUNGS = 256, LONGEST_TABLE = 256, MOST_SUMS = 8 };

/* What the rungs so far have added, as one OP_ADD for each cell, the tested one first. */
typedef struct {
	Op sums[MOST_SUMS];
	unsigned count;
} LadderSums;

typedef struct {
	unsigned rungs;
	int32_t lowest, highest; /* of the values that some rung stops at */
} LadderExtent;

static LadderSums no_sums(const Op *rung)
{
	return (LadderSums){{{.kind = OP_ADD, .target = rung->target}}, 1};
}

/* The cell's value at the top of the ladder, if it is zero after these sums. */
static int32_t stopping_value(const JitCompiler *compiler, const LadderSums *path)
{
	return signed_value(0 - path->sums[0].constant, compiler->job->ir->mask);
}

/* Takes in the additions after a rung, and returns the next test of its cell, or NULL. */
static const Op *descend(const JitCompiler *compiler, const Op *rung, LadderSums *path)
{
	const Op *op = rung + 1;

	for (; op->kind == OP_ADD; op++) {
		unsigned i = 0;

		while (i < path->count && path->sums[i].target != op->target)
			i++;
		if (i == MOST_SUMS)
			return NULL;
		if (i == path->count)
			path->sums[path->count++] = (Op){.kind = OP_ADD, .target = op->target};
		path->sums[i].constant =
		    (path->sums[i].constant + op->constant) & compiler->job->ir->mask;
	}
	return (op->kind == OP_IF || op->kind == OP_LOOP) && op->target == rung->target ? op : NULL;
}

static LadderExtent measure(const JitCompiler *compiler, const Op *rung)
{
	LadderSums path = no_sums(rung);
	LadderExtent extent = {0};

	while (extent.rungs < MOST_RUNGS) {
		int32_t value = stopping_value(compiler, &path);
		int32_t lowest = MIN(value, extent.lowest);
		int32_t highest = MAX(value, extent.highest);

		rung = descend(compiler, rung, &path);
		if (!rung || (int64_t)highest - lowest >= LONGEST_TABLE)
			break;
		extent = (LadderExtent){extent.rungs + 1, lowest, highest};
	}
	return extent;
}

/* Where an entry of the table lands: makes the additions, in memory, and goes on to `target`. */
static void compile_case(JitCompiler *compiler, Label start, const LadderSums *path, Label target)
{
	bind_label(compiler->code, start);
	compiler->backend->landing_pad(compiler);
	for (const Op *sum = path->sums; sum < path->sums + path->count; sum++) {
		/* A compiler that sees no later ops wants no registers. */
		JitCompiler alone = {.job = compiler->job,
		                     .backend = compiler->backend,
		                     .code = compiler->code,
		                     .width = compiler->width,
		                     .op = sum,
		                     .end = sum + 1,
		                     .bias = compiler->bias};

		if (sum->constant)
			compiler->backend->arithmetic(&alone);
	}
	compiler->backend->jump(compiler, target);
}

/* Returns the first of `count` labels, which are numbered in a row. */
static Label new_labels(Assembler *code, unsigned count)
{
	Label first = new_label(code);

	while (--count)
		new_label(code);
	return first;
}

static void compile_table(JitCompiler *compiler, const Op *top, LadderExtent extent)
{
	/* One of each for every rung, and one more for the values that pass them all. */
	Label cases = new_labels(compiler->code, extent.rungs + 1);
	Label targets = new_labels(compiler->code, extent.rungs + 1);
	JumpTable table = {.lowest = extent.lowest,
	                   .count = (uint32_t)(extent.highest - extent.lowest) + 1,
	                   .otherwise = cases + extent.rungs};
	Label entries[LONGEST_TABLE];
	LadderSums path = no_sums(top);
	const Op *rung = top;

	for (size_t i = 0; i < LONGEST_TABLE; i++)
		entries[i] = table.otherwise;
	for (unsigned i = 0; i < extent.rungs; i++) {
		Label *entry = &entries[stopping_value(compiler, &path) - extent.lowest];

		/* If two rungs would stop a value, the first one does. */
		if (*entry == table.otherwise)
			*entry = cases + i;
		rung = descend(compiler, rung, &path);
	}
	compiler->last_rung = rung;
	compiler->rung_target = targets;

	table.entries = entries;
	compiler->backend->branch(compiler, top->target, true, targets);
	compiler->backend->jump_table(compiler, top->target, &table);
	path = no_sums(top);
	rung = top;
	for (unsigned i = 0; i <= extent.rungs; i++) {
		compile_case(compiler, cases + i, &path, targets + i);
		rung = descend(compiler, rung, &path);
	}
}

bool is_table_rung(JitCompiler *compiler, const Op *opener, Label *after)
{
	if (opener == compiler->last_rung) {
		bind_label(compiler->code, compiler->rung_target);
		compiler->cache.held = 0;
		compiler->last_rung = NULL;
	}
	if (!compiler->last_rung) {
		if (opener->kind == OP_UNLESS || is_temporary(opener->target))
			return false;
		LadderExtent extent = measure(compiler, opener);
		if (extent.rungs < FEWEST_RUNGS)
			return false;
		compile_table(compiler, opener, extent);
	}
	*after = compiler->rung_target++;
	return true;
}
