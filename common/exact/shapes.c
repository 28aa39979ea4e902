#include "common/exact/shapes.h"

#include <stdlib.h>
#include <string.h>

#include "common/containers/names.h"

/* Gives the shape in the slot, after replacing one of another kind. */
static Shape *shape_in(Shapes *shapes, Shape **slot, unsigned kind)
{
	if (!*slot || (*slot)->kind != kind)
		*slot = ARENA_NEW(&shapes->arena, Shape);
	(*slot)->kind = kind;
	return *slot;
}

static Shape **add_items(Shapes *shapes, Shape **slot, unsigned kind, uint32_t count)
{
	Shape *array = shape_in(shapes, slot, kind);

	array->count = count;
	shape_in(shapes, &array->item, array->item ? array->item->kind : SHAPE_NOT_HELD);
	return &array->item;
}

static Shape **add_field(Shapes *shapes, Shape **slot, const char *name, size_t length)
{
	Shape *record = shape_in(shapes, slot, SHAPE_RECORD);

	if (!record->fields.count || strlen(LAST(record->fields).name) != length ||
	    strncmp(LAST(record->fields).name, name, length) != 0)
		PUSH(record->fields, (ShapeField){arena_copy(&shapes->arena, name, length), NULL});
	return &LAST(record->fields).shape;
}

/* For an entry whose path says nothing of its dimensions. */
static Shape **add_own_dimensions(Shapes *shapes, Shape **slot, const DebugVariable *entry)
{
	bool is_text = entry->format == FORMAT_TEXT || entry->format == FORMAT_STRING;

	if (entry->format == FORMAT_TEXT && !entry->counts[1]) {
		DebugVariable *cell = ARENA_NEW(&shapes->arena, DebugVariable);
		Shape **length = &shape_in(shapes, slot, SHAPE_TEXT)->length;

		*cell = (DebugVariable){.bytes = 1, .cells = {entry->length_cell}};
		shape_in(shapes, length, SHAPE_NUMBER)->storage = cell;
	}
	if (is_text && !entry->counts[1])
		return add_items(shapes, slot, SHAPE_TEXT, entry->counts[0]);
	for (size_t i = 0; i < MAX_DIMENSIONS && entry->counts[i]; i++)
		slot = add_items(shapes, slot, SHAPE_ARRAY, entry->counts[i]);
	return slot;
}

static void add_struct(Shapes *shapes, Shape *record)
{
	shapes->depth++;
	VariableList fields = visible_variables(shapes, record->storage->fields);

	for (size_t i = 0; i < fields.count; i++)
		PUSH(record->fields, (ShapeField){fields.items[i]->name, fields.items[i]->shape});
	release(fields.items);
	shapes->depth--;
}

static void add_entry(Shapes *shapes, SourceVariable *variable, const DebugVariable *entry)
{
	Shape **slot = &variable->shape;
	bool has_dimensions = variable->index != NULL, is_character = false;

	for (const char *path = entry->name; *(path += strcspn(path, PATH_PUNCTUATION)); path++) {
		if (*path == ';')
			slot =
			    add_field(shapes, slot, path + 1, strcspn(path + 1, PATH_PUNCTUATION));
		else if (path[1] == '}')
			slot = &shape_in(shapes, slot, SHAPE_TEXT)->length;
		else
			slot = add_items(shapes, slot, *path == '(' ? SHAPE_ARRAY : SHAPE_TEXT,
			                 (uint32_t)strtoul(path + 1, NULL, 10));
		has_dimensions |= *path != ';';
		is_character = *path == '{' && path[1] != '}';
	}
	if (entry->bytes && !has_dimensions)
		slot = add_own_dimensions(shapes, slot, entry);
	*slot = ARENA_NEW(&shapes->arena, Shape);
	if (!entry->bytes || shapes->depth > MAX_SHAPE_DEPTH)
		return;
	**slot = (Shape){entry->format == FORMAT_STRUCT ? SHAPE_RECORD : SHAPE_NUMBER, entry,
	                 .is_character = is_character || entry->format >= FORMAT_CHAR};
	if (entry->format == FORMAT_STRUCT)
		add_struct(shapes, *slot);
}

static SourceVariable *assemble(Shapes *shapes, DebugScope scope)
{
	SourceVariable *variable = ARENA_NEW(&shapes->arena, SourceVariable);
	ARRAY(const DebugVariable *) entries = {0};
	size_t length = 0;

	for (; scope && !length; scope = variable->first->outer) {
		const DebugVariable *entry = variable->first =
		    scope_variable(shapes->origins, scope);

		length = strcspn(entry->name, PATH_PUNCTUATION);
		if (strcmp(entry->name, "()") == 0)
			shape_in(shapes, &variable->index, SHAPE_NUMBER)->storage = entry;
		else
			PUSH(entries, entry);
	}
	variable->name = arena_copy(&shapes->arena, variable->first->name, length);
	shape_in(shapes, &variable->shape, SHAPE_NOT_HELD);
	if (strncmp(variable->first->name + length, "(=", 2) == 0)
		variable->constant = variable->first->name + length + 2;
	while (entries.count && !variable->constant &&
	       (!variable->index || variable->index->storage->bytes))
		add_entry(shapes, variable, POP(entries));
	release(entries.items);
	return variable;
}

const SourceVariable *newest_variable(Shapes *shapes, DebugScope scope)
{
	if (!shapes->newest)
		shapes->newest = allocate(shapes->origins->variables.count + 1, sizeof(void *));
	if (scope && !shapes->newest[scope])
		shapes->newest[scope] = assemble(shapes, scope);
	return shapes->newest[scope];
}

/* A name keeps the place of its oldest entry, so a variable that moves stays put in the list. */
VariableList visible_variables(Shapes *shapes, DebugScope scope)
{
	VariableList list = {0}, newest = {0};
	ARRAY(Name) entries = {0};
	Names seen = {0};

	for (const SourceVariable *variable; (variable = newest_variable(shapes, scope)) != NULL;) {
		Name name = names_intern(&seen, variable->name, strlen(variable->name));

		PUSH(entries, name);
		if (name == newest.count)
			PUSH(newest, variable->constant || strcmp(variable->name, RESULT_NAME) == 0
			                 ? NULL
			                 : variable);
		scope = variable->first->outer;
	}
	while (newest.count && entries.count) {
		const SourceVariable **unlisted = &newest.items[POP(entries)];

		if (*unlisted)
			PUSH(list, *unlisted);
		*unlisted = NULL;
	}
	release(newest.items);
	release(entries.items);
	release(seen.spellings.items);
	release(seen.slots);
	arena_release(&seen.arena);
	return list;
}
