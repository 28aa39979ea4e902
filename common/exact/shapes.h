/*
 * The variables of the source, put together from the flat numbers and arrays that markers describe.
 * A compiler names each of those with its path from the variable, as bf-markers(5) defines it:
 *
 *     seen(600);word{20}   (600);word{}   (600);count
 *
 * become one variable, `seen`: an array of 600 records, each with a text and a number.
 */
#ifndef EXACT_SHAPES_H
#define EXACT_SHAPES_H

#include "common/containers/arena.h"
#include "common/source/origins.h"

enum { MAX_SHAPE_DEPTH = 50 };

/* The bytes at which a name in a path ends. */
#define PATH_PUNCTUATION "({;"

typedef struct Shape Shape;

typedef struct {
	const char *name;
	Shape *shape;
} ShapeField;

struct Shape {
	enum { SHAPE_NOT_HELD, SHAPE_NUMBER, SHAPE_ARRAY, SHAPE_TEXT, SHAPE_RECORD } kind;
	/* Of a number; or of a record whose fields' cells are counted from its own. */
	const DebugVariable *storage;
	bool is_character;
	uint32_t count;
	Shape *item;
	Shape *length; /* NULL for a text that ends at a zero */
	ARRAY(ShapeField) fields;
};

typedef struct {
	const char *name;
	const DebugVariable *first; /* of its entries, with its declaration and the outer scope */
	Shape *shape;
	Shape *index;         /* for a reference to an item: the number that says which; or NULL */
	const char *constant; /* the digits of a named constant, which has no shape; or NULL */
} SourceVariable;

/* Start with {origins}. It is filled as variables are asked for. */
typedef struct {
	const Origins *origins;
	SourceVariable **newest; /* by scope */
	Arena arena;
	int depth;
} Shapes;

typedef ARRAY(const SourceVariable *) VariableList;

/* NULL for the empty scope. */
const SourceVariable *newest_variable(Shapes *shapes, DebugScope scope);
/* The variables of a scope that none hides, oldest first, and no constants. Release the list. */
VariableList visible_variables(Shapes *shapes, DebugScope scope);

#endif
