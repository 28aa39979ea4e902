/* Structs, and where the members of a list and the fields of a path lie. */
#ifndef BFPP_TYPES_H
#define BFPP_TYPES_H

#include "cmd/bf-from-bfpp/resolve/table.h"

typedef struct {
	DefinitionTable table;
	BfppType *cell;
	ARRAY(BfppType *) structs;
	Report *report_fault; /* of a struct that cannot be laid out */
} Types;

void types_start(Types *types, BfppProgram *program);
void define_type(Types *types, BfppType *type);
/* Checks the structs that nothing has used. They make no code, so a fault is only a warning. */
void types_finish(Types *types);

/* Gives the members their types and offsets, and finds the anchor among them. */
void resolve_layout(Types *types, AnchoredMembers *layout, bool of_function, Provenance asker);

/*
 * Follows the fields of a path whose variable has the given type, adding to `offset`. NULL if the
 * type is, or after an error.
 */
const BfppType *follow_path(const BfppProgram *program, const FieldPath *path, const BfppType *type,
                            int64_t *offset);
/* Reports a path that names more or less than one cell, unless its type is NULL. */
bool require_cell(const BfppProgram *program, const FieldPath *path, const BfppType *type);

#endif
