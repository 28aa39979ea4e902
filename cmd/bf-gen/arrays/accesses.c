/*
 * A quick access to a table is long code, so where there are many they call one routine:
 *
 *	x = a[i];  y = a[x]        becomes        x = load(i);  y = load(x)
 *
 * An access stays where it is if it runs so often that the call would cost more, or if a loop steps
 * its index, since the cursor can then follow.
 */
#include "cmd/bf-gen/analysis/def_use.h"
#include "cmd/bf-gen/arrays/digits.h"
#include "cmd/bf-gen/arrays/position.h"
#include "cmd/bf-gen/passes/passes.h"
#include "cmd/bf-gen/passes/routine.h"

enum { SEEK_CALL_SIZE = 200 };

typedef struct {
	Module *module;
	DefUse def_use;
	Frequency *frequencies;
	Emitter emitter;
} AccessSharer;

static Range indexes_of(const Module *module, Operand array)
{
	return between(0, variable_of(module, array)->length);
}

static Cost cost_of_access(const Module *module, Opcode op, Operand array, Range value,
                           Frequency frequency)
{
	Cost cost = is_exact(value) ? (Cost){40, 0}
	                            : best_transfer(module, op == OP_LOAD ? OP_FETCH : OP_PUT,
	                                            array, value, frequency)
	                                  .cost;
	const Table *table = table_of(module, array);
	Cost move = table->position ? (Cost){SEEK_CALL_SIZE + (table->is_folded ? 300U : 0U), 0}
	                            : best_transfer(module, OP_ADVANCE, array,
	                                            indexes_of(module, array), frequency)
	                                  .cost;

	return (Cost){cost.size + move.size, cost.steps + move.steps};
}

static bool is_stepped(const DefUse *def_use, size_t at)
{
	const Module *module = def_use->module;
	CursorPosition position = position_of(def_use, at);
	size_t loop = loop_around(module, at);
	bool stepped = false;

	for (size_t i = 0; loop && i < position.term_count; i++) {
		Mentions writes = mentions_within(writes_of(def_use, position.terms[i].variable),
		                                  loop, block_at(module, loop).close);

		for (size_t j = 0; j < writes.count; j++) {
			const Instruction *write = &module->code.items[writes.at[j]];

			if (!has_trait(write->op, TRAIT_SUM) || write->a != write->to ||
			    write->b != 1)
				return false;
			stepped = true;
		}
	}
	return stepped && !block_at(module, loop).has_calls;
}

/* How much less the access scores as a call of a routine that costs this, or 0. */
static uint64_t gain_at(const AccessSharer *sharer, size_t at, Opcode op, Cost routine)
{
	const Module *module = sharer->module;
	const Instruction *access = &module->code.items[at];

	if (access->op != op || !needs_cursor(module, access))
		return 0;
	Operand array = op == OP_LOAD ? access->a : access->to;
	Range value = op == OP_LOAD ? range_of_a(module, access) : range_of_b(module, access);
	Frequency frequency = sharer->frequencies[at];
	Cost call = cost_of_call(1U + type_for(value).bytes);
	Cost here = cost_of_access(module, op, array, value, frequency);

	if (is_stepped(&sharer->def_use, at))
		here.steps /= 4;
	call.steps += routine.steps;
	uint64_t before = score_of(module, here, frequency),
	         after = score_of(module, call, frequency);

	return module->goal == GOAL_SPEED ? at % 2 : before > after ? before - after : 0;
}

static void define_access(Emitter *emitter, Routine *routine, Opcode op, Operand array)
{
	Module *module = emitter->module;
	Range ranges[] = {indexes_of(module, array), variable_of(module, array)->range};
	Operand parameters[MOST_ROUTINE_PARAMETERS], item = 0;

	start_routine(emitter, routine, ranges, op == OP_LOAD ? 1 : 2, parameters);
	if (op == OP_LOAD)
		emit(emitter, op, item = new_bounded(module, KIND_VALUE, ranges[1]), array,
		     parameters[0]);
	else
		emit(emitter, op, array, parameters[0], parameters[1]);
	end_routine(emitter, routine, item);
}

static void write_call(Emitter *emitter, const Routine *routine, Instruction *access)
{
	if (access->op == OP_STORE) {
		call_routine(emitter, routine, (Operand[]){access->a, access->b});
		access->op = OP_NOTHING;
		return;
	}
	call_routine(emitter, routine, &access->b);
	access->op = OP_COPY;
	access->a = routine->result;
	access->b = access->range_b = 0;
}

static void share(AccessSharer *sharer, Operand array, Opcode op)
{
	Module *module = sharer->module;
	Mentions mentions = mentions_of(&sharer->def_use, array);
	uint64_t runs = 0, gain = 0;
	Routine routine = {0};

	for (size_t i = 0; i < mentions.count; i++)
		if (module->code.items[mentions.at[i]].op == op)
			runs += sharer->frequencies[mentions.at[i]];
	Cost cost = cost_of_access(module, op, array, variable_of(module, array)->range,
	                           (Frequency)MIN(runs, UINT32_MAX));

	for (size_t i = 0; i < mentions.count; i++)
		gain += gain_at(sharer, mentions.at[i], op, cost);
	if (gain <= score_of(module, (Cost){cost.size + cost_of_call(0).size, 0}, ONCE))
		return;
	for (size_t i = 0; i < mentions.count; i++) {
		if (!gain_at(sharer, mentions.at[i], op, cost))
			continue;
		emit_before(&sharer->emitter, mentions.at[i]);
		if (!routine.function) {
			define_access(&sharer->emitter, &routine, op, array);
			emit_before(&sharer->emitter, mentions.at[i]);
		}
		write_call(&sharer->emitter, &routine, &module->code.items[mentions.at[i]]);
	}
}

void share_accesses(Module *module)
{
	if (!module->tables.count)
		return;
	AccessSharer sharer = {
	    module, find_def_use(module), estimate_frequencies(module), {.module = module}};
	size_t variables = module->variables.count;

	for (Operand array = FIRST_VARIABLE; array < variables; array++) {
		if (variable_of(module, array)->table) {
			share(&sharer, array, OP_LOAD);
			share(&sharer, array, OP_STORE);
		}
	}
	release(sharer.frequencies);
	release_def_use(&sharer.def_use);
	insert_emitted(&sharer.emitter);
}
