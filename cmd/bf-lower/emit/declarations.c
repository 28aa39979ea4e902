/* Variables and functions, and whether constants fit them. */
#include <inttypes.h>

#include "cmd/bf-lower/emit/emitter.h"

/* Sizes that were wrong are 0, and so is that of a declaration that an error has swallowed. */
Operand operand_of(Lowering *lowering, SbfSymbol *variable)
{
	uint32_t first = variable->sizes[0] ? variable->sizes[0] : 1;
	uint32_t second = variable->sizes[1] ? variable->sizes[1] : 1;
	Builder *builder = lowering->builder;

	if (variable->operand != NO_OPERAND)
		return variable->operand;
	if (variable->kind == SYMBOL_TEXT)
		variable->operand = build_text(builder, first);
	else if (variable->kind != SYMBOL_ARRAY)
		variable->operand = build_number(builder, number_type(variable->type));
	else if (variable->dimensions == 2)
		variable->operand =
		    build_array(builder, number_type(variable->type), first, second);
	else
		variable->operand = build_array(builder, number_type(variable->type), 1, first);
	return variable->operand;
}

static bool fits(Integer value, Keyword type)
{
	return integer_clamp(value) >= least_of(type) && integer_clamp(value) <= most_of(type);
}

/* What to say of a constant that does not fit; NULL if it does, or if it is no constant. */
static const char *misfit(Lowering *lowering, const SyntaxNode *node, Operand operand,
                          const SbfSymbol *variable)
{
	static const Keyword by_size[] = {KEYWORD_I8, KEYWORD_U16, KEYWORD_I16, KEYWORD_U32,
	                                  KEYWORD_I32};
	Keyword type = stored_type(variable);
	Buffer message = {0};
	Integer value;

	if (!node->is_constant)
		return NULL;
	if (!constant_value(lowering, node, operand, &value))
		return "this constant is far too large for any variable";
	if (fits(value, type))
		return NULL;
	buffer_printf(&message, "%s does not fit '%s', since %s holds %" PRId64 " to %" PRId64,
	              integer_digits(value).text, variable->spelling, keyword_spellings[type],
	              least_of(type), most_of(type));
	for (size_t i = 0; i < COUNT_OF(by_size) && variable->kind != SYMBOL_TEXT; i++) {
		if (fits(value, by_size[i]) && (least_of(by_size[i]) < 0 || least_of(type) == 0)) {
			buffer_printf(&message, "; declare it as %s",
			              keyword_spellings[by_size[i]]);
			break;
		}
	}
	const char *kept = arena_copy(&lowering->reader->arena, message.items, message.count);
	release(message.items);
	return kept;
}

Operand lower_for_store(Lowering *lowering, const SyntaxNode *node, const SbfSymbol *variable)
{
	Operand value = lower_value(lowering, node);
	const char *message = misfit(lowering, node, value, variable);

	if (message)
		diag_error(lowering->reader->diag, node->start, "%s", message);
	return value;
}

Operand lower_for_passing(Lowering *lowering, const SyntaxNode *node, const SbfSymbol *receiver)
{
	Operand value = lower_value(lowering, node);
	const char *message = misfit(lowering, node, value, receiver);

	if (message)
		diag_warning(lowering->reader->diag, node->start, "%s", message);
	return value;
}

/* 0 if it is wrong. `most` is what earlier dimensions leave room for. */
static uint32_t lower_size(Lowering *lowering, const SyntaxNode *node, const SbfSymbol *variable,
                           uint32_t most)
{
	Diag *diag = lowering->reader->diag;
	Operand operand = lower_value(lowering, node);
	Integer size = integer_of(INT64_MAX);

	if (node->result == GIVES_ERROR)
		return 0;
	constant_value(lowering, node, operand, &size);
	if (integer_clamp(size) >= 1 && integer_clamp(size) <= most)
		return (uint32_t)size.low;
	if (variable->kind == SYMBOL_TEXT)
		diag_error(diag, node->start, "a text holds from 1 to %d bytes, not %s",
		           MAX_TEXT_SIZE, integer_digits(size).text);
	else
		diag_error(diag, node->start, "an array has from 1 to %d items in all", MAX_ITEMS);
	return 0;
}

