/* Variables and functions. */
#include "cmd/bf-lower/emit/emitter.h"

static Operand new_storage(Builder *builder, const Type *type)
{
	if (type->kind == TYPE_NUMBER)
		return build_number(builder, type->number);
	if (type->kind == TYPE_TEXT)
		return build_text(builder, type->size);
	if (is_grid(type))
		return build_array(builder, element_of(type)->number, type->size, type->item->size);
	return build_array(builder, type->item->number, 1, type->size);
}

static void lower_items(Lowering *lowering, const SyntaxNode *item, Operand array, uint32_t columns)
{
	Builder *builder = lowering->builder;

	for (uint32_t i = 0; item; item = item->next, i++) {
		Operand value = lower_value(lowering, item);

		blame(lowering, item->start);
		Operand row = build_constant(builder, integer_of(i / columns));
		Operand column = build_constant(builder, integer_of(i % columns));
		build_store_item(builder, array, build_index(builder, array, row, column), value);
	}
}

void lower_variable(Lowering *lowering, const SyntaxNode *node)
{
	const SbfSymbol *variable = node->symbol;
	const Type *type = variable->type;
	Display display = type->kind == TYPE_TEXT ? SHOW_CHARACTERS
	                  : is_grid(type)         ? SHOW_GRID
	                                          : SHOW_NUMBERS;

	blame(lowering, variable->span);
	Operand operand = *operand_of(lowering, variable) = new_storage(lowering->builder, type);
	if (type->kind == TYPE_ARRAY) {
		lower_items(lowering, node->first, operand,
		            is_grid(type) ? type->item->size : type->size);
	} else if (node->first) {
		Operand value = lower_value(lowering, node->first);

		blame(lowering, variable->span);
		if (type->kind == TYPE_NUMBER)
			build_store(lowering->builder, operand, value);
		else
			build_copy_text(lowering->builder, operand, value);
	}
	blame(lowering, variable->span);
	build_name(lowering->builder, operand, variable->spelling, display);
}

void declare_function(Lowering *lowering, const Routine *routine)
{
	size_t count = routine->parameters.count;
	NumberType *types = arena_allocate(&lowering->reader->arena, count * sizeof *types);

	for (size_t i = 0; i < count; i++)
		types[i] = routine->parameters.items[i]->type->number;
	blame(lowering, routine->symbol->span);
	lowering->functions[routine->index] =
	    build_declaration(lowering->builder, routine->symbol->spelling,
	                      routine->symbol->type->number, types, count);
}

void lower_function(Lowering *lowering, const SyntaxNode *node)
{
	const Routine *routine = node->symbol->routine;
	const SyntaxNode *body = node->first;
	Builder *builder = lowering->builder;
	Operand *operands =
	    arena_allocate(&lowering->reader->arena, routine->parameters.count * sizeof *operands);

	blame(lowering, node->symbol->span);
	build_function(builder, lowering->functions[routine->index], operands);
	for (size_t i = 0; i < routine->parameters.count; i++) {
		const SbfSymbol *parameter = routine->parameters.items[i];

		*operand_of(lowering, parameter) = operands[i];
		blame(lowering, parameter->span);
		build_name(builder, operands[i], parameter->spelling, SHOW_NUMBERS);
	}
	if (body->type->kind == TYPE_NUMBER) {
		if (body->kind != NODE_GROUP)
			start_statement(lowering, body);
		build_return(builder, lower_value(lowering, body));
	} else {
		lower_statement(lowering, body);
	}
	blame(lowering, node->symbol->span);
	build_end_function(builder);
}
