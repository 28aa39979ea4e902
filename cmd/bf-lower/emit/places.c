/*
 * Variables and their parts. A record is nothing but its leaves, so a field is a stretch of those,
 * and an array of records is an array for each.
 *
 *	record(cell; u8(tag) u16(pair(2)))  cell(heap(100))	u8(tag(100)) u16(pair(200))
 *	heap(i).pair(k)						pair(i * 2 + k)
 */
#include <assert.h>

#include "cmd/bf-lower/emit/emitter.h"

/* Part `index` of the item `outer`, if each item has `count` parts. */
static Operand flat_index(Lowering *lowering, Operand outer, uint32_t count, Operand index)
{
	if (outer == NO_OPERAND)
		return index;
	Operand start =
	    build_operation(lowering->builder, MULTIPLY_BY, outer, small_constant(lowering, count));

	return build_operation(lowering->builder, ADD_TO, start, index);
}

DataPlace item_of(Lowering *lowering, DataPlace array, Operand index)
{
	array.item = flat_index(lowering, array.item, array.type->size, index);
	array.type = array.type->item;
	return array;
}

DataPlace field_of(DataPlace record, const Field *field)
{
	record.type = field->type;
	record.leaves += field->first_leaf;
	return record;
}

static Operand text_in(Lowering *lowering, DataPlace place)
{
	Operand leaf = place.leaves->operand;

	return place.item == NO_OPERAND ? leaf : build_text_at(lowering->builder, leaf, place.item);
}

Operand load_from(Lowering *lowering, DataPlace place)
{
	if (place.type->kind == TYPE_TEXT)
		return text_in(lowering, place);
	if (place.byte != NO_OPERAND)
		return build_item(lowering->builder, text_in(lowering, place), place.byte);
	if (place.item != NO_OPERAND)
		return build_item(lowering->builder, place.leaves->operand, place.item);
	return build_value(lowering->builder, place.leaves->operand);
}

void store_to(Lowering *lowering, DataPlace place, Operand value)
{
	if (place.type->kind == TYPE_TEXT)
		build_copy_text(lowering->builder, text_in(lowering, place), value);
	else if (place.byte != NO_OPERAND)
		build_store_item(lowering->builder, text_in(lowering, place), place.byte, value);
	else if (place.item != NO_OPERAND)
		build_store_item(lowering->builder, place.leaves->operand, place.item, value);
	else
		build_store(lowering->builder, place.leaves->operand, value);
}

void copy_leaf(Lowering *lowering, DataPlace to, DataPlace from, uint32_t leaf)
{
	Shape shape = leaf_shape(to.type, leaf, NULL);

	to.leaves += leaf;
	from.leaves += leaf;
	to.type = from.type = shape.type;
	if (to.leaves->operand == from.leaves->operand && to.item == from.item)
		return;
	if (!shape.is_array) {
		store_to(lowering, to, load_from(lowering, from));
	} else if (to.item == NO_OPERAND && from.item == NO_OPERAND) {
		build_copy_items(lowering->builder, to.leaves->operand, from.leaves->operand);
	} else {
		Operand counter =
		    build_for(lowering->builder, 0, small_constant(lowering, shape.count));
		Operand index = build_value(lowering->builder, counter);

		to.item = flat_index(lowering, to.item, shape.count, index);
		from.item = flat_index(lowering, from.item, shape.count, index);
		store_to(lowering, to, load_from(lowering, from));
		build_end(lowering->builder);
	}
}

void copy_place(Lowering *lowering, DataPlace to, DataPlace from)
{
	for (uint32_t leaf = 0; leaf < to.type->leaves; leaf++)
		copy_leaf(lowering, to, from, leaf);
}

DataPlace snapshot_of(Lowering *lowering, DataPlace place)
{
	if (place.leaves->literal || place.type == &literal_type)
		return place;
	DataPlace copy = new_place(lowering, place.type, false);

	copy_place(lowering, copy, place);
	return copy;
}

