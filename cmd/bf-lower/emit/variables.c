/* Making variables, giving them their first values, and naming them. */
#include "cmd/bf-lower/emit/emitter.h"

/* Sets texts[i] for each text i of a table that a list, at this item, gives as a literal. */
static void gather_literals(Lowering *lowering, const SyntaxNode *value, uint32_t leaf,
                            uint32_t item, Operand *texts)
{
	const Type *type = value->type;
	uint32_t i = 0;

	if (value->kind == NODE_STRING)
		texts[item] =
		    build_literal(lowering->builder, value->word->bytes, value->word->count);
	if (value->kind != NODE_LIST)
		return;
	for (const SyntaxNode *part = value->first; part; part = part->next, i++) {
		if (type->kind == TYPE_ARRAY)
			gather_literals(lowering, part, leaf, item * type->size + i, texts);
		else if (leaf - type->fields[i].first_leaf < type->fields[i].type->leaves)
			gather_literals(lowering, part, leaf - type->fields[i].first_leaf, item,
			                texts);
	}
}

/* A table starts with its literals, so that it costs no cells if nothing changes it. */
static Operand new_table(Lowering *lowering, Shape shape, const SyntaxNode *value, uint32_t leaf)
{
	Operand *texts = allocate(shape.count, sizeof *texts);
	Operand empty = build_literal(lowering->builder, "", 0);
	uint32_t given = shape.count;

	for (uint32_t i = 0; i < shape.count; i++)
		texts[i] = empty;
	if (value)
		gather_literals(lowering, value, leaf, 0, texts);
	while (given && texts[given - 1] == empty)
		given--;
	Operand table =
	    build_text_table(lowering->builder, shape.count, shape.type->size, texts, given);
	release(texts);
	return table;
}

/* Leaf `number` of a variable of this type, whose first value may be NULL. */
static Leaf make_leaf(Lowering *lowering, const Type *type, uint32_t number,
                      const SyntaxNode *value)
{
	Builder *builder = lowering->builder;
	Leaf leaf = {.shape = leaf_shape(type, number, NULL)};
	Shape shape = leaf.shape;

	if (type->kind == TYPE_TEXT || element_of(type)->kind == TYPE_NUMBER)
		leaf.plain = type;
	uint32_t rows = leaf.plain && is_grid(type) ? type->size : 1;
	if (shape.type->kind == TYPE_TEXT)
		leaf.operand = shape.is_array ? new_table(lowering, shape, value, number)
		                              : build_text(builder, shape.type->size);
	else if (shape.is_array)
		leaf.operand = build_array(builder, shape.type->number, rows, shape.count / rows);
	else
		leaf.operand = build_number(builder, shape.type->number);
	return leaf;
}

Leaf new_leaf(Lowering *lowering, Shape shape, bool is_static)
{
	const Type *type = shape.is_array
	                       ? array_type(&lowering->reader->arena, shape.type, shape.count)
	                       : shape.type;
	Leaf leaf = *new_place(lowering, type, is_static).leaves;

	leaf.plain = NULL;
	return leaf;
}

/* Tells the generator which arrays are the fields of one array of records. */
static void join_fields(Lowering *lowering, const Type *type, const Leaf *leaves)
{
	const Type *element = element_of(type);

	for (uint32_t i = 0; type->kind == TYPE_RECORD && i < type->size; i++)
		join_fields(lowering, type->fields[i].type, leaves + type->fields[i].first_leaf);
	if (element == type || type->leaves < 2)
		return;
	Operand *arrays = lowering_memory(lowering, type->leaves, sizeof *arrays);
	for (uint32_t i = 0; i < type->leaves; i++)
		arrays[i] = leaves[i].operand;
	build_same_item(lowering->builder, type->extent / element->extent, arrays, type->leaves);
}

static Leaf *make_leaves(Lowering *lowering, const Type *type, const SyntaxNode *value,
                         bool is_static)
{
	Leaf *leaves = lowering_memory(lowering, type->leaves, sizeof *leaves);

	if (is_static)
		build_static(lowering->builder, true);
	for (uint32_t i = 0; i < type->leaves; i++) {
		leaves[i] = make_leaf(lowering, type, i, value);
		leaves[i].is_local = !is_static;
	}
	join_fields(lowering, type, leaves);
	if (is_static)
		build_static(lowering->builder, false);
	return leaves;
}

DataPlace new_place(Lowering *lowering, const Type *type, bool is_static)
{
	return whole_place(type, make_leaves(lowering, type, NULL, is_static));
}

