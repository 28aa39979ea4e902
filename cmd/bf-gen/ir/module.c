#include "cmd/bf-gen/ir/module.h"

#include <assert.h>

/*
 * Notes that keep neither variables nor calls only follow the code, and do not hold it back. So a
 * traceable build is the same with and without -g.
 */
static Kept what_to_keep(const Output *output, CodegenOptions options)
{
	return (Kept){.statements = options.observable || options.traceable,
	              .variables = options.observable,
	              .calls = options.observable || options.checked,
	              .work = options.keeps_work || output->marks_origins};
}

void start_module(Module *module, Output *output, CodegenOptions options)
{
	*module =
	    (Module){.output = output, .options = options, .kept = what_to_keep(output, options)};
	PUSH(module->ranges, between(0, 0));
	for (int byte = 0; byte < FIRST_VARIABLE; byte++) {
		PUSH(module->variables,
		     (Variable){.type = BYTE_TYPE, .range = between(byte, byte)});
		PUSH(module->ranges, between(0, byte));
	}
	PUSH(module->functions, (FunctionInfo){0});
	PUSH(module->symbols, (DebugSymbol){0});
	PUSH(module->places, (SourcePlace){{0, 0}, NULL});
	RESERVE(module->pool, 1);
}

/* Replaces an ARRAY's items, in a struct that has been copied, by items of its own. */
#define DETACH(list)                                                               \
	((list).items = copy_of((list).items, (list).count, sizeof *(list).items), \
	 (list).capacity = (list).count + 1)

static void *copy_of(const void *items, size_t count, size_t size)
{
	void *copy = allocate(count + 1, size);

	return count ? memcpy(copy, items, count * size) : copy;
}

Module copy_module(const Module *module)
{
	Module copy = *module;

	assert(!module->tables.items && !module->registers[0].items && !module->registers[1].items);
	DETACH(copy.code);
	DETACH(copy.blocks);
	DETACH(copy.variables);
	DETACH(copy.functions);
	DETACH(copy.symbols);
	DETACH(copy.places);
	DETACH(copy.ranges);
	DETACH(copy.constants);
	DETACH(copy.pool);
	copy.constant_numbers = (Map){0};
	copy.constants.count = 0;
	for (size_t i = 0; i < module->constants.count; i++)
		constant_operand(&copy, module->constants.items[i]);
	return copy;
}

void release_module(Module *module)
{
	release(module->code.items);
	release(module->blocks.items);
	release(module->variables.items);
	release(module->functions.items);
	release(module->tables.items);
	release(module->registers[0].items);
	release(module->registers[1].items);
	release(module->symbols.items);
	release(module->places.items);
	release(module->ranges.items);
	release(module->constants.items);
	map_release(&module->constant_numbers);
	release(module->pool.items);
}

Operand new_variable(Module *module, VariableKind kind, NumberType type)
{
	PUSH(module->variables, (Variable){.kind = kind, .type = type, .range = type_range(type)});
	return (Operand)module->variables.count - 1;
}

Operand new_bounded(Module *module, VariableKind kind, Range range)
{
	NumberType type = type_for(range);
	Operand variable = new_variable(module, kind, type);

	/* One that is too wide for any type must not pass for its low bytes. */
	if (range_within(range, type_range(type)))
		LAST(module->variables).range = range;
	return variable;
}

Operand new_array(Module *module, NumberType type, uint32_t length)
{
	Operand array = new_variable(module, KIND_DECLARED, type);

	LAST(module->variables).is_array = true;
	LAST(module->variables).length = length;
	return array;
}

Operand new_mailbox(Module *module, VariableKind kind, NumberType type, FunctionId owner)
{
	Operand mailbox = new_variable(module, kind, type);

	LAST(module->variables).owner = owner;
	return mailbox;
}

Operand clone_variable(Module *module, Operand variable)
{
	Variable copy = *variable_of(module, variable);

	copy.named = false;
	PUSH(module->variables, copy);
	return (Operand)module->variables.count - 1;
}

Operand constant_operand(Module *module, Integer value)
{
	if (integer_up_to(value, FIRST_VARIABLE - 1))
		return (Operand)value.low;
	for (uint64_t key =
	         value.low ^ (value.middle + 3 * value.top) * UINT64_C(0x9e3779b97f4a7c15);
	     ; key++) {
		uint32_t *operand = map_slot(&module->constant_numbers, key);

		if (!*operand) {
			*operand = FIRST_CONSTANT + (Operand)module->constants.count;
			PUSH(module->constants, value);
		}
		if (integer_equal(constant_integer(module, *operand), value))
			return *operand;
	}
}

Integer constant_integer(const Module *module, Operand constant)
{
	return constant < FIRST_VARIABLE ? integer_of(constant)
	                                 : module->constants.items[constant - FIRST_CONSTANT];
}

