/* Types. Each is complete when it is made, sizes included, and never changes. */
#ifndef LOWER_TYPE_H
#define LOWER_TYPE_H

#include "common/frontend/keywords.h"
#include "common/il/writer.h"

enum { MAX_ITEMS = 65535, MAX_TEXT_SIZE = 255 };

/* What was wrong has TYPE_ERROR, which draws no more messages. A statement has TYPE_VOID. */
typedef enum { TYPE_ERROR, TYPE_VOID, TYPE_NUMBER, TYPE_TEXT, TYPE_ARRAY } TypeKind;

typedef struct type {
	TypeKind kind;
	const char *name;        /* of a number's type */
	NumberType number;       /* of 0 bytes for all but a stored number */
	uint32_t size;           /* an array's items, or the bytes that fit a text; 0 if wrong */
	const struct type *item; /* of a text, u8; of two dimensions, a row */
} Type;

/* A value that no variable has wrapped has exact_type. */
extern const Type error_type, void_type, exact_type, number_types[NUMBER_TYPE_COUNT];

const Type *text_type(Arena *arena, uint32_t size);
const Type *array_type(Arena *arena, const Type *item, uint32_t size);

Integer least_in(const Type *number);
Integer most_in(const Type *number);
bool fits_in(const Type *number, Integer value);

static inline bool is_grid(const Type *type)
{
	return type->kind == TYPE_ARRAY && type->item->kind == TYPE_ARRAY;
}

/* What an array holds, after all its dimensions; any other type is its own. */
static inline const Type *element_of(const Type *type)
{
	while (type->kind == TYPE_ARRAY)
		type = type->item;
	return type;
}

#endif
