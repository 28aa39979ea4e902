/*
 * A long table's cursor never goes back to the start. Variables remember the digits of its row, and
 * it moves by the difference in each, which is small whenever a program works in one part of the
 * table. For a digit d that is worth 4 rows, and was p:
 *
 *	move t back by max(p - d, 0) * 4;  ...  advance t by max(d - p, 0) * 4;  p = d
 *
 * All the moves back come first, so the cursor stays inside. That is long code, so most seeks call
 * one routine. In a folded table, the lowest digit of an index is the selector.
 */
#include "cmd/bf-gen/passes/passes.h"
#include "cmd/bf-gen/passes/routine.h"

enum { SEEK_SIZE = 2000, SMALL_RADIX = 4, LARGE_RADIX = 16, LARGEST_TOP_DIGIT = 48 };

static const int32_t digit_scales[POSITION_DIGITS] = {1, 4, 16, 64, 64 * LARGE_RADIX};

/* Takes the lowest digit off a number. */
static Operand take_digit(Emitter *emitter, Operand *number, Operand radix)
{
	Operand digit = emit_value(emitter, OP_REMAINDER, *number, radix);

	*number = emit_value(emitter, OP_DIVIDE, *number, radix);
	return digit;
}

/* Returns how many there are. Only the low byte is divided, which is far shorter code. */
static size_t split_index(Emitter *emitter, const Table *table, Operand index, Operand *digits)
{
	Operand low =
	    take_digit(emitter, &index, constant_operand(emitter->module, integer_of(256)));
	size_t count = 0;

	if (table->is_folded)
		emit(emitter, OP_COPY, table->selector, take_digit(emitter, &low, FOLDED_ITEMS), 0);
	while (count < 2)
		digits[count++] = take_digit(emitter, &low, SMALL_RADIX);
	digits[count++] = table->is_folded ? low : take_digit(emitter, &low, SMALL_RADIX);
	if (!table->is_folded)
		index = emit_value(emitter, OP_ADD,
		                   emit_value(emitter, OP_MULTIPLY, index, SMALL_RADIX), low);
	if (table->rows > LARGEST_TOP_DIGIT * (uint32_t)digit_scales[count])
		digits[count++] = take_digit(emitter, &index, LARGE_RADIX);
	digits[count++] = index;
	return count;
}

static void move_by(Emitter *emitter, Opcode op, const Table *table, Operand count, size_t digit)
{
	Instruction *move = emit(emitter, op, table->variable, count, 0);

	move->scale = digit_scales[digit];
	move->is_digit = true;
}

static void write_seek(Emitter *emitter, const Table *table, Operand index)
{
	Operand digits[POSITION_DIGITS], forwards[POSITION_DIGITS];
	size_t count = split_index(emitter, table, index, digits);

	for (size_t i = count; i--;) {
		Operand position = table->position + (Operand)i;

		forwards[i] = emit_scratch(emitter, 0, UINT8_MAX);
		Operand backwards = emit_scratch(emitter, position, UINT8_MAX);
		emit(emitter, OP_COPY, position, digits[i], 0);
		emit_countdown(emitter, emit_scratch(emitter, digits[i], UINT8_MAX));
		emit_if(emitter, OP_IF, backwards, 0);
		emit(emitter, OP_SUBTRACT, backwards, backwards, 1);
		emit_else(emitter);
		emit(emitter, OP_ADD, forwards[i], forwards[i], 1);
		emit_end(emitter);
		emit_end(emitter);
		move_by(emitter, OP_RETREAT, table, backwards, i);
	}
	for (size_t i = 0; i < count; i++)
		move_by(emitter, OP_ADVANCE, table, forwards[i], i);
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
		if (code[at].op != OP_SEEK)
			continue;
		uint32_t number = variable_of(module, code[at].to)->table;
		const Table *table = table_of(module, code[at].to);
		bool calls =
		    sites[number] > 1 &&
		    (module->goal == GOAL_SPEED ||
		     score_of(module, (Cost){0, cost_of_call(2).steps / 4}, frequencies[at]) <
		         score_of(module, (Cost){SEEK_SIZE, 0}, frequencies[at]));

		emit_before(&emitter, at);
		if (calls && !routines[number].function) {
			define_seek(&emitter, table, &routines[number]);
			emit_before(&emitter, at);
		}
		if (calls)
			call_routine(&emitter, &routines[number], &code[at].a);
		else
			write_seek(&emitter, table, code[at].a);
		code[at].op = OP_NOTHING;
	}
	release(frequencies);
	release(routines);
	release(sites);
	insert_emitted(&emitter);
}
