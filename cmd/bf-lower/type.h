/* Types. Each is complete when it is made, sizes included, and never changes. */
#ifndef LOWER_TYPE_H
#define LOWER_TYPE_H

#include <assert.h>

#include "common/frontend/keywords.h"
#include "common/il/writer.h"

/* The first bounds the items of an array and the bytes of a text, and of all those in an array. */
enum { MAX_ITEMS = 65535, MAX_FIELDS = 1024 };

typedef enum {
	TYPE_ERROR, /* of what was wrong; it draws no more messages */
	TYPE_VOID,  /* of a statement */
	TYPE_NUMBER,
	TYPE_TEXT,
	TYPE_ARRAY,
	TYPE_RECORD,
	TYPE_LIST, /* of a list(...), until its place gives it one of the last two */
} TypeKind;

typedef struct {
	const char *name;
	Span span;
	const struct type *type;
	uint32_t first_leaf;
} Field;

/* A leaf is a number or a text at the end of a path of fields. Each becomes one variable. */
typedef struct type {
	TypeKind kind;
	NumberType number; /* of 0 bytes for all but a stored number */
	uint32_t size; /* an array's items, a record's fields, or a text's room; 0 if not known */
	uint32_t leaves;
	const char *name;        /* of a record, or of a number's type */
	const struct type *item; /* of a text, byte_type; of two dimensions, a row */
	const Field *fields;
	uint32_t all_fields; /* with those of the records in it */
	uint32_t extent;     /* the items or bytes of its largest leaf */
} Type;

/* What one leaf needs: a number or a text, or an array of them over all dimensions on its path. */
typedef struct {
	const Type *type;
	uint32_t count;
	bool is_array;
} Shape;

extern const Type error_type, void_type, list_type, number_types[NUMBER_TYPE_COUNT];
/* Of a value that no variable has wrapped, and of a byte of a text. */
extern const Type exact_type, byte_type;
/* Of references that can only be read: to a literal, and to a counter or a number of 'auto'. */
extern const Type literal_type, copied_number_type;

const Type *text_type(Arena *arena, uint32_t size);
const Type *array_type(Arena *arena, const Type *item, uint32_t size);
/* Numbers the leaves of the fields, and keeps them. */
const Type *record_type(Arena *arena, const char *name, Field *fields, uint32_t count);
bool same_type(const Type *one, const Type *other);
/* Appends the leaf's path, such as "(600);word", to `path` unless that is NULL. */
Shape leaf_shape(const Type *type, uint32_t leaf, Buffer *path);
/* How a variable of this type is declared, as in "u8(row(4))". */
const char *declaration_text(Arena *arena, const Type *type, const char *name);

Integer least_in(const Type *number);
Integer most_in(const Type *number);
bool fits_in(const Type *number, Integer value);

static inline bool is_grid(const Type *type)
{
	assert(type->kind != TYPE_ARRAY || type->item);
	return type->kind == TYPE_ARRAY && type->item->kind == TYPE_ARRAY;
}

static inline bool is_read_only(const Type *type)
{
	return type == &literal_type || type == &copied_number_type;
}

static inline bool is_one_number(Shape shape)
{
	return shape.type->kind == TYPE_NUMBER && !shape.is_array;
}

/* What an array holds, after all its dimensions; any other type is its own. */
static inline const Type *element_of(const Type *type)
{
	for (; type->kind == TYPE_ARRAY; type = type->item)
		assert(type->item);
	return type;
}

#endif
