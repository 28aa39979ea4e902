/* The command line, parsed from the same table that --help prints. */
#ifndef TOOL_OPTIONS_H
#define TOOL_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

#include "common/containers/array.h"

typedef struct {
	int key;           /* what options_next returns; 0 ends the table */
	const char *name;  /* "-c", or a whole word such as "-na" */
	const char *value; /* what --help calls its value; NULL if it takes none */
	const char *help;
	const char *alias; /* a second spelling, or NULL */
} Option;

typedef struct {
	const char *name;
	const char *operands; /* as in "[file ...]" */
	const char *summary;
	const Option *options; /* NULL if it has only those of every tool */
} Usage;

typedef struct {
	const Usage *usage;
	char **next;
	const char *cluster; /* the letters still to come of a word such as -gq */
	const Option *current;
	const char *value;
	ARRAY(const char *) operands;
} Options;

/* A kernel passes all the options of a "#!" line as the first argument; this parts them again. */
void options_start(Options *options, const Usage *usage, int argc, char **argv);

/*
 * The key of the next option, or 0 after the last. Options and operands may be mixed, and "--" ends
 * the options. It answers --help and --version itself, and returns 'W' and 'q' for every tool.
 */
int options_next(Options *options);

/* The current option's value as a whole number in a range. */
uint64_t options_number(const Options *options, uint64_t least, uint64_t most);
/* The index of the current option's value among words such as "8|16|32". */
unsigned options_choice(const Options *options, const char *choices);

/* Complains, points to --help and leaves with status 2. */
PRINTF_LIKE(2, 3) _Noreturn void usage_error(const Options *options, const char *format, ...);

#endif
