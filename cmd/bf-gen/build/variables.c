/*
 * Variables, their scopes and their names. An observed variable keeps its cells for the whole run,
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
		declaration_of(builder, variable)->table = 0;
		declaration_of(builder, variable)->rows = 1;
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

Operand new_static(ModuleBuilder *builder, Range range)
{
	Operand variable = new_bounded(&builder->module, KIND_DECLARED, range);

	PUSH(builder->statics, variable);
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

Operand gen_like(ModuleBuilder *builder, Operand value)
{
	NumberType type = type_for(operand_range(&builder->module, value, 0));
	Operand variable = declare_variable(builder, type, 0, false);

	gen_store(builder, variable, value);
	return variable;
}

NumberType gen_type_of(const ModuleBuilder *builder, Operand variable)
{
	return variable_of(&builder->module, variable)->type;
}

Operand gen_choice(ModuleBuilder *builder)
{
	return emit_scratch(&builder->emitter, 0, 0);
}

/* Nothing has read it yet, so no instruction relies on its old range. */
void gen_choose(ModuleBuilder *builder, Operand choice, Operand value)
{
	Module *module = &builder->module;
	Range range = range_hull(operand_range(module, choice, 0), operand_range(module, value, 0));
	Operand wider = new_bounded(module, KIND_SCRATCH, range);

	*variable_of(module, choice) = *variable_of(module, wider);
	gen_store(builder, choice, value);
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

	variable_of(&builder->module, text)->is_text = true;
	gen_clear(builder, text);
	return text;
}

void gen_store(ModuleBuilder *builder, Operand variable, Operand value)
{
	if (is_variable(variable))
		emit(&builder->emitter, OP_COPY, variable, value, 0);
}

void gen_clear(ModuleBuilder *builder, Operand variable)
{
	if (declaration_of(builder, variable)->table) {
		fill_table(builder, variable);
		return;
	}
	emit(&builder->emitter,
	     variable_of(&builder->module, variable)->is_array ? OP_FILL : OP_COPY, variable, 0, 0);
	gen_store(builder, declaration_of(builder, variable)->length, 0);
}

static void add_symbol(ModuleBuilder *builder, Operand operand, DebugSymbol symbol)
{
	Module *module = &builder->module;
	Variable *variable = variable_of(module, operand);
	Declaration *declaration = declaration_of(builder, operand);

	variable->named = module->kept.statements;
	variable->observed = module->kept.variables;
	if (symbol.length)
		variable_of(module, symbol.length)->observed = variable->observed;
	symbol.outer = builder->symbol;
	symbol.root = builder->root_name;
	symbol.type = variable->type;
	symbol.rows = declaration->rows;
	symbol.columns = variable->length / declaration->rows;
	symbol.variable = operand;
	symbol.place = builder->emitter.place;
	if (!variable_of(&builder->module, operand)->symbol)
		variable_of(&builder->module, operand)->symbol =
		    (uint32_t)builder->module.symbols.count;
	PUSH(module->symbols, symbol);
	declaration->symbol = builder->symbol = (uint32_t)module->symbols.count - 1;
}

/* A table, or a text whose length has two bytes, gets the names "t(9){300}" and "(9){}". */
void gen_name(ModuleBuilder *builder, Operand operand, const char *name, Display display,
              uint32_t id)
{
	Declaration declaration = *declaration_of(builder, operand);
	uint32_t size = declaration.table ? text_table_of(builder, operand)->size
	                                  : variable_of(&builder->module, operand)->length;
	Operand length =
	    declaration.table ? text_table_of(builder, operand)->lengths : declaration.length;
	DebugSymbol symbol = {name, .declaration = id, .display = display};
	Arena *arena = &builder->module.output->arena;
	Buffer path = {0};

	if (!builder->root_name || strcspn(name, "(;{"))
		builder->root_name = name;
	if (!declaration.table && (!length || size <= UINT8_MAX)) {
		symbol.length = length;
		add_symbol(builder, operand, symbol);
	} else if (length) {
		buffer_printf(&path, "%s{%lu}", name, (unsigned long)size);
		symbol =
		    (DebugSymbol){arena_copy(arena, path.items, path.count), .declaration = id};
		add_symbol(builder, operand, symbol);
		path.count = 0;
		buffer_printf(&path, "%s{}", name + strcspn(name, "(;"));
		symbol.name = arena_copy(arena, path.items, path.count);
		add_symbol(builder, length, symbol);
		release(path.items);
	}
}
