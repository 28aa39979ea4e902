/* The languages that bf-build knows: their file endings, and the stages that compile them. */
#ifndef BF_BUILD_LANGUAGE_H
#define BF_BUILD_LANGUAGE_H

#include "common/tool/options.h"

enum { MOST_ENDINGS = 2, MOST_STAGES = 5 };

typedef struct {
	const char *tool;
	bool marks_origins; /* it takes -g */
} Stage;

typedef struct {
	const char *name;
	const char *endings[MOST_ENDINGS + 1]; /* both lists end with NULL */
	Stage stages[MOST_STAGES + 1];
	bool takes_libraries;
} Language;

/* The language that the current option's value names. */
const Language *language_of_option(const Options *options);
/* The one language that the operands' endings name. Anything else is bad usage. */
const Language *language_of_operands(const Options *options);

bool names_standard_input(const char *operand);

#endif
