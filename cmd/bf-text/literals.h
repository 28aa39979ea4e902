/* The strings and characters of a macro program: finding them, and putting code in their place. */
#ifndef BF_TEXT_LITERALS_H
#define BF_TEXT_LITERALS_H

#include "common/containers/names.h"
#include "common/frontend/literal.h"
#include "common/tool/output.h"

typedef struct {
	Span span;
	Name value; /* the opening quote, then the bytes */
} FoundLiteral;

typedef struct {
	ARRAY(FoundLiteral) all; /* in order */
	Names values;
} Literals;

typedef struct {
	unsigned cell_bits;
	size_t scratch_cells; /* to the right of the current one */
	bool starts_on_zero;  /* at every string */
	bool structured;      /* literals stay data */
} LiteralRules;

/*
 * Leaves with status 1 if any literal is malformed. In a structured program it lists only those
 * that hold a '#', and the value of each is its spelling.
 */
Literals find_literals(Diag *diag, bool structured);
void replace_literals(Output *output, LiteralRules rules, Literals literals);

#endif
