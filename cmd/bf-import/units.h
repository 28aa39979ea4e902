/*
 * A program as its files. Each imported one is written in the place of its first import, and words
 * get a suffix wherever they would otherwise take on another file's meaning:
 *
 *	a.sbf:     u8(_n)  size() { _n }  f() { size() }
 *	program:   import("a.sbf")  size() { 2 }  f()
 *	output:    u8(_n@1)  size@1() { _n@1 }  f() { size@1() }  size() { 2 }  f()
 */
#ifndef IMPORT_UNITS_H
#define IMPORT_UNITS_H

#include "common/frontend/file_set.h"
#include "common/frontend/scopes.h"
#include "common/tool/output.h"

#define NO_SUFFIX UINT32_MAX

/* The word comes first, so that one from the tree can be converted back. */
typedef struct {
	Word word;
	Offset end;       /* after a ')' */
	bool names_macro; /* in its heading */
	uint32_t suffix;  /* to write, or NO_SUFFIX */
	uint32_t stem;    /* how many bytes come before that; the others name fields */
} UnitWord;

typedef struct {
	Span span; /* from "import" to its ')' */
	Span name;
	struct Unit *unit;
} Import;

typedef struct Unit {
	const char *path;
	Span text;
	Word *tree;              /* a macro's body is in it as parentheses */
	ARRAY(UnitWord *) words; /* the plain ones, in order */
	ARRAY(Import) imports;
	struct Unit *importer; /* while its imports are being loaded */
	bool is_loading, is_loaded, is_written;
	uint32_t module; /* counted from 1 if it is imported; the other operands share module 0 */
} Unit;

typedef ARRAY(Unit *) Units;

typedef struct {
	FileSet files;
	Output *output;
	Units operands;
	Units by_number; /* in `files`; NULL if it could not be read */
	Units loaded;    /* each after all that it imports */
	uint32_t modules;
	bool has_imports;
	Names names;
	Arena arena;
	Stack stack;
} Importer;

/* scan.c */
bool mentions_import(const Buffer *text);
/* Reports nothing: later stages say more of what is malformed. */
void scan_unit(Importer *importer, Unit *unit);

/* load.c */
void add_operand(Importer *importer, const char *path);
void load_imports(Importer *importer);

/* meanings.c */
void choose_suffixes(Importer *importer);

/* write.c */
void write_units(Importer *importer);

#endif
