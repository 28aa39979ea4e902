/* Finds and reads the files that `#include` names, each at most once. */
#ifndef BFPP_INCLUDE_H
#define BFPP_INCLUDE_H

#include "cmd/bf-from-bfpp/syntax/syntax.h"

typedef struct {
	Span text;
	const char *path; /* "-" for standard input */
	Provenance provenance;
} SourceFile;

typedef struct {
	Diag *diag;
	ARRAY(const char *) folders; /* -I */
	Names identities;            /* of the files that have been read */
	ARRAY(bool) included;        /* by identity; false for an operand */
	Arena arena;
} Includes;

/* False if an earlier operand has included it. Failure is fatal. */
bool read_operand(Includes *includes, const char *path, SourceFile *file);

/* `name` is the text between any quotes or angles. False if there is nothing new to parse. */
bool read_include(Includes *includes, const SourceFile *from, Span name, bool angled,
                  SourceFile *file);

#endif
