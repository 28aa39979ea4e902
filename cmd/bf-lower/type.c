#include "cmd/bf-lower/type.h"

#define NUMBER(spelling, bytes, is_signed)                                                    \
	{                                                                                     \
		TYPE_NUMBER, {bytes, is_signed}, .name = (spelling), .leaves = 1, .extent = 1 \
	}

const Type error_type = {.kind = TYPE_ERROR}, void_type = {.kind = TYPE_VOID};
const Type list_type = {.kind = TYPE_LIST}, exact_type = NUMBER(NULL, 0, false);
const Type byte_type = NUMBER("u8", 1, false), copied_number_type = NUMBER("i64", 8, true);
const Type literal_type = {TYPE_TEXT, .item = &byte_type, .leaves = 1};

const Type number_types[NUMBER_TYPE_COUNT] = {
    [KEYWORD_U8] = NUMBER("u8", 1, false),   [KEYWORD_I8] = NUMBER("i8", 1, true),
    [KEYWORD_U16] = NUMBER("u16", 2, false), [KEYWORD_I16] = NUMBER("i16", 2, true),
    [KEYWORD_U32] = NUMBER("u32", 4, false), [KEYWORD_I32] = NUMBER("i32", 4, true),
    [KEYWORD_U64] = NUMBER("u64", 8, false), [KEYWORD_I64] = NUMBER("i64", 8, true),
};

const Type *text_type(Arena *arena, uint32_t size)
{
	Type *type = ARENA_NEW(arena, Type);

	*type = (Type){TYPE_TEXT, .size = size, .item = &byte_type, .leaves = 1, .extent = size};
	return type;
}

const Type *array_type(Arena *arena, const Type *item, uint32_t size)
{
	Type *type = ARENA_NEW(arena, Type);

	*type = (Type){TYPE_ARRAY,
	               .size = size,
	               .item = item,
	               .leaves = item->leaves,
	               .all_fields = item->all_fields,
	               .extent = size * item->extent};
	return type;
}

const Type *record_type(Arena *arena, const char *name, Field *fields, uint32_t count)
{
	Type *type = ARENA_NEW(arena, Type);

	*type =
	    (Type){TYPE_RECORD, .name = name, .size = count, .fields = fields, .all_fields = count};
	for (uint32_t i = 0; i < count; i++) {
		fields[i].first_leaf = type->leaves;
		type->leaves += fields[i].type->leaves;
		type->all_fields += fields[i].type->all_fields;
		type->extent = MAX(type->extent, fields[i].type->extent);
	}
	return type;
}

bool same_type(const Type *one, const Type *other)
{
	if (one == other || one->kind != other->kind || one->kind == TYPE_RECORD ||
	    is_read_only(one) || is_read_only(other))
		return one == other;
	if (one->kind == TYPE_NUMBER)
		return one->number.bytes == other->number.bytes &&
		       one->number.is_signed == other->number.is_signed;
	return one->size == other->size && same_type(one->item, other->item);
}

static const Field *field_with_leaf(const Type *record, uint32_t leaf)
{
	uint32_t low = 0, high = record->size;

	while (high - low > 1) {
		uint32_t middle = (low + high) / 2;

		*(record->fields[middle].first_leaf <= leaf ? &low : &high) = middle;
	}
	return &record->fields[low];
}

Shape leaf_shape(const Type *type, uint32_t leaf, Buffer *path)
{
	Shape shape = {type, 1, false};

	while ((type = shape.type)->kind >= TYPE_ARRAY) {
		if (type->kind == TYPE_ARRAY) {
			shape = (Shape){type->item, shape.count * type->size, true};
			if (path)
				buffer_printf(path, "(%lu)", (unsigned long)type->size);
			continue;
		}
		const Field *field = field_with_leaf(type, leaf);

		leaf -= field->first_leaf;
		shape.type = field->type;
		if (path)
			buffer_printf(path, ";%s", field->name);
	}
	return shape;
}

const char *declaration_text(Arena *arena, const Type *type, const char *name)
{
	const Type *element = element_of(type), *part = type;
	Buffer text = {0};

	buffer_printf(&text, "%s(%s", element->name ? element->name : "text", name);
	for (; part->item; part = part->item)
		buffer_printf(&text, "%s%lu", part == type ? "(" : "; ", (unsigned long)part->size);
	buffer_puts(&text, part == type ? ")" : "))");
	const char *kept = arena_copy(arena, text.items, text.count);
	release(text.items);
	return kept;
}

Integer most_in(const Type *number)
{
	int bits = 8 * number->number.bytes - number->number.is_signed;

	return integer_subtract(integer_shift(integer_of(1), bits), integer_of(1));
}

Integer least_in(const Type *number)
{
	return number->number.is_signed ? integer_subtract(integer_of(-1), most_in(number))
	                                : integer_of(0);
}

bool fits_in(const Type *number, Integer value)
{
	return !integer_less(value, least_in(number)) && !integer_less(most_in(number), value);
}
