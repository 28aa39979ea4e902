#include "cmd/bf-gen/ir/emit.h"

/* Few instructions make less code than this, so more of them would pass the limit on code. */
enum { COMMANDS_PER_INSTRUCTION = 32 };

Instruction *emit_again(Emitter *emitter, Instruction instruction)
{
	const Module *module = emitter->module;

	if (emitter->code.count >= MAX_TEXT / COMMANDS_PER_INSTRUCTION ||
	    module->pool.count > 4 * (uint64_t)MAX_TEXT) {
		SourcePlace place = module->places.items[instruction.place];

		output_too_large(module->output, place.span, place.call);
	}
	instruction.stretch = emitter->position;
	PUSH(emitter->code, instruction);
	return &LAST(emitter->code);
}

/* The ranges are noted because split_into_bytes narrows a variable's range for a moment. */
Instruction *emit(Emitter *emitter, Opcode op, Operand to, Operand a, Operand b)
{
	Module *module = emitter->module;

	return emit_again(emitter, (Instruction){op, to, a, b,
	                                         range_id(module, a, operand_range(module, a, 0)),
	                                         range_id(module, b, operand_range(module, b, 0)),
	                                         .place = emitter->place});
}

static Range range_from(const Emitter *emitter, Opcode op, Operand a, Operand b)
{
	return result_range(op, operand_range(emitter->module, a, 0),
	                    operand_range(emitter->module, b, 0));
}

Operand emit_value(Emitter *emitter, Opcode op, Operand a, Operand b)
{
	Range range = range_from(emitter, op, a, b);

	if (is_exact(range) && !is_variable(a) && !is_variable(b))
		return constant_operand(emitter->module, range.least);
	Operand value = new_bounded(emitter->module, KIND_VALUE, range);
	emit(emitter, op, value, a, b);
	return value;
}

Operand emit_wrapped(Emitter *emitter, NumberType type, Opcode op, Operand a, Operand b)
{
	Range range = wrap_range(range_from(emitter, op, a, b), type);

	if (is_exact(range))
		return constant_operand(emitter->module, range.least);
	Operand value = new_variable(emitter->module, KIND_SCRATCH, type);
	/* With zero in its range, a loop may count it down. */
	variable_of(emitter->module, value)->range = range_hull(range, between(0, 0));
	emit(emitter, op, value, a, b);
	return value;
}

Operand emit_scratch(Emitter *emitter, Operand value, int64_t most)
{
	Operand scratch = new_bounded(emitter->module, KIND_SCRATCH, between(0, most));

	emit(emitter, OP_COPY, scratch, value, 0);
	return scratch;
}

void emit_if(Emitter *emitter, Opcode op, Operand a, Operand b)
{
	emit(emitter, op, 0, a, b);
	PUSH(emitter->lacks_else, true);
}

void emit_else(Emitter *emitter)
{
	emit(emitter, OP_ELSE, 0, 0, 0);
	LAST(emitter->lacks_else) = false;
}

void emit_loop(Emitter *emitter)
{
	emit(emitter, OP_LOOP, 0, 0, 0);
	PUSH(emitter->lacks_else, false);
}

void emit_while(Emitter *emitter, Operand condition)
{
	emit(emitter, OP_WHILE, 0, condition, 0);
}

void emit_countdown(Emitter *emitter, Operand counter)
{
	emit_loop(emitter);
	LAST(emitter->code).counted = true;
	emit_while(emitter, counter);
	emit(emitter, OP_SUBTRACT, counter, counter, 1);
}

void emit_counted_loop(Emitter *emitter, Operand first, Operand limit)
{
	Range iterations = range_hull(range_from(emitter, OP_EXCESS, limit, first), between(0, 0));
	Operand counter = new_bounded(emitter->module, KIND_SCRATCH, iterations);

	emit(emitter, OP_EXCESS, counter, limit, first);
	emit_countdown(emitter, counter);
}

void emit_end(Emitter *emitter)
{
	if (POP(emitter->lacks_else))
		emit(emitter, OP_ELSE, 0, 0, 0);
	emit(emitter, OP_END, 0, 0, 0);
}

/* What goes after one instruction comes ahead of what goes before the next. */
void emit_before(Emitter *emitter, size_t at)
{
	emitter->position = (uint32_t)(2 * at);
	emitter->place = emitter->module->code.items[at].place;
}

void emit_after(Emitter *emitter, size_t at)
{
	emit_before(emitter, at);
	emitter->position++;
}

/* A counting sort by position, which keeps the order of writing within each. */
void insert_emitted(Emitter *emitter)
{
	const Code *old = &emitter->module->code, *added = &emitter->code;
	uint32_t *next = allocate(2 * old->count + 1, sizeof *next);
	size_t total = old->count + added->count;
	Code merged = {reallocate(NULL, total, sizeof(Instruction)), 0, total};

	for (size_t i = 0; i < added->count; i++)
		next[added->items[i].stretch]++;
	for (size_t position = 0; position < 2 * old->count; position++) {
		uint32_t count = next[position];

		if (position % 2)
			merged.items[merged.count++] = old->items[position / 2];
		next[position] = (uint32_t)merged.count;
		merged.count += count;
	}
	for (size_t i = 0; i < added->count; i++)
		merged.items[next[added->items[i].stretch]++] = added->items[i];
	release(next);
	release(emitter->code.items);
	emitter->code = merged;
	replace_by_emitted(emitter);
}

void replace_by_emitted(Emitter *emitter)
{
	replace_code(emitter->module, emitter->code);
	release(emitter->lacks_else.items);
}
