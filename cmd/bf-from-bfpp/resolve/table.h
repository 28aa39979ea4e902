/*
 * The functions, or the types, that are defined so far. The library and the program each have a
 * view of their own, so that neither can change what the other's names mean.
 */
#ifndef BFPP_TABLE_H
#define BFPP_TABLE_H

#include "cmd/bf-from-bfpp/syntax/syntax.h"

/* diag_error or diag_warning */
typedef bool Report(Diag *diag, Span span, const char *format, ...);

typedef struct {
	Definition *program, *library;
} NameViews;

typedef struct {
	Name name;
	Definition *hidden;
} LocalDefinition;

typedef struct {
	BfppProgram *program;
	const char *kind;              /* "function" or "type" */
	ARRAY(NameViews) meanings;     /* by name */
	ARRAY(LocalDefinition) locals; /* definitions that end with the function around them */
} DefinitionTable;

/* NULL if code of this provenance sees no such name. */
Definition *table_find(const DefinitionTable *table, Name name, Provenance asker);
/* The earlier definition that this one would clash with, or NULL. */
Definition *table_clash(const DefinitionTable *table, const Definition *definition);
/* Gives the name of `definition` the meaning `meant`, which is usually the same. */
void table_add(DefinitionTable *table, const Definition *definition, Definition *meant);
/* Undoes the local definitions after the first `count`. */
void table_drop_locals(DefinitionTable *table, size_t count);

void table_report_unknown(const DefinitionTable *table, Report *report, Identifier word);
/* Reports two definitions of one name, at the one that the user can change. */
void report_clash(const DefinitionTable *table, Report *report, const Definition *earlier,
                  const Definition *later);
/* Adds a note that shows the definition. */
void note_definition(const BfppProgram *program, const Definition *definition);

/* A definition of the compiler's own. */
Definition built_in(BfppProgram *program, const char *name);

#endif