Span add_to_pool(Module *module, const char *bytes, size_t length)
{
	Span span = {(Offset)module->pool.count, (uint32_t)length};

	buffer_append(&module->pool, bytes, length);
	return span;
}

Integer filled_item(const Module *module, Span bytes, NumberType type, size_t index)
{
	Integer item = {0};

	for (size_t at = (index + 1) * type.bytes; at-- > index * type.bytes;)
		item.low = item.low << 8 |
		           (at < bytes.length ? (uint8_t)module->pool.items[bytes.start + at] : 0U);
	return wrap_integer(item, type);
}

RangeId range_id(Module *module, Operand operand, Range range)
{
	if (!is_variable(operand))
		return 0;
	if (integer_is_zero(range.least) && most_of(range) < FIRST_VARIABLE)
		return (RangeId)range.most.low + 1;
	if (range_within(variable_of(module, operand)->range, range))
		return 0;
	PUSH(module->ranges, range);
	return (RangeId)module->ranges.count - 1;
}

Range operand_range(const Module *module, Operand operand, RangeId id)
{
	if (!is_variable(operand))
		return exactly(constant_integer(module, operand));
	Range range = variable_of(module, operand)->range;
	return id ? range_meet(module->ranges.items[id], range) : range;
}

Range exact_result(const Module *module, const Instruction *instruction)
{
	return result_range(instruction->op, range_of_a(module, instruction),
	                    range_of_b(module, instruction));
}

bool may_wrap(const Module *module, const Instruction *instruction)
{
	return !range_within(exact_result(module, instruction),
	                     type_range(variable_of(module, instruction->to)->type));
}

int shift_of_division(const Module *module, const Instruction *instruction)
{
	return is_division(instruction->op) && !is_variable(instruction->b)
	           ? power_of_two(constant_integer(module, instruction->b))
	           : -1;
}

bool is_twin_division(const Instruction *first, const Instruction *second)
{
	return is_division(first->op) && is_division(second->op) && first->op != second->op &&
	       first->a == second->a && first->b == second->b && first->to != first->a &&
	       first->to != first->b && first->to != second->to;
}

#define NO_OWNER UINT32_MAX

static void note_owner(Module *module, Operand operand, FunctionId function)
{
	if (!is_variable(operand) || is_mailbox(variable_of(module, operand)))
		return;
	Variable *variable = variable_of(module, operand);

	variable->shared |= variable->owner != NO_OWNER && variable->owner != function;
	variable->owner = function;
}

static void find_owners(Module *module)
{
	FunctionId function = 0;

	for (size_t i = FIRST_VARIABLE; i < module->variables.count; i++) {
		module->variables.items[i].shared = module->variables.items[i].is_static;
		if (!is_mailbox(&module->variables.items[i]))
			module->variables.items[i].owner = NO_OWNER;
	}
	for (size_t at = 0; at < module->code.count; at++) {
		const Instruction *instruction = &module->code.items[at];

		if (instruction->op == OP_FUNCTION)
			function = (FunctionId)instruction->function;
		note_owner(module, instruction->to, function);
		note_owner(module, instruction->a, function);
		note_owner(module, instruction->b, function);
	}
}

void link_blocks(Module *module)
{
	Instruction *code = module->code.items;
	uint32_t kept = 0, stretch = 0;

	module->blocks.count = 0;
	for (size_t at = 0; at < module->code.count; at++) {
		if (code[at].op == OP_NOTHING)
			continue;
		Instruction *instruction = &code[kept];
		bool calls = code[at].op == OP_CALL;

		*instruction = code[at];
		instruction->stretch = stretch;
		instruction->has_twin = false;
		/* Of three divisions in a row, only the first two are twins. */
		if (kept > 1 && !instruction[-2].has_twin)
			instruction[-1].has_twin = is_twin_division(instruction - 1, instruction) &&
			                           (module->stage >= STAGE_BYTES ||
			                            shift_of_division(module, instruction) < 0);
		if (opens_block(instruction->op)) {
			instruction->block = (uint32_t)module->blocks.count;
			PUSH(module->blocks, (Block){.open = kept, .middle = kept});
			stretch = kept;
		} else if (is_bracket(instruction->op)) {
			Block *block = &module->blocks.items[code[stretch].block];

			instruction->block = code[stretch].block;
			instruction->stretch = code[stretch].stretch;
			*(instruction->op == OP_END ? &block->close : &block->middle) = kept;
			stretch = instruction->op == OP_END ? instruction->stretch : kept;
			calls = instruction->op == OP_END && block->has_calls;
		}
		if (calls)
			module->blocks.items[code[stretch].block].has_calls = true;
		kept++;
	}
	module->code.count = kept;
	find_owners(module);
}

void replace_code(Module *module, Code code)
{
	release(module->code.items);
	module->code = code;
	link_blocks(module);
}