static void lower_items(Lowering *lowering, const SyntaxNode *item, const SbfSymbol *array)
{
	uint32_t rows = array->dimensions == 2 ? array->sizes[0] : 1;
	uint32_t columns = array->sizes[array->dimensions - 1];
	Builder *builder = lowering->builder;

	for (uint32_t i = 0; item && rows && columns; item = item->next, i++) {
		if (i == rows * columns) {
			diag_error(lowering->reader->diag, item->start,
			           "this item is one too many: '%s' has %lu", array->spelling,
			           (unsigned long)i);
			return;
		}
		Operand value = lower_for_store(lowering, item, array);
		blame(lowering, item->start);
		Operand index = build_index(builder, array->operand,
		                            build_constant(builder, integer_of(i / columns)),
		                            build_constant(builder, integer_of(i % columns)));
		build_store_item(builder, array->operand, index, value);
	}
}

void lower_variable(Lowering *lowering, const SyntaxNode *node)
{
	SbfSymbol *variable = node->symbol;
	const SyntaxNode *part = node->first;
	uint32_t most = variable->kind == SYMBOL_TEXT ? MAX_TEXT_SIZE : MAX_ITEMS;
	Display display = variable->kind == SYMBOL_TEXT ? SHOW_CHARACTERS
	                  : variable->dimensions == 2   ? SHOW_GRID
	                                                : SHOW_NUMBERS;

	for (uint32_t i = 0; i < variable->dimensions; i++, part = part->next) {
		variable->sizes[i] = lower_size(lowering, part, variable, most);
		most /= variable->sizes[i] ? variable->sizes[i] : 1;
	}
	blame(lowering, variable->span);
	Operand operand = operand_of(lowering, variable);
	if (variable->kind == SYMBOL_ARRAY) {
		lower_items(lowering, part, variable);
	} else if (part) {
		Operand value = lower_for_store(lowering, part, variable);

		blame(lowering, variable->span);
		if (variable->kind == SYMBOL_NUMBER)
			build_store(lowering->builder, operand, value);
		else if (part->result == GIVES_TEXT)
			build_copy_text(lowering->builder, operand, value);
	}
	blame(lowering, variable->span);
	build_name(lowering->builder, operand, variable->spelling, display);
}

void declare_function(Lowering *lowering, Routine *routine)
{
	size_t count = routine->parameters.count;
	NumberType *types = arena_allocate(&lowering->reader->arena, count * sizeof *types);

	for (size_t i = 0; i < count; i++)
		types[i] = number_type(routine->parameters.items[i]->type);
	blame(lowering, routine->symbol->span);
	routine->id = build_declaration(lowering->builder, routine->symbol->spelling,
	                                number_type(routine->symbol->type), types, count);
}

void lower_function(Lowering *lowering, const SyntaxNode *node)
{
	const Routine *routine = node->symbol->routine;
	const SyntaxNode *body = node->first;
	Builder *builder = lowering->builder;
	Operand *operands =
	    arena_allocate(&lowering->reader->arena, routine->parameters.count * sizeof *operands);

	blame(lowering, node->symbol->span);
	build_function(builder, routine->id, operands);
	for (size_t i = 0; i < routine->parameters.count; i++) {
		SbfSymbol *parameter = routine->parameters.items[i];

		parameter->operand = operands[i];
		blame(lowering, parameter->span);
		build_name(builder, operands[i], parameter->spelling, SHOW_NUMBERS);
	}
	if (body->result == GIVES_NUMBER) {
		if (body->kind != NODE_GROUP)
			start_statement(lowering, body);
		build_return(builder, lower_for_passing(lowering, body, node->symbol));
	} else {
		lower_statement(lowering, body);
	}
	blame(lowering, node->symbol->span);
	build_end_function(builder);
}
