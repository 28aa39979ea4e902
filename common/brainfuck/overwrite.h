/*
 * What keeps a tool from destroying the user's work with the file that an option names. Each check
 * passes if there is no such file, and otherwise ends in a usage error.
 */
#ifndef BRAINFUCK_OVERWRITE_H
#define BRAINFUCK_OVERWRITE_H

#include "common/tool/tool.h"

typedef struct {
	const Tool *tool;
	const char *option; /* such as "-o" */
	const char *path;   /* or NULL */
} Destination;

/* `input` is a file that will be read, "-" or NULL. */
void spare_input(Destination destination, const char *input);
/* The operands, and the files that the markers read so far name. */
void spare_sources(Destination destination);
/* A file with a language's ending is most often an operand, taken for a forgotten value. */
void spare_programs(Destination destination, bool brainfuck_too);

#endif
