/* Declaring random variables, and picking one that is in view. */
#include "tests/support/structured/generator.h"

static bool is_hidden(const ModelGenerator *generator, size_t index)
{
	for (size_t i = index + 1; i < generator->visible.count; i++)
		if (!strcmp(generator->visible.items[i]->name,
		            generator->visible.items[index]->name))
			return true;
	return false;
}

ModelVariable *pick_variable(ModelGenerator *generator, unsigned kinds)
{
	ModelVariable *chosen = NULL;
	unsigned weights = 0;

	for (size_t i = 0; i < generator->visible.count; i++) {
		ModelVariable *variable = generator->visible.items[i];
		unsigned weight = variable->is_global ? 1 : 3;

		if (kinds & KIND(variable->kind) && !is_hidden(generator, i) &&
		    pick(generator, weights += weight) < weight)
			chosen = variable;
	}
	return chosen;
}

ModelType random_type(ModelGenerator *generator)
{
	static const ModelType types[] = {{"u8", 8, false},  {"i8", 8, true},    {"u16", 16, false},
	                                  {"i16", 16, true}, {"u32", 32, false}, {"i32", 32, true}};
	unsigned choice = pick(generator, COUNT_OF(types));

	return types[generator->types >> choice & 1 ? choice : 0];
}

static bool is_taken(const ModelGenerator *generator, const char *name)
{
	for (size_t i = 0; i < generator->visible.count; i++) {
		const ModelVariable *other = generator->visible.items[i];

		/* A macro's parameter takes the place of its name everywhere in the body. */
		if ((i >= generator->scope_start || other->kind >= MODEL_VALUE_PARAMETER) &&
		    strcmp(other->name, name) == 0)
			return true;
	}
	return false;
}

ModelVariable *new_variable(ModelGenerator *generator, ModelKind kind)
{
	ModelVariable *variable = ARENA_NEW(&generator->program->arena, ModelVariable);
	char *name = arena_allocate(&generator->program->arena, 16);

	name[0] = (char)('a' + pick(generator, 8));
	for (size_t length = 1; is_taken(generator, name); length++)
		name[length] = (char)('0' + pick(generator, 10));
	*variable = (ModelVariable){.name = name, .kind = kind, .type = random_type(generator)};
	return variable;
}

ModelNode *random_declaration(ModelGenerator *generator, ModelKind kind, unsigned depth)
{
	ModelNode *node = make_node(generator, MODEL_DECLARE, "", NULL, NULL);
	ModelVariable *variable = node->variable = new_variable(generator, kind);
	unsigned values = chance(generator, 60);

	if (kind != MODEL_SCALAR) {
		variable->rows =
		    kind == MODEL_ARRAY && chance(generator, 25) ? 1 + pick(generator, 4) : 0;
		variable->columns =
		    1 + pick(generator, chance(generator, 80) || variable->rows ? 7 : 40);
		if (generator->routine)
			generator->routine->has_arrays = true;
	}
	if (kind == MODEL_ARRAY && !variable->rows && chance(generator, 4))
		variable->columns = MODEL_MAX_ITEMS - pick(generator, 50);
	if (kind == MODEL_ARRAY && values)
		values = 1 + pick(generator, variable->columns < 8 ? variable->columns : 8);
	for (bool is_table = kind == MODEL_ARRAY && chance(generator, 50); values--;) {
		ModelNode *value =
		    kind == MODEL_TEXT ? random_text(generator)
		    : is_table         ? make_number(generator, pick(generator, 128))
		               : random_stored_value(generator, kind == MODEL_ARRAY ? 0 : depth);

		PUSH(node->children, value);
	}
	PUSH(generator->visible, variable);
	return node;
}
