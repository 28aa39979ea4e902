/*
 * The copies of functions. The intermediate language passes only numbers: those of values, and the
 * indexes of references. Texts and arrays that are passed by value, and records that are given
 * back, go through static variables of the copy.
 */
#include <assert.h>

#include "cmd/bf-lower/emit/emitter.h"

typedef ARRAY(NumberType) NumberTypes;

static NumberType index_type(uint32_t count)
{
	return number_types[count > UINT8_MAX + 1 ? KEYWORD_U16 : KEYWORD_U8].number;
}

static DataPlace declare_reference(DataPlace place, NumberTypes *types)
{
	Shape whole = place.leaves->shape;

	if (place.item != NO_OPERAND) {
		PUSH(*types, index_type(whole.count / leaf_shape(place.type, 0, NULL).count));
		place.item = 0;
	}
	if (place.byte != NO_OPERAND) {
		PUSH(*types, index_type(whole.type->size));
		place.byte = 0;
	}
	return place;
}

static DataPlace declare_value(Lowering *lowering, const Type *type, NumberTypes *types)
{
	Leaf *leaves = lowering_memory(lowering, type->leaves, sizeof *leaves);

	for (uint32_t i = 0; i < type->leaves; i++) {
		Shape shape = leaf_shape(type, i, NULL);

		if (is_one_number(shape)) {
			leaves[i] = (Leaf){NO_OPERAND, shape, .is_local = true};
			PUSH(*types, shape.type->number);
		} else {
			leaves[i] = new_leaf(lowering, shape, true);
		}
	}
	return whole_place(type, leaves);
}

/* What the library has and a program does not use must cost nothing. */
static bool is_made_on_demand(const Lowering *lowering, const Routine *routine)
{
	return routine->has_references || is_in_library(lowering->reader, routine->symbol->span);
}

const FunctionCopy *new_copy(Lowering *lowering, const Instance *instance,
                             const DataPlace *references)
{
	const Routine *routine = instance->routine;
	const Type *result = routine->symbol->type;
	InstanceCode *code = &lowering->instances[instance->index];
	FunctionCopy *copy = lowering_memory(lowering, 1, sizeof *copy);
	NumberTypes types = {0};

	*copy = (FunctionCopy){
	    instance, code->copies,
	    .parameters = lowering_memory(lowering, routine->parameters.count, sizeof(DataPlace))};
	blame(lowering, routine->symbol->span);
	assert(references || !routine->has_references);
	for (size_t i = 0; i < routine->parameters.count; i++)
		copy->parameters[i] =
		    references && instance->parameters[i]->kind == SYMBOL_REFERENCE
		        ? declare_reference(references[i], &types)
		        : declare_value(lowering, instance->parameters[i]->type, &types);
	if (result->kind == TYPE_RECORD)
		copy->result = new_place(lowering, result, true);
	build_static(lowering->builder, true);
	copy->id = build_declaration(lowering->builder, routine->symbol->spelling, result->number,
	                             types.items, types.count);
	build_static(lowering->builder, false);
	copy->operand_count = (uint32_t)types.count;
	release(types.items);
	if (is_made_on_demand(lowering, routine))
		PUSH(lowering->waiting, copy);
	code->copy_count++;
	return code->copies = copy;
}

void declare_function(Lowering *lowering, const Routine *routine)
{
	if (!is_made_on_demand(lowering, routine))
		new_copy(lowering, routine->instances, NULL);
}

/* Each call of a recursive function needs texts and arrays of its own. */
static DataPlace receive_value(Lowering *lowering, DataPlace passed, const Operand **operands)
{
	Leaf *leaves = lowering_memory(lowering, passed.type->leaves, sizeof *leaves);
	DataPlace own = whole_place(passed.type, leaves);

	for (uint32_t i = 0; i < passed.type->leaves; i++) {
		leaves[i] = passed.leaves[i];
		if (is_one_number(leaves[i].shape)) {
			leaves[i].operand = *(*operands)++;
		} else if (current_cycle(lowering)) {
			leaves[i] = new_leaf(lowering, leaves[i].shape, false);
			copy_leaf(lowering, own, passed, i);
		}
	}
	return own;
}

static void receive_parameters(Lowering *lowering, const FunctionCopy *copy,
                               const Operand *operands)
{
	for (size_t i = 0; i < copy->instance->routine->parameters.count; i++) {
		const SbfSymbol *parameter = copy->instance->parameters[i];
		DataPlace place = copy->parameters[i];

		if (parameter->kind != SYMBOL_REFERENCE)
			place = receive_value(lowering, place, &operands);
		if (place.item != NO_OPERAND)
			place.item = *operands++;
		if (place.byte != NO_OPERAND)
			place.byte = *operands++;
		bind_place(lowering, parameter, place);
	}
}

void lower_return(Lowering *lowering, const SyntaxNode *value, const SyntaxNode *statement)
{
	Operand number = NO_OPERAND;

	if (value && value->type->kind == TYPE_RECORD)
		copy_place(lowering, lowering->copy->result, lower_place(lowering, value));
	else if (value)
		number = lower_value(lowering, value);
	if (statement)
		blame(lowering, statement->word->span);
	build_return(lowering->builder, number);
}

static void lower_copy(Lowering *lowering, const FunctionCopy *copy)
{
	const SbfSymbol *symbol = copy->instance->routine->symbol;
	const SyntaxNode *body = copy->instance->body;
	Operand *operands = lowering_memory(lowering, copy->operand_count, sizeof *operands);

	assert(body && !lowering->copy);
	lowering->copy = copy;
	blame(lowering, symbol->span);
	build_function(lowering->builder, copy->id, operands);
	receive_parameters(lowering, copy, operands);
	if (body->type->kind != TYPE_VOID) {
		if (body->kind != NODE_GROUP)
			start_statement(lowering, body);
		lower_return(lowering, body, NULL);
	} else {
		lower_statement(lowering, body);
		for (uint32_t i = 0;
		     copy->result.type && !body->diverges && i < symbol->type->leaves; i++)
			build_clear(lowering->builder, copy->result.leaves[i].operand);
	}
	blame(lowering, symbol->span);
	build_end_function(lowering->builder);
	lowering->copy = NULL;
}

void lower_function(Lowering *lowering, const Routine *routine)
{
	if (!is_made_on_demand(lowering, routine))
		lower_copy(lowering, lowering->instances[routine->instances->index].copies);
}

void lower_waiting_copies(Lowering *lowering)
{
	for (size_t next = 0; next < lowering->waiting.count; next++)
		lower_copy(lowering, lowering->waiting.items[next]);
}