/* The generator words the check for a plain variable; it knows nothing of fields. */
static DataPlace plain_item(Lowering *lowering, DataPlace whole, const Operand *indexes)
{
	bool has_rows = is_grid(whole.type);
	Operand index = build_index(lowering->builder, whole.leaves->operand,
	                            has_rows ? indexes[0] : 0, indexes[has_rows]);

	*(whole.type->kind == TYPE_TEXT ? &whole.byte : &whole.item) = index;
	whole.type = element_of(whole.type->item);
	return whole;
}

static DataPlace checked_item(Lowering *lowering, DataPlace whole, const Operand *indexes,
                              const char *name)
{
	const Type *type = whole.type;
	Reader *reader = lowering->reader;

	if (type->kind == TYPE_TEXT) {
		build_within(
		    lowering->builder, *indexes,
		    build_length(lowering->builder, text_in(lowering, whole)),
		    lasting_text(
		        reader,
		        "the index is out of range: it must be less than the length of '%s'",
		        name));
		whole.type = type->item;
		whole.byte = *indexes;
		return whole;
	}
	const char *rows =
	    is_grid(type) ? lasting_text(reader, "%lu rows of ", (unsigned long)type->size) : "";
	const char *message =
	    lasting_text(reader, "the index is out of range: '%s' has %s%lu %s", name, rows,
	                 (unsigned long)(*rows ? type->item : type)->size,
	                 type->item->kind == TYPE_TEXT ? "texts" : "items");
	for (; whole.type->kind == TYPE_ARRAY; indexes++) {
		build_within(lowering->builder, *indexes,
		             small_constant(lowering, whole.type->size), message);
		whole = item_of(lowering, whole, *indexes);
	}
	return whole;
}

static bool is_part_of_result(const SyntaxNode *node)
{
	return node->symbol && node->symbol->kind == SYMBOL_FUNCTION;
}

static DataPlace lower_item(Lowering *lowering, const SyntaxNode *node)
{
	DataPlace whole = lower_place(lowering, node->first);
	const SyntaxNode *index = node->first->next;
	Operand indexes[2] = {0};

	if (is_part_of_result(node) && (index->has_effects || node->last->has_effects))
		whole = snapshot_of(lowering, whole);
	for (unsigned i = 0; index; index = index->next, i++)
		indexes[i] = lower_value(lowering, index);
	blame(lowering, node->word->span);
	if (whole.leaves->plain && same_type(whole.leaves->plain, whole.type))
		return plain_item(lowering, whole, indexes);
	return checked_item(lowering, whole, indexes, name_of_place(lowering->reader, node->first));
}

static DataPlace lower_literal(Lowering *lowering, const SyntaxNode *node)
{
	Leaf *leaf = lowering_memory(lowering, 1, sizeof *leaf);

	*leaf = (Leaf){build_literal(lowering->builder, node->word->bytes, node->word->count),
	               {node->type, 1, false},
	               node->type,
	               .literal = node->word};
	return whole_place(node->type, leaf);
}

DataPlace lower_place(Lowering *lowering, const SyntaxNode *node)
{
	DataPlace result;

	check_nesting(&lowering->reader->stack, 0, "parentheses", node->start, NULL);
	switch (node->kind) {
	case NODE_VARIABLE:
		return lowering->variables[node->symbol->binding->number];
	case NODE_ITEM:
		return lower_item(lowering, node);
	case NODE_FIELD:
		return field_of(lower_place(lowering, node->first), node->field);
	case NODE_STRING:
		return lower_literal(lowering, node);
	case NODE_LIST:
		return lower_list(lowering, node);
	case NODE_GROUP:
		/* What it gives may be its own, so it has no scope that ends. */
		node = lower_up_to_last(lowering, node);
		if (node->kind != NODE_GROUP)
			start_statement(lowering, node);
		return lower_place(lowering, node);
	default:
		assert(node->kind == NODE_CALL);
		lower_call(lowering, node, &result);
		return result;
	}
}
