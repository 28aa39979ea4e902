/* The strings and characters of a macro program: finding them, and putting code in their place. */
#ifndef BF_TEXT_LITERALS_H
#define BF_TEXT_LITERALS_H

#include "common/base/names.h"
#include "common/base/unicode.h"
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
} LiteralRules;

static inline bool ends_token(uint32_t code)
{
	return code == '{' || code == '}' || code == '(' || code == ')' || code == ';' ||
	       code == '#' || unicode_is_space(code);
}

/* Leaves with status 1 if any literal is malformed. */
Literals find_literals(Diag *diag);
void replace_literals(Output *output, LiteralRules rules, Literals literals);

#endif
