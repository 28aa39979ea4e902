/*
 * A long table's cursor never goes back to the start. A variable remembers its row, and it moves by
 * the difference, which is small whenever a program works in one part of the table:
 *
 *	seek t, i      becomes      d = i - row;  row = i;  if d < 0 { move t back by -d } else {
 *advance t by d }
 *
 * That is long code, so most seeks call one routine. In a folded table, an index is a row and a
 * selector among its items.
 */
#include "cmd/bf-gen/passes/passes.h"
#include "cmd/bf-gen/passes/routine.h"

/* The longest move that is written out. */
enum { HOP = 64 };
enum { SEEK_SIZE = 2000 };

static void move_by(Emitter *emitter, Opcode op, const Table *table, Operand distance)
{
	Operand hops = emit_value(emitter, OP_DIVIDE, distance, HOP);
	Operand rest = emit_value(emitter, OP_REMAINDER, distance, HOP);

	/* Each unit is a trip to the cursor, so those that are made from nearer come first. */
	if (op == OP_RETREAT)
		emit(emitter, op, table->variable, hops, 0)->scale = HOP;
	emit(emitter, op, table->variable, rest, 0)->scale = 1;
	if (op == OP_ADVANCE)
		emit(emitter, op, table->variable, hops, 0)->scale = HOP;
}

static Operand bounded(Emitter *emitter, Range range, Opcode op, Operand a, Operand b)
{
	Operand value = new_bounded(emitter->module, KIND_VALUE, range);

	emit(emitter, op, value, a, b);
	return value;
}

static void write_seek(Emitter *emitter, const Table *table, Operand index)
{
	Range rows = between(0, table->rows);

	if (table->is_folded) {
		emit(emitter, OP_REMAINDER, table->selector, index, FOLDED_ITEMS);
		index = bounded(emitter, rows, OP_DIVIDE, index, FOLDED_ITEMS);
	}
	emit_if(emitter, OP_IF, emit_value(emitter, OP_LESS, index, table->position), 0);
	move_by(emitter, OP_RETREAT, table,
	        bounded(emitter, rows, OP_SUBTRACT, table->position, index));
	emit_else(emitter);
	move_by(emitter, OP_ADVANCE, table,
	        bounded(emitter, rows, OP_SUBTRACT, index, table->position));
	emit_end(emitter);
	emit(emitter, OP_COPY, table->position, index, 0);
}

/* A move by a constant, as the cursor follows a loop. In a folded table it is by one item. */
static void write_step(Emitter *emitter, const Table *table, Instruction step)
{
	Opcode change = step.op == OP_ADVANCE ? OP_ADD : OP_SUBTRACT;
	Operand selector = table->selector;

	if (table->is_folded) {
		emit_if(emitter, OP_IF_EQUAL, selector, change == OP_ADD ? FOLDED_ITEMS - 1 : 0);
		emit(emitter, change == OP_ADD ? OP_SUBTRACT : OP_ADD, selector, selector,
		     FOLDED_ITEMS - 1);
	}
	emit_again(emitter, step);
	emit(emitter, change, table->position, table->position,
	     constant_operand(emitter->module, integer_of(step.scale)));
	if (table->is_folded) {
		emit_else(emitter);
		emit(emitter, change, selector, selector, 1);
		emit_end(emitter);
	}
}

static void define_seek(Emitter *emitter, const Table *table, Routine *routine)
{
	Range indexes = between(0, variable_of(emitter->module, table->variable)->length);
	Operand index;

	start_routine(emitter, routine, &indexes, 1, &index);
	write_seek(emitter, table, index);
	end_routine(emitter, routine, 0);
}

void expand_seeks(Module *module)
{
	Emitter emitter = {.module = module};
	Frequency *frequencies = estimate_frequencies(module);
	Routine *routines = allocate(module->tables.count + 1, sizeof *routines);
	size_t *sites = allocate(module->tables.count + 1, sizeof *sites);
	Instruction *code = module->code.items;

	for (size_t at = 0; at < module->code.count; at++)
		sites[variable_of(module, code[at].to)->table] += code[at].op == OP_SEEK;
	for (size_t at = 0; at < module->code.count; at++) {
		uint32_t number = variable_of(module, code[at].to)->table;
		const Table *table = table_of(module, code[at].to);
		Opcode op = code[at].op;

		if (!table || !table->position ||
		    (op != OP_SEEK && op != OP_ADVANCE && op != OP_RETREAT))
			continue;
		bool calls = op == OP_SEEK && sites[number] > 1 &&
		             (module->goal == GOAL_SPEED ||
		              score_of(module, cost_of_call(2), frequencies[at]) <
		                  score_of(module, (Cost){SEEK_SIZE, 0}, frequencies[at]));

		emit_before(&emitter, at);
		if (calls && !routines[number].function) {
			define_seek(&emitter, table, &routines[number]);
			emit_before(&emitter, at);
		}
		if (calls)
			call_routine(&emitter, &routines[number], &code[at].a);
		else if (op == OP_SEEK)
			write_seek(&emitter, table, code[at].a);
		else
			write_step(&emitter, table, code[at]);
		code[at].op = OP_NOTHING;
	}
	release(frequencies);
	release(routines);
	release(sites);
	insert_emitted(&emitter);
}
