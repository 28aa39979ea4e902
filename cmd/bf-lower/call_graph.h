/* The checks that need to know all that a function calls, directly or not. */
#ifndef LOWER_CALL_GRAPH_H
#define LOWER_CALL_GRAPH_H

#include "cmd/bf-lower/parse/parser.h"

/* Call it once the whole program is parsed. */
void check_call_graph(const SbfParser *parser);

#endif
