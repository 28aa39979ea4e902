#include "cmd/bf-lower/type.h"

const Type error_type = {.kind = TYPE_ERROR}, void_type = {.kind = TYPE_VOID},
           exact_type = {.kind = TYPE_NUMBER};

const Type number_types[NUMBER_TYPE_COUNT] = {
    [KEYWORD_U8] = {TYPE_NUMBER, "u8", .number = {1, false}},
    [KEYWORD_U16] = {TYPE_NUMBER, "u16", .number = {2, false}},
    [KEYWORD_U32] = {TYPE_NUMBER, "u32", .number = {4, false}},
    [KEYWORD_I8] = {TYPE_NUMBER, "i8", .number = {1, true}},
    [KEYWORD_I16] = {TYPE_NUMBER, "i16", .number = {2, true}},
    [KEYWORD_I32] = {TYPE_NUMBER, "i32", .number = {4, true}},
};

static const Type *sequence_type(Arena *arena, TypeKind kind, const Type *item, uint32_t size)
{
	Type *type = ARENA_NEW(arena, Type);

	*type = (Type){kind, .size = size, .item = item};
	return type;
}

const Type *text_type(Arena *arena, uint32_t size)
{
	return sequence_type(arena, TYPE_TEXT, &number_types[KEYWORD_U8], size);
}

const Type *array_type(Arena *arena, const Type *item, uint32_t size)
{
	return sequence_type(arena, TYPE_ARRAY, item, size);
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