/* The place is new, and its tables already hold their literals. */
static void store_first_value(Lowering *lowering, DataPlace place, const SyntaxNode *value,
                              Span blamed)
{
	uint32_t i = 0;

	if (value->kind == NODE_LIST) {
		place.type = value->type;
		for (const SyntaxNode *part = value->first; part; part = part->next, i++)
			store_first_value(
			    lowering,
			    place.type->kind == TYPE_RECORD
			        ? field_of(place, &place.type->fields[i])
			        : item_of(lowering, place, small_constant(lowering, i)),
			    part, part->start);
	} else if (value->type->kind == TYPE_NUMBER) {
		Operand number = lower_value(lowering, value);

		blame(lowering, blamed);
		store_to(lowering, place, number);
	} else if (value->kind != NODE_STRING || place.item == NO_OPERAND) {
		DataPlace source = lower_place(lowering, value);

		blame(lowering, blamed);
		copy_place(lowering, place, source);
	}
}

DataPlace lower_list(Lowering *lowering, const SyntaxNode *list)
{
	DataPlace place = whole_place(list->type, make_leaves(lowering, list->type, list, false));

	store_first_value(lowering, place, list, list->start);
	return place;
}

/* bf-markers(5) says how a debugger reads a record from the paths that name its leaves. */
void name_leaves(Lowering *lowering, DataPlace place, const char *name)
{
	Builder *builder = lowering->builder;

	for (uint32_t i = 0; i < place.type->leaves; i++) {
		Buffer path = {0};
		Shape shape = leaf_shape(place.type, i, &path);

		build_name(
		    builder, place.leaves[i].operand,
		    lasting_text(lowering->reader, "%s%s", i ? "" : name, buffer_string(&path)),
		    shape.type->kind == TYPE_TEXT ? SHOW_CHARACTERS : SHOW_NUMBERS);
		release(path.items);
	}
	if (place.item != NO_OPERAND)
		build_name(builder, place.item, "()", SHOW_NUMBERS);
}

void bind_place(Lowering *lowering, const SbfSymbol *variable, DataPlace place)
{
	Builder *builder = lowering->builder;
	const Type *plain = place.leaves->plain;

	lowering->variables[variable->binding->number] = place;
	blame(lowering, variable->span);
	if (place.leaves->literal || place.byte != NO_OPERAND ||
	    (is_global(variable) && is_in_library(lowering->reader, variable->span)))
		return;
	if (plain && same_type(plain, place.type)) {
		build_name(builder, place.leaves->operand, variable->spelling,
		           plain->kind == TYPE_TEXT ? SHOW_CHARACTERS
		           : is_grid(plain)         ? SHOW_GRID
		                                    : SHOW_NUMBERS);
		return;
	}
	name_leaves(lowering, place, variable->spelling);
}

/* A number of 'auto', as wide as its first value may be. */
static void lower_inferred_number(Lowering *lowering, const SyntaxNode *node)
{
	Operand value = lower_value(lowering, node->first);
	Leaf *leaf = lowering_memory(lowering, 1, sizeof *leaf);

	blame(lowering, node->symbol->span);
	*leaf = (Leaf){build_like(lowering->builder, value), .is_local = true};
	build_store(lowering->builder, leaf->operand, value);
	bind_place(lowering, node->symbol, whole_place(&exact_type, leaf));
}

/*
 * An inner variable is out of a function's reach. If more than numbers of it are passed by
 * reference, it is declared at the start of the program, and only cleared here.
 */
static void lower_variable(Lowering *lowering, const SyntaxNode *node)
{
	const SbfSymbol *variable = node->symbol;
	const Type *type = variable->type;
	bool is_moved = variable->is_referenced && !is_global(variable) &&
	                !current_cycle(lowering) && (type->item || type->extent > 1);

	if (type == &exact_type) {
		lower_inferred_number(lowering, node);
		return;
	}
	blame(lowering, variable->span);
	Leaf *leaves = make_leaves(lowering, type, node->first, is_moved);
	for (uint32_t i = 0; i < type->leaves; i++) {
		leaves[i].owner = variable;
		leaves[i].is_local &= !is_global(variable);
		if (is_moved)
			build_clear(lowering->builder, leaves[i].operand);
	}
	if (node->first)
		store_first_value(lowering, whole_place(type, leaves), node->first, variable->span);
	bind_place(lowering, variable, whole_place(type, leaves));
}

/* A debugger learns of a constant from a name such as "north(=3)", on any variable. */
static void name_constants(Lowering *lowering, const SyntaxNode *part)
{
	blame(lowering, part->start);
	Operand bearer = build_number(lowering->builder, byte_type.number);

	for (; part; part = part->next)
		build_name(lowering->builder, bearer,
		           lasting_text(lowering->reader, "%s(=%s)", part->symbol->spelling,
		                        integer_digits(part->symbol->value).text),
		           SHOW_NUMBERS);
}

void lower_declaration(Lowering *lowering, const SyntaxNode *node)
{
	if (declares_variables(node))
		for (const SyntaxNode *part = node->first; part; part = part->next)
			lower_variable(lowering, part);
	else if (node->first && lowering->is_observable)
		name_constants(lowering, node->first);
}
