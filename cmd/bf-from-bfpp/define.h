/* Gives meaning to the names of types and functions, in the order of the source. */
#ifndef BFPP_DEFINE_H
#define BFPP_DEFINE_H

#include "cmd/bf-from-bfpp/expand.h"
#include "cmd/bf-from-bfpp/types.h"

typedef struct {
	Program *program;
	Expander *expander; /* checks the bodies of functions */
	Types types;
	Table functions;
	Provenance provenance; /* of the function being defined */
} Definer;

void definer_start(Definer *definer, Program *program, Expander *expander);

/* Returns how many commands the statement expands to, the moves of `to` aside, up to COUNTLESS. */
uint64_t define_statement(Definer *definer, Node *node);

#endif
