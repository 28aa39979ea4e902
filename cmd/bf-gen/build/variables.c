/*
 * Variables, their scopes and their items. An observed variable keeps its cells for the whole run,
 * so one whose scope has ended is used again for the next of its shape, like a stack slot.
 */
#include "cmd/bf-gen/build/builder.h"

Declaration *declaration_of(ModuleBuilder *builder, Operand variable)
{
	while (builder->declarations.count <= variable)
		PUSH(builder->declarations, (Declaration){.rows = 1});
	return &builder->declarations.items[variable];
}

static uint32_t *spare_for(ModuleBuilder *builder, NumberType type, uint32_t length, bool is_text)
{
	return map_slot(&builder->spares, (uint64_t)length << 16 | (uint64_t)type.bytes << 2 |
	                                      (uint64_t)type.is_signed << 1 | is_text);
}

Operand declare_variable(ModuleBuilder *builder, NumberType type, uint32_t length, bool is_text)
{
	Module *module = &builder->module;
	uint32_t *spare = spare_for(builder, type, length, is_text);
	Operand variable = builder->scopes.count ? *spare : 0;

	if (variable) {
		*spare = declaration_of(builder, variable)->next_spare;
	} else {
		variable = length ? new_array(module, type, length)
		                  : new_variable(module, KIND_DECLARED, type);
		declaration_of(builder, variable)->length =
		    is_text ? new_bounded(module, KIND_DECLARED, between(0, length)) : 0;
	}
	if (builder->scopes.count)
		PUSH(builder->scoped, variable);
	return variable;
}

void gen_scope(ModuleBuilder *builder)
{
	PUSH(builder->scopes, (OpenScope){builder->scoped.count, builder->symbol});
}

void gen_end_scope(ModuleBuilder *builder)
{
	OpenScope scope = POP(builder->scopes);

	builder->symbol = scope.symbol;
	while (builder->scoped.count > scope.first_variable) {
		Operand operand = POP(builder->scoped);
		const Variable *variable = variable_of(&builder->module, operand);
		Declaration *declaration = declaration_of(builder, operand);

		if (variable->observed) {
			uint32_t *spare = spare_for(builder, variable->type, variable->length,
			                            declaration->length);

			declaration->next_spare = *spare;
			*spare = operand;
		}
	}
}

Operand gen_number(ModuleBuilder *builder, NumberType type)
{
	Operand variable = declare_variable(builder, type, 0, false);

	gen_store(builder, variable, 0);
	return variable;
}

Operand gen_counter(ModuleBuilder *builder, uint32_t most)
{
	return emit_scratch(&builder->emitter, 0, most);
}

Operand gen_array(ModuleBuilder *builder, NumberType type, uint32_t rows, uint32_t columns)
{
	Operand array = declare_variable(builder, type, rows * columns, false);

	declaration_of(builder, array)->rows = rows;
	emit(&builder->emitter, OP_FILL, array, 0, 0);
	return array;
}

Operand gen_text(ModuleBuilder *builder, uint32_t size)
{
	Operand text = declare_variable(builder, BYTE_TYPE, size, true);

	emit(&builder->emitter, OP_FILL, text, 0, 0);
	gen_store(builder, declaration_of(builder, text)->length, 0);
	return text;
}

void gen_store(ModuleBuilder *builder, Operand variable, Operand value)
{
	if (is_variable(variable))
		emit(&builder->emitter, OP_COPY, variable, value, 0);
}

void gen_name(ModuleBuilder *builder, Operand operand, const char *name, Display display,
              uint32_t id)
{
	Module *module = &builder->module;
	Variable *variable = variable_of(module, operand);
	Declaration *declaration = declaration_of(builder, operand);

	variable->named = module->kept.statements;
	variable->observed = module->kept.variables;
	if (declaration->length)
		variable_of(module, declaration->length)->observed = variable->observed;
	PUSH(module->symbols,
	     (DebugSymbol){name, builder->symbol, id, display, variable->type, declaration->rows,
	                   variable->length / declaration->rows, operand, declaration->length});
	declaration->symbol = builder->symbol = (uint32_t)module->symbols.count - 1;
}

static void check_below(ModuleBuilder *builder, Operand index, Operand limit, const char *message)
{
	Emitter *emitter = &builder->emitter;
	Operand not_negative = emit_value(emitter, OP_AT_LEAST, index, 0);
	Operand below = emit_value(emitter, OP_LESS, index, limit);
	Operand inside = emit_wrapped(emitter, BYTE_TYPE, OP_ADD, below, not_negative);

	gen_check(builder, emit_value(emitter, OP_EQUAL, inside, 2), message);
}

static void check_index(ModuleBuilder *builder, Operand array, Operand row, Operand column,
                        Operand columns)
{
	Module *module = &builder->module;
	Declaration declaration =
	    is_literal(array) ? (Declaration){.rows = 1} : *declaration_of(builder, array);
	const char *name = module->symbols.items[declaration.symbol].name;
	Buffer message = {0};

	buffer_puts(&message, "the index is out of range");
	if (name && declaration.length)
		buffer_printf(&message, ": it must be less than the length of '%s'", name);
	else if (name && declaration.rows > 1)
		buffer_printf(&message, ": '%s' has %u rows of %s items", name,
		              (unsigned)declaration.rows,
		              integer_digits(constant_integer(module, columns)).text);
	else if (name)
		buffer_printf(&message, ": '%s' has %s items", name,
		              integer_digits(constant_integer(module, columns)).text);
	check_below(builder, row, constant_operand(module, integer_of(declaration.rows)),
	            buffer_string(&message));
	check_below(builder, column, columns, buffer_string(&message));
	release(message.items);
}

Operand gen_index(ModuleBuilder *builder, Operand array, Operand row, Operand column)
{
	Module *module = &builder->module;
	uint32_t rows = is_literal(array) ? 1 : declaration_of(builder, array)->rows;
	Operand columns =
	    rows == 1
	        ? gen_length(builder, array)
	        : constant_operand(module, integer_of(variable_of(module, array)->length / rows));

	row = needed_whole(builder, row);
	column = needed_whole(builder, column);
	if (module->options.checked)
		check_index(builder, array, row, column, columns);
	if (rows == 1)
		return gen_value(builder, column);
	return emit_value(&builder->emitter, OP_ADD,
	                  emit_value(&builder->emitter, OP_MULTIPLY, row, columns), column);
}

Operand gen_item(ModuleBuilder *builder, Operand array, Operand index)
{
	index = needed_whole(builder, index);
	array = stored_items(builder, array);
	Operand item =
	    new_variable(&builder->module, KIND_VALUE, variable_of(&builder->module, array)->type);

	emit(&builder->emitter, OP_LOAD, item, array, index);
	return item;
}

void gen_store_item(ModuleBuilder *builder, Operand array, Operand index, Operand value)
{
	emit(&builder->emitter, OP_STORE, array, needed_whole(builder, index), value);
}
