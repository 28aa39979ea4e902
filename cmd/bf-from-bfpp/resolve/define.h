/* Gives meaning to the names of types and functions, in the order of the source. */
#ifndef BFPP_DEFINE_H
#define BFPP_DEFINE_H

#include "cmd/bf-from-bfpp/expand/expand.h"
#include "cmd/bf-from-bfpp/resolve/types.h"

typedef struct {
	BfppProgram *program;
	BfppExpander *expander; /* checks the bodies of functions */
	Types types;
	DefinitionTable functions;
	Provenance provenance; /* of the function being defined */
} Definer;

void definer_start(Definer *definer, BfppProgram *program, BfppExpander *expander);

/* Returns how many commands the statement expands to, the moves of `to` aside, up to COUNTLESS. */
uint64_t define_statement(Definer *definer, BfppNode *node);

#endif
