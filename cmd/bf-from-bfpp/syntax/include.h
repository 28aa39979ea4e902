/* Finds and reads the files that `#include` names, each at most once. */
#ifndef BFPP_INCLUDE_H
#define BFPP_INCLUDE_H

#include "cmd/bf-from-bfpp/syntax/syntax.h"
#include "common/frontend/file_set.h"

typedef struct {
	Span text;
	const char *path; /* "-" for standard input */
	Provenance provenance;
} SourceFile;

typedef struct {
	FileSet files;
	ARRAY(const char *) folders; /* -I */
	Map included;                /* by a file's number; not set for an operand */
} Includes;

/* False if an earlier operand has included it. Failure is fatal. */
bool read_operand(Includes *includes, const char *path, SourceFile *file);

/* `name` is the text between any quotes or angles. False if there is nothing new to parse. */
bool read_include(Includes *includes, const SourceFile *from, Span name, bool angled,
                  SourceFile *file);

#endif
