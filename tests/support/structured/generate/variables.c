/* Declaring random variables, and picking one that is in view. */
#include "tests/support/structured/generate/generator.h"

bool is_hidden(const ModelGenerator *generator, size_t index)
{
	for (size_t i = index + 1; i < generator->visible.count; i++)
		if (!strcmp(generator->visible.items[i]->name,
		            generator->visible.items[index]->name))
			return true;
	return false;
}

ModelVariable *pick_variable(ModelGenerator *generator, ModelKind kind)
{
	ModelVariable *chosen = NULL;

	for (size_t i = 0, seen = 0; i < generator->visible.count; i++)
		if (generator->visible.items[i]->kind == kind && !is_hidden(generator, i) &&
		    !pick(generator, ++seen))
			chosen = generator->visible.items[i];
	return chosen;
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

ModelVariable *new_variable(ModelGenerator *generator, ModelKind kind, const ModelType *type)
{
	ModelVariable *variable = ARENA_NEW(&generator->program->arena, ModelVariable);
	char *name = arena_allocate(&generator->program->arena, 16);

	name[0] = (char)('a' + pick(generator, 8));
	for (size_t length = 1; is_taken(generator, name); length++)
		name[length] = (char)('0' + pick(generator, 10));
	*variable = (ModelVariable){.name = name, .kind = kind, .type = type, .bits = type->bits};
	return variable;
}

ModelNode *declare(ModelGenerator *generator, ModelVariable *variable, ModelNode *first_value)
{
	ModelNode *node = make_node(generator, MODEL_DECLARE, "", first_value, NULL);

	node->variable = variable;
	PUSH(generator->visible, variable);
	return node;
}

/* Within the rows of an array, one that has two dimensions comes in rows too. */
static ModelNode *first_value(ModelGenerator *generator, const ModelType *type, bool is_constant,
                              bool in_rows)
{
	if (type->shape == MODEL_INTEGER)
		return is_constant ? make_number(generator, pick(generator, 128))
		                   : random_stored_value(generator, 0);
	if (type->shape == MODEL_TEXT)
		return is_constant ? random_string(generator) : random_text(generator, 0);

	ModelNode *list = make_node(generator, MODEL_LIST, "list", NULL, NULL);
	const ModelType *item = type->parts[0];
	/* The items of two dimensions come in a list for each row, or all in one. */
	if (item->shape == MODEL_ARRAY && !in_rows && chance(generator, 60))
		item = item->parts[0];
	in_rows |= type->shape == MODEL_ARRAY && item->shape == MODEL_ARRAY;
	for (unsigned i = 0, count = 1 + pick(generator, MIN(type->size, 8)); i < count; i++)
		add_child(list, first_value(generator,
		                            type->shape == MODEL_RECORD ? type->parts[i] : item,
		                            is_constant, in_rows));
	list->type = type;
	return list;
}

ModelNode *random_first_value(ModelGenerator *generator, const ModelType *type, bool is_constant)
{
	return first_value(generator, type, is_constant, false);
}

/* The type that a declaration without sizes gets from this constant list. */
static const ModelType *sized_by(ModelGenerator *generator, const ModelType *item,
                                 const ModelNode *list)
{
	size_t longest = 0;

	for (size_t i = 0; i < list->children.count; i++)
		longest = MAX(longest, strlen(model_child(list, i)->word));
	if (item->shape == MODEL_ARRAY || (item->shape == MODEL_TEXT && !longest))
		return NULL;
	if (item->shape == MODEL_TEXT)
		item = text_type(generator, (unsigned)longest);
	return array_type(generator, item, (unsigned)list->children.count);
}

ModelNode *random_declaration(ModelGenerator *generator, const ModelType *type, unsigned depth)
{
	bool is_table = type->shape == MODEL_ARRAY && chance(generator, 50);
	bool has_tables = has(generator, WITH_TABLES);
	const ModelType *sized = NULL;
	ModelNode *value = NULL;

	if (chance(generator, 40))
		return declare(generator, new_variable(generator, MODEL_VARIABLE, type), NULL);
	if (type->shape == MODEL_INTEGER)
		value = random_stored_value(generator, depth);
	else if (type->shape == MODEL_RECORD && chance(generator, 50))
		value = random_of_type(generator, type, depth);
	else if (has_tables && !is_table && type->size >= 12 && type->slots == type->size &&
	         type->parts[0]->shape == MODEL_INTEGER && !strcmp(type->name, "u8"))
		value = random_string(generator);
	if (!value)
		value = random_first_value(generator, type, is_table);
	if (has_tables && is_table && !type->busy.count && chance(generator, 50))
		sized = sized_by(generator, type->parts[0], value);

	ModelVariable *variable = new_variable(generator, MODEL_VARIABLE, sized ? sized : type);
	ModelNode *node = declare(generator, variable, value);
	node->omits_size = sized;
	variable->is_read_only = is_table && chance(generator, 50);
	return node;
}

ModelNode *random_auto(ModelGenerator *generator, unsigned depth)
{
	Wanted wanted = {.shapes = SHAPE(MODEL_TEXT) | SHAPE(MODEL_ARRAY) | SHAPE(MODEL_RECORD)};
	ModelNode *original = find_place(generator, wanted, depth);

	if (!original || original->is_loose || !has(generator, WITH_REFERENCES))
		return NULL;
	ModelNode *node =
	    declare(generator, new_variable(generator, MODEL_VARIABLE, original->type), original);
	node->word = "auto";
	return node;
}

ModelNode *random_enum(ModelGenerator *generator)
{
	ModelNode *list = make_node(generator, MODEL_LIST, "enum", NULL, NULL);

	for (unsigned count = 1 + pick(generator, 4), number = 0; count--; number++) {
		ModelVariable *constant = new_variable(generator, MODEL_CONSTANT, &model_u8);
		ModelNode *name = make_name(generator, constant);

		if (chance(generator, 25)) {
			number += pick(generator, 5);
			name = make_node(generator, MODEL_ASSIGN, "=", name,
			                 make_number(generator, number));
		}
		constant->number = number;
		PUSH(generator->visible, constant);
		add_child(list, name);
	}
	return list;
}
