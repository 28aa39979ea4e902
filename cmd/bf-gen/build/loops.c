/* Blocks, and the ways out of them. */
#include "cmd/bf-gen/build/builder.h"

static void start_iteration(ModuleBuilder *builder)
{
	if (builder->next_note != NOTE_ENTRY)
		builder->next_note = NOTE_ITERATION;
}

void gen_if(ModuleBuilder *builder, Operand condition)
{
	emit_if(&builder->emitter, OP_IF, needed_whole(builder, condition), 0);
	PUSH(builder->blocks, (OpenBlock){.is_loop = false});
}

void gen_else(ModuleBuilder *builder)
{
	emit_else(&builder->emitter);
}

void gen_loop(ModuleBuilder *builder)
{
	emit_loop(&builder->emitter);
	PUSH(builder->blocks, (OpenBlock){.is_loop = true});
}

void gen_while(ModuleBuilder *builder, Operand condition)
{
	emit_while(&builder->emitter, needed_whole(builder, condition));
	start_iteration(builder);
}

static Operand open_for(ModuleBuilder *builder, Operand counter, Integer step)
{
	PUSH(builder->blocks, (OpenBlock){true, counter, .step = step});
	start_iteration(builder);
	return counter;
}

/*
 * Counting down to just above -1, a counter that steps before each iteration needs no sign:
 * "for i from n - 1 down" becomes "i = n;  repeat n { i -= 1 ... }".
 */
static Operand step_down_first(ModuleBuilder *builder, Operand first, Operand limit, Range range)
{
	Emitter *emitter = &builder->emitter;
	Operand counter = new_bounded(&builder->module, KIND_SCRATCH, range);
	Operand lowest = emit_value(emitter, OP_ADD, limit, 1);

	emit(emitter, OP_ADD, counter, first, 1);
	emit_counted_loop(emitter, limit, first);
	emit(emitter, OP_ASSUME, 0, lowest, counter);
	emit(emitter, OP_SUBTRACT, counter, counter, 1);
	return open_for(builder, counter, integer_of(0));
}

/*
 * The iterations are counted down apart, since testing for zero is far cheaper than comparing. That
 * cannot be if it takes a division to count them, or if a debugger may set the counter.
 */
Operand gen_stepped_for(ModuleBuilder *builder, Operand first, Operand limit, Integer step)
{
	Module *module = &builder->module;
	Emitter *emitter = &builder->emitter;
	const Integer one = integer_of(1);
	bool descends = integer_is_negative(step);
	Integer stride = descends ? integer_subtract(integer_of(0), step) : step;
	Integer overshoot = descends ? integer_add(step, one) : integer_subtract(step, one);

	first = needed_whole(builder, first);
	limit = gen_value(builder, needed_whole(builder, limit));
	Range bound = operand_range(module, limit, 0);
	Range range =
	    range_hull(operand_range(module, first, 0),
	               exactly(integer_add(descends ? bound.least : bound.most, overshoot)));
	Range raised = result_range(OP_ADD, range, exactly(one));
	bool is_unit = integer_equal(stride, one);

	if (descends && is_unit && !module->kept.variables &&
	    type_for(raised).bytes < type_for(range).bytes)
		return step_down_first(builder, first, limit, raised);
	Operand counter = module->kept.variables
	                      ? declare_variable(builder, type_for(range), 0, false)
	                      : new_bounded(module, KIND_SCRATCH, range);
	Operand low = descends ? limit : counter, high = descends ? counter : limit;

	gen_store(builder, counter, first);
	if (module->kept.variables || (!is_unit && (is_variable(first) || is_variable(limit)))) {
		emit_loop(emitter);
		emit_while(emitter, emit_value(emitter, OP_LESS, low, high));
		return open_for(builder, counter, step);
	}
	Operand from = descends ? limit : first, to = descends ? first : limit;
	if (!is_unit) {
		/* Rounding the negated distance down rounds the count of iterations up. */
		from = emit_value(emitter, OP_DIVIDE, emit_value(emitter, OP_SUBTRACT, from, to),
		                  constant_operand(module, stride));
		to = 0;
	}
	emit_counted_loop(emitter, from, to);
	emit(emitter, OP_ASSUME, 0, low, high);
	return open_for(builder, counter, step);
}

Operand gen_for(ModuleBuilder *builder, Operand first, Operand limit)
{
	return gen_stepped_for(builder, first, limit, integer_of(1));
}

void gen_end(ModuleBuilder *builder)
{
	OpenBlock block = POP(builder->blocks);
	bool descends = integer_is_negative(block.step);
	Integer stride = descends ? integer_subtract(integer_of(0), block.step) : block.step;

	if (block.is_continued && block.is_loop)
		emit(&builder->emitter, OP_LANDING, 0, 0, 0);
	else if (block.is_continued)
		LAST(builder->blocks).is_continued = true;
	if (!integer_is_zero(stride))
		emit(&builder->emitter, descends ? OP_SUBTRACT : OP_ADD, block.counter,
		     block.counter, constant_operand(&builder->module, stride));
	emit_end(&builder->emitter);
	if (builder->next_note == NOTE_ITERATION)
		builder->next_note = NOTE_STATEMENT;
}

void gen_break(ModuleBuilder *builder)
{
	emit(&builder->emitter, OP_BREAK, 0, 0, 0);
}

/* Each block passes the mark on to its loop when it ends. */
void gen_continue(ModuleBuilder *builder)
{
	emit(&builder->emitter, OP_CONTINUE, 0, 0, 0);
	LAST(builder->blocks).is_continued = true;
}
