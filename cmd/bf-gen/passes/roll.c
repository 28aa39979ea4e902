/*
 * Loop rerolling. Reading or printing a number is a hundred commands or more, and programs often
 * do several in a row. Such a run becomes one loop over a queue of variables, which shifts on
 * each iteration:
 *
 *	print a;  print ", ";  print b;  print ", ";  print c
 *	p = a;  q = b;  r = c;  3 times { print p;  p = q;  q = r;  if not the last { print ", " } }
 *
 * Between the members of a run there is no other effect, so all the reading can be done at the
 * first and all the printing at the last. That is shorter than calls are, but shifting costs
 * steps, so runs are kept short, and those inside loops are left alone.
 */
#include "cmd/bf-gen/ir/emit.h"
#include "cmd/bf-gen/passes/passes.h"

enum { LONGEST_QUEUE = 6 };

typedef struct {
	size_t members[LONGEST_QUEUE], count;
	size_t separators[LONGEST_QUEUE]; /* the text after each but the last; 0 if there is none */
	Range range;                      /* of all that goes through the queue */
	Operand mailbox;                  /* in which the reads give their number */
} RolledRun;

/* The next instruction that has an effect or branches. */
static size_t next_event(const Module *module, size_t at)
{
	do
		at++;
	while (!is_bracket(module->code.items[at].op) && !has_effect(module->code.items[at].op));
	return at;
}

static bool is_same_text(const Module *module, size_t one, size_t other)
{
	Span a = module->code.items[one].bytes, b = module->code.items[other].bytes;

	return one && other
	           ? a.length == b.length && !memcmp(module->pool.items + a.start,
	                                             module->pool.items + b.start, a.length)
	           : one == other;
}

/*
 * A call of one of the compiler's own routines. Only the next instruction may use a result, and
 * only `mailbox`.
 */
static bool is_plain_read(const Module *module, const Instruction *call, Operand mailbox)
{
	const Instruction *end =
	    &module->code.items[next_event(module, (size_t)(call - module->code.items))];

	for (const Instruction *later = call + 2; later <= end; later++)
		if (reads_result(module, later))
			return false;
	return !module->functions.items[call->function].name && !is_result(module, call[1].b) &&
	       (!is_result(module, call[1].a) || !mailbox || call[1].a == mailbox);
}

static bool is_member(const Module *module, const Instruction *next, const Instruction *first,
                      const RolledRun *run)
{
	if (next->op == OP_CALL && first->op == OP_CALL)
		return next->function == first->function &&
		       is_plain_read(module, next, run->mailbox);
	return next->op == OP_PRINT_NUMBER && first->op == OP_PRINT_NUMBER;
}

static RolledRun find_run(const Module *module, size_t first)
{
	const Instruction *code = module->code.items;
	bool prints = code[first].op == OP_PRINT_NUMBER;
	RolledRun run = {.range = between(0, 0)};

	for (size_t at = first;
	     run.count < LONGEST_QUEUE && is_member(module, &code[at], &code[first], &run);) {
		if (prints) {
			run.range = range_hull(run.range, range_of_a(module, &code[at]));
		} else if (is_result(module, code[at + 1].a)) {
			run.range = range_hull(run.range, range_of_a(module, &code[at + 1]));
			run.mailbox = code[at + 1].a;
		}
		run.members[run.count] = at;
		at = next_event(module, at);
		if (prints && code[at].op == OP_PRINT_TEXT) {
			run.separators[run.count] = at;
			at = next_event(module, at);
		}
		if (!is_same_text(module, run.separators[0], run.separators[run.count++]))
			break;
	}
	return run;
}

static Operand new_queue(Module *module, const RolledRun *run)
{
	Operand first = (Operand)module->variables.count;

	for (size_t i = 0; i < run->count; i++)
		new_bounded(module, KIND_SCRATCH, run->range);
	return first;
}

static void shift_queue(Emitter *emitter, Operand queue, size_t count, Operand newest)
{
	for (Operand i = 0; i < count; i++)
		emit(emitter, OP_COPY, queue + i, i + 1 < count ? queue + i + 1 : newest, 0);
}

static void roll_prints(Emitter *emitter, const RolledRun *run)
{
	Instruction *code = emitter->module->code.items;
	Operand queue = new_queue(emitter->module, run);
	size_t last = run->count - 1;
	bool always_separates =
	    is_same_text(emitter->module, run->separators[0], run->separators[last]);

	emit_after(emitter, run->members[last]);
	Operand counter = emit_scratch(emitter, (Operand)run->count, (int64_t)run->count);
	emit_countdown(emitter, counter);
	emit(emitter, OP_PRINT_NUMBER, 0, queue, 0);
	shift_queue(emitter, queue, run->count, 0);
	emit_if(emitter, OP_IF, always_separates ? 1 : counter, 0);
	if (run->separators[0])
		emit_again(emitter, code[run->separators[0]]);
	emit_end(emitter);
	emit_end(emitter);
	for (size_t i = 0; i < run->count; i++) {
		code[run->members[i]].op = OP_COPY;
		code[run->members[i]].to = queue + (Operand)i;
		if (run->separators[i] && (i < last || always_separates))
			code[run->separators[i]].op = OP_NOTHING;
	}
}

static void roll_reads(Emitter *emitter, const RolledRun *run)
{
	Instruction *code = emitter->module->code.items;
	Operand queue = new_queue(emitter->module, run);
	size_t first = run->members[0];

	emit_before(emitter, first);
	for (Operand i = 0; i < run->count; i++)
		emit(emitter, OP_COPY, queue + i, 0, 0);
	emit_countdown(emitter, emit_scratch(emitter, (Operand)run->count, (int64_t)run->count));
	emit_again(emitter, code[first]);
	shift_queue(emitter, queue, run->count, emit_value(emitter, OP_COPY, run->mailbox, 0));
	emit_end(emitter);
	for (size_t i = 0; i < run->count; i++) {
		Instruction *call = &code[run->members[i]];

		call->op = OP_NOTHING;
		if (is_result(emitter->module, call[1].a))
			call[1].a = queue + (Operand)i;
	}
}

void roll_runs(Module *module)
{
	Emitter emitter = {.module = module};

	for (size_t at = 0; at < block_at(module, 0).close; at++) {
		RolledRun run = find_run(module, at);

		if (module->code.items[at].op == OP_LOOP)
			at = block_at(module, at).close;
		if (run.count < 2 || range_within(run.range, between(0, 9)))
			continue;
		(module->code.items[at].op == OP_CALL ? roll_reads : roll_prints)(&emitter, &run);
		at = run.members[run.count - 1];
	}
	insert_emitted(&emitter);
}
