/* The listing of -N: what the program declares, the words that mean each, and the built-ins. */
#ifndef LOWER_NAMES_H
#define LOWER_NAMES_H

#include "cmd/bf-lower/parse/parser.h"

/* After parsing, with or without errors. Needs the deep stack. */
void list_declared_names(const SbfParser *parser, const Word *words, Output *output);

#endif
